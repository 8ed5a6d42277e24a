import type { Statement } from 'better-sqlite3';
import type { HistoryRow, RunSummary } from '../../src-shared/setup/run';
import type { HistoryFilter, HistoryResponses } from '../../src-shared/api/history';
import { InputError } from '../../src-shared/core/errors';
import { summarise } from '../../src-shared/result/summary';
import type { Database } from './database';
import { readable } from './decode';
import { toBareSummary, toSourceNames, toSummary, toTags, type ListedRow } from './run-rows';
import { firstKeyAt, type RunTable } from './run-table';
import { queryOf, termsOf } from './search-terms';

const MAX_FACETS = 500;

interface RevisionRow extends ListedRow {
  /** As text, because it can outgrow a number's 53 bits. */
  time_key: string | null;
  labels: string;
}

const LISTED = 'id, summary, notes, tags, binned_at';
const WITH_ANNOTATIONS = 'LEFT JOIN annotations ON annotations.original_id = coalesce(runs.original_id, runs.id)';
/** The source's label and its ENR table's heading. A damaged set-up has neither, so that it can still be deleted. */
const LABELS = `iif(json_valid(setup), json_array(setup -> '$.source.label', json_remove(
  iif(json_type(setup, '$.source.enr') = 'object', setup -> '$.source.enr', NULL), '$.points')), '[]')`;

interface Statements extends Record<'addTerms' | 'dropTerms' | 'addFacet' | 'dropFacets', Statement> {
  revisions: Statement<[{ id: string }], RevisionRow>;
}

/** Once, because an upgrade enters every measurement in turn. */
function prepare(database: Database): Statements {
  return {
    revisions: database.prepare(
      `SELECT CAST(time_key AS TEXT) AS time_key, ${LABELS} AS labels, ${LISTED} FROM runs ${WITH_ANNOTATIONS}
       WHERE (id = :id OR runs.original_id = :id) AND +kind = 'measurement' ORDER BY revision`,
    ),
    addTerms: database.prepare('INSERT INTO catalogue (rowid, terms) VALUES (?, ?)'),
    dropTerms: database.prepare('DELETE FROM catalogue WHERE rowid = ?'),
    addFacet: database.prepare('INSERT INTO facets VALUES (?, ?, ?)'),
    dropFacets: database.prepare('DELETE FROM facets WHERE time_key = ?'),
  };
}

/** The index that finds measurements, private to `History`. All of it is derived from the runs and their annotations. */
export class Catalogue {
  private readonly statements: Statements;

  constructor(
    private readonly database: Database,
    private readonly runs: RunTable,
  ) {
    this.statements = prepare(database);
  }

  /** Call in the transaction that changes a measurement, its revisions or its annotations. */
  enter(originalId: string): void {
    const { revisions, addTerms, addFacet } = this.statements;
    const stored = revisions.all({ id: originalId });
    this.drop(stored);
    for (const each of stored) {
      const row = this.toHistoryRow(each);
      const key = each.time_key === null ? this.runs.giveTimeKey(each.id, row.startedAt) : BigInt(each.time_key);
      const isLatest = each === stored.at(-1);
      const source = readable([each], ({ id, labels }) => toSourceNames(id, labels)).flat();
      addTerms.run(key, termsOf(row, source, isLatest));
      if (!isLatest || row.binnedAt !== null) continue;
      if (row.dut.name) addFacet.run('dut', row.dut.name, key);
      if (row.operator) addFacet.run('operator', row.operator, key);
      for (const tag of row.tags) addFacet.run('tag', tag, key);
    }
  }

  remove(originalId: string): void {
    this.drop(this.statements.revisions.all({ id: originalId }));
  }

  /** The original first. */
  revisions(originalId: string): HistoryRow[] {
    return this.statements.revisions.all({ id: originalId }).map((row) => this.toHistoryRow(row));
  }

  search(filter: HistoryFilter, limit: number, offset: number): HistoryRow[] {
    const { since, before, startHz, stopHz } = filter;
    if ((startHz ?? 0) > (stopHz ?? Infinity)) throw new InputError('The band starts above its end.');
    const conditions = Object.entries({
      'catalogue MATCH ?': queryOf(filter),
      'catalogue.rowid >= ?': since && firstKeyAt(since),
      'catalogue.rowid < ?': before && firstKeyAt(before),
      "iif(json_valid(summary), summary ->> 'stopHz' >= ?, TRUE)": startHz,
      "iif(json_valid(summary), summary ->> 'startHz' <= ?, TRUE)": stopHz,
    }).filter(([, value]) => value !== undefined);
    return this.database
      .prepare<unknown[], ListedRow>(
        `SELECT ${LISTED} FROM catalogue CROSS JOIN runs ON time_key = catalogue.rowid ${WITH_ANNOTATIONS}
         WHERE ${conditions.map(([sql]) => sql).join(' AND ')} ORDER BY catalogue.rowid DESC LIMIT ? OFFSET ?`,
      )
      .all(...conditions.map(([, value]) => value), limit, offset)
      .map((row) => this.toHistoryRow(row));
  }

  keptIds(): string[] {
    return this.database
      .prepare<[], string>(
        `SELECT id FROM runs WHERE kind = 'measurement' AND original_id IS NULL AND status <> 'running'
         AND id NOT IN (SELECT original_id FROM annotations WHERE binned_at IS NOT NULL) ORDER BY started_at, seq`,
      )
      .pluck()
      .all();
  }

  facets(): HistoryResponses['history.facets'] {
    // Steps from each value to the next, since grouping would read a row for every measurement.
    const recent = this.database
      .prepare<[{ kind: string }], string>(
        `WITH RECURSIVE used (name) AS (
           SELECT min(value) FROM facets WHERE kind = :kind
           UNION ALL
           SELECT (SELECT min(value) FROM facets WHERE kind = :kind AND value > name) FROM used WHERE name IS NOT NULL
         )
         SELECT name FROM used WHERE name IS NOT NULL
         ORDER BY (SELECT max(time_key) FROM facets WHERE kind = :kind AND value = name) DESC, name LIMIT ${MAX_FACETS}`,
      )
      .pluck();
    const of = (kind: string): string[] => recent.all({ kind });
    return { duts: of('dut'), operators: of('operator'), tags: of('tag') };
  }

  /** A damaged row is still listed, with a message, so that it can be opened or deleted. */
  private toHistoryRow(listed: ListedRow): HistoryRow {
    const damage: string[] = [];
    const [summary = this.summariseAgain(listed.id)] = readable([listed], toSummary, damage);
    const [tags = []] = readable([listed], toTags, damage);
    const row = { ...summary, notes: listed.notes ?? '', tags, binnedAt: listed.binned_at };
    return damage.length > 0 ? { ...row, damage: damage.join(' ') } : row;
  }

  private summariseAgain(id: string): RunSummary {
    const row = this.runs.find(id);
    try {
      return summarise(this.runs.load(row));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return toBareSummary(row);
    }
  }

  private drop(rows: readonly RevisionRow[]): void {
    for (const { time_key: key } of rows) {
      if (key === null) continue;
      this.statements.dropTerms.run(BigInt(key));
      this.statements.dropFacets.run(BigInt(key));
    }
  }
}

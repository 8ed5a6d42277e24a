import { randomUUID } from 'node:crypto';
import type { Annotations, HistoryRow } from '../../src-shared/setup/run';
import type { HistoryFilter } from '../../src-shared/api/notebook';
import { InputError, inContext } from '../../src-shared/core/errors';
import { applyFix, type Fix } from '../../src-shared/history/fix';
import type { Database } from './database';
import type { RunLog } from './run-log';
import { originalIdOf, type RunHeading } from './run-rows';

function titleOf({ id, setup: { dut } }: RunHeading): string {
  const name = [dut?.name, dut?.serial].filter(Boolean).join(' ');
  return `Measurement ${id.slice(0, 8)}${name && ` (${name})`}`;
}

export function refuseRunning(run: RunHeading): void {
  if (run.status === 'running') throw new InputError(`${titleOf(run)} is still running. Wait for it, or stop it.`);
}

/** What is done with measurements once they are stored. Any id may be the first few characters of one. */
export class Notebook {
  constructor(
    private readonly database: Database,
    private readonly log: RunLog,
  ) {}

  search(filter: HistoryFilter, limit: number, offset: number): HistoryRow[] {
    this.log.closeAbandoned();
    return this.log.catalogue.search(filter, limit, offset);
  }

  revisions(id: string): HistoryRow[] {
    return this.log.catalogue.revisions(originalIdOf(this.measurement(id)));
  }

  row(id: string): HistoryRow {
    const wholeId = this.measurement(id).id;
    const row = this.revisions(wholeId).find((each) => each.id === wholeId);
    if (!row) throw new InputError(`Measurement "${id}" has just been purged.`);
    return row;
  }

  /** What `changes` leaves out stays. */
  annotate(id: string, changes: Partial<Annotations>): void {
    this.log.write(() => {
      const row = this.row(id);
      const { notes = row.notes, tags = row.tags, binnedAt = row.binnedAt } = changes;
      const originalId = row.revision?.originalId ?? row.id;
      this.database
        .prepare('INSERT OR REPLACE INTO annotations VALUES (?, ?, ?, ?)')
        .run(originalId, notes, JSON.stringify([...new Set(tags)]), binnedAt);
      this.log.catalogue.enter(originalId);
    });
  }

  bin(ids: readonly string[], binned: boolean): void {
    const binnedAt = binned ? new Date().toISOString() : null;
    this.log.write(() => {
      for (const run of this.finished(ids)) this.annotate(run.id, { binnedAt });
    });
  }

  purge(ids: readonly string[]): void {
    this.log.write(() => {
      const runs = this.finished(ids);
      const kept = runs.find(({ id }) => this.row(id).binnedAt === null);
      if (kept) throw new InputError(`${titleOf(kept)} is not in the bin. Delete it first.`);
      for (const id of new Set(runs.map(originalIdOf))) this.erase(id);
    });
  }

  /** Gives the new revisions' ids. Each fix starts from the set-up of the revision that was named. */
  recompute(ids: readonly string[], fix: Fix, reason: string): { id: string }[] {
    const createdAt = new Date().toISOString();
    return this.log.write(() =>
      this.finished(ids).map(({ id: sourceId }) => {
        const run = this.log.get(sourceId);
        const revision = { originalId: originalIdOf(run), number: this.nextNumber(run.id), reason, createdAt };
        const id = randomUUID();
        inContext(`${titleOf(run)} cannot take this fix, so nothing was changed`, () =>
          this.log.addRevision({ ...run, id, setup: applyFix(run.setup, fix), revision }),
        );
        return { id };
      }),
    );
  }

  nextNumber(id: string): number {
    return (this.revisions(id).at(-1)?.revision?.number ?? 1) + 1;
  }

  private measurement(id: string): RunHeading {
    const run = this.log.getHeading(id);
    if (run.kind !== 'measurement') throw new InputError(`"${id}" is a calibration. Give the id of a measurement.`);
    return run;
  }

  /** Each once, however often it is named. */
  private finished(ids: readonly string[]): RunHeading[] {
    const runs = ids.map((id) => this.measurement(id));
    runs.forEach(refuseRunning);
    return [...new Map(runs.map((run) => [run.id, run])).values()];
  }

  private erase(originalId: string): void {
    // One made on this bench stays for the measurements to come.
    const spareCalibrationId = this.database
      .prepare<[{ id: string }], string>(
        `SELECT id FROM runs AS calibration
         WHERE id = (SELECT calibration_id FROM runs WHERE id = :id) AND (instruments IS NULL OR merged) AND NOT EXISTS (
           SELECT 1 FROM runs WHERE calibration_id = calibration.id AND coalesce(original_id, id) <> :id
         )`,
      )
      .pluck()
      .get({ id: originalId });
    this.log.catalogue.remove(originalId);
    for (const id of spareCalibrationId ? [originalId, spareCalibrationId] : [originalId]) {
      this.database.prepare('DELETE FROM annotations WHERE original_id = ?').run(id);
      this.database.prepare('DELETE FROM readings WHERE run_seq = (SELECT seq FROM runs WHERE id = ?)').run(id);
      this.database.prepare('DELETE FROM runs WHERE id = :id OR original_id = :id').run({ id });
    }
  }
}

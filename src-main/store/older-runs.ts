import { InputError } from '../../src-shared/core/errors';
import { summarise } from '../../src-shared/result/summary';
import type { Catalogue } from './catalogue';
import type { Database } from './database';
import { readable } from './decode';
import { toOlderSummary, type RunRow } from './run-rows';
import type { RunTable } from './run-table';

const UPGRADE_BATCH = 500;

/** Derives what a migration leaves out. It is done apart from the migrations, so that it always meets today's tables. */
export function catalogueOlderRuns(database: Database, runs: RunTable, catalogue: Catalogue): void {
  const enterBatch = database.transaction(() => {
    for (
      let row = runs.nextWithoutKey(), count = 0;
      row && count < UPGRADE_BATCH;
      row = runs.nextWithoutKey(), count++
    ) {
      const [stored = {}] = readable([row], toOlderSummary);
      if (!stored.sketchDb) runs.setSummary(row.id, completeSummary(runs, row, stored));
      catalogue.enter(row.original_id ?? row.id);
    }
  });
  // Each batch is committed, so that an interrupted upgrade carries on where it stopped.
  while (runs.nextWithoutKey()) enterBatch.immediate();
}

/** A run that can no longer be read or computed keeps its stored figures, and must not lock the user out of the others. */
function completeSummary(runs: RunTable, row: RunRow, stored: object): object {
  let operator: string | null = null;
  try {
    const run = runs.load(row);
    operator = run.setup.operator ?? null;
    return summarise(run);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { ...stored, operator, verdict: null, revision: null, sketchDb: [] };
  }
}

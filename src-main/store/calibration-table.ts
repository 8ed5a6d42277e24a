import { InputError } from '../../src-shared/core/errors';
import type { LoggedCalibration, StoredCalibration } from '../../src-shared/result/calibration-choice';
import type { Database } from './database';
import { UnreadableRow } from './decode';
import { toHeading, type RunRow } from './run-rows';

function toCalibration(row: RunRow): StoredCalibration {
  return { ...toHeading(row), finishedAt: row.finished_at ?? row.started_at, retiredAt: row.retired_at };
}

/** The calibrations among the runs. */
export class CalibrationTable {
  constructor(private readonly database: Database) {}

  /** In the order of writing, which a wrong clock cannot upset. Each is decoded only when it is reached. */
  *newestFirst(): Generator<LoggedCalibration> {
    const next = this.database.prepare<[number], RunRow & { seq: number }>(
      `SELECT * FROM runs WHERE seq < ? AND kind = 'calibration' AND NOT merged
       AND (instruments IS NOT NULL OR status <> 'complete') ORDER BY seq DESC LIMIT 1`,
    );
    for (let row = next.get(Number.MAX_SAFE_INTEGER); row; row = next.get(row.seq)) {
      try {
        yield toCalibration(row);
      } catch (error) {
        if (!(error instanceof UnreadableRow)) throw error;
        if (row.retired_at === null) yield { id: row.id, damage: error.message };
      }
    }
  }

  get(id: string): StoredCalibration {
    return toCalibration(this.find(id));
  }

  /** Gives the whole id and the time. Retiring one again keeps the first time. */
  retire(id: string): { id: string; retiredAt: string } {
    const row = this.find(id);
    if (row.status === 'running')
      throw new InputError(`Calibration "${id}" is still running. Wait for it, or stop it.`);
    const retiredAt = row.retired_at ?? new Date().toISOString();
    this.database.prepare('UPDATE runs SET retired_at = ? WHERE id = ?').run(retiredAt, row.id);
    return { id: row.id, retiredAt };
  }

  private find(id: string): RunRow {
    const [row, next] = this.database
      .prepare<[string, string], RunRow>(
        `SELECT * FROM runs WHERE id >= ? AND id < ? || '~' AND +kind = 'calibration' ORDER BY id LIMIT 2`,
      )
      .all(id, id);
    if (!row) throw new InputError(`There is no calibration "${id}" in ${this.database.name}.`);
    if (next && row.id !== id) throw new InputError(`More than one id starts with "${id}". Give more of it.`);
    return row;
  }
}

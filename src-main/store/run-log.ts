import { InputError, codeOf } from '../../src-shared/core/errors';
import type { CalibrationHeading } from '../../src-shared/result/calibration-fit';
import type { Reading, Run } from '../../src-shared/setup/run';
import { summarise } from '../../src-shared/result/summary';
import { Catalogue } from './catalogue';
import type { Database } from './database';
import { tryLockRun } from './run-lock';
import { heading, originalIdOf, toReading, type ReadingRow, type RunHeading, type RunRow } from './run-rows';

/** Writes one run as it happens. */
export interface RunWriter {
  /** The reading is in the database when this returns. */
  add(reading: Reading): void;
  finish(run: Run): void;
}

const UPGRADE_BATCH = 500;

const INTERRUPTED = {
  code: 'interrupted',
  message:
    'NoiseBench ended abruptly during this run, and may have left the 28 V on. The readings up to then are kept.',
};

/** Calibrations and measurements, with their raw readings. */
export class RunLog {
  readonly catalogue: Catalogue;

  constructor(private readonly database: Database) {
    this.catalogue = new Catalogue(database);
    this.catalogueOlderRuns();
  }

  begin(run: Run): RunWriter {
    const unlock = tryLockRun(this.database.name, run.id);
    let add: RunWriter['add'];
    try {
      add = this.write(() => this.insert(run));
    } catch (error) {
      unlock?.();
      throw error;
    }
    return {
      add,
      finish: (finished) => {
        try {
          this.update(finished);
        } finally {
          unlock?.();
        }
      },
    };
  }

  /** Does all of `work` or none. The write lock is taken first, so that another process is waited for. */
  write<Value>(work: () => Value): Value {
    return this.database.transaction(work).immediate();
  }

  /** Stores a finished run and its calibration, both or neither. `merged` marks them as from another database. */
  import(run: Run, merged = false): void {
    this.write(() => {
      if (run.calibration && !this.has(run.calibration.id)) this.import(run.calibration, merged);
      run.readings.forEach(this.insert(run, merged));
    });
  }

  /** Stores only the heading: a revision is read with its original's readings. */
  addRevision(run: Run & Required<Pick<Run, 'revision'>>): void {
    this.write(() => this.insertHeading(run, false));
  }

  has(id: string): boolean {
    return this.database.prepare('SELECT 1 FROM runs WHERE id = ?').get(id) !== undefined;
  }

  /** `id` may be the first few characters of one. */
  get(id: string): Run {
    return this.load(this.find(id));
  }

  /** As `get`, without the readings. */
  getHeading(id: string): RunHeading {
    return heading(this.find(id));
  }

  /** A run that says it is running, but whose lock is free, lost its process. */
  closeAbandoned(): void {
    for (const row of this.database.prepare<[], RunRow>(`SELECT * FROM runs WHERE status = 'running'`).all()) {
      const unlock = tryLockRun(this.database.name, row.id);
      if (!unlock) continue;
      try {
        const run = this.load(row);
        this.update({ ...run, status: 'aborted', warnings: [...run.warnings, INTERRUPTED] });
      } catch (error) {
        // The history must stay readable on a full disk. The run is closed once there is room.
        if (codeOf(error) !== 'SQLITE_FULL') throw error;
      } finally {
        unlock();
      }
    }
  }

  /** The complete calibrations made on this bench, newest first. Any other belongs to its measurements alone. */
  *calibrations(): Generator<CalibrationHeading> {
    const rows = this.database.prepare<[], RunRow>(
      `SELECT * FROM runs WHERE kind = 'calibration' AND status = 'complete' AND instruments IS NOT NULL AND NOT merged
       ORDER BY started_at DESC, seq DESC`,
    );
    for (const row of rows.iterate()) yield { ...heading(row), finishedAt: row.finished_at ?? row.started_at };
  }

  private find(id: string): RunRow {
    this.closeAbandoned();
    const [row, next] = this.database
      .prepare<[string, string], RunRow>(`SELECT * FROM runs WHERE id >= ? AND id < ? || '~' ORDER BY id LIMIT 2`)
      .all(id, id);
    if (!row) throw new InputError(`There is no measurement "${id}" in ${this.database.name}.`);
    if (next && row.id !== id) throw new InputError(`More than one id starts with "${id}". Give more of it.`);
    return row;
  }

  /** Writes a run's heading, and gives the means to add its readings. */
  private insert(run: Run, merged = false): RunWriter['add'] {
    const seq = this.insertHeading(run, merged);
    const insert = this.database.prepare('INSERT INTO readings VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)');
    let position = 0;
    return ({ frequencyHz, state, powerDbm, integrationSeconds, elapsedSeconds, relativeError, overload }) => {
      const values = [
        frequencyHz,
        Number(state === 'hot'),
        powerDbm,
        integrationSeconds,
        elapsedSeconds,
        relativeError,
      ];
      insert.run(seq, position++, ...values, Number(overload));
    };
  }

  private insertHeading(run: Run, merged: boolean): number | bigint {
    const { revision } = run;
    const { lastInsertRowid } = this.database
      .prepare(
        `INSERT INTO runs (id, kind, status, started_at, finished_at, simulated, calibration_id, summary, warnings,
                           instruments, setup, original_id, revision, reason, revised_at, merged)
         VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)`,
      )
      .run(
        [run.id, run.kind, run.status, run.startedAt, run.finishedAt, Number(run.simulated)],
        run.calibration?.id ?? null,
        JSON.stringify(summarise(run)),
        JSON.stringify(run.warnings),
        run.instruments && JSON.stringify(run.instruments),
        JSON.stringify(run.setup),
        [revision?.originalId ?? null, revision?.number ?? 1, revision?.reason ?? null, revision?.createdAt ?? null],
        Number(merged),
      );
    this.catalogue.enter(originalIdOf(run));
    return lastInsertRowid;
  }

  private update(run: Run): void {
    const summary = JSON.stringify(summarise(run));
    this.write(() => {
      this.database
        .prepare(
          `UPDATE runs SET status = ?, finished_at = ?, warnings = ?, summary = ? WHERE id = ? AND status = 'running'`,
        )
        .run(run.status, run.finishedAt, JSON.stringify(run.warnings), summary, run.id);
      this.catalogue.enter(run.id);
    });
  }

  private load(row: RunRow): Run {
    const readings = this.database
      .prepare<[string], ReadingRow>(
        `SELECT frequency_hz, hot, power_dbm, integration_seconds, elapsed_seconds, relative_error, overload
         FROM readings WHERE run_seq = (SELECT seq FROM runs WHERE id = ?) ORDER BY position`,
      )
      .raw()
      .all(row.original_id ?? row.id)
      .map(toReading);
    const calibration = this.database
      .prepare<[string | null], RunRow>('SELECT * FROM runs WHERE id = ?')
      .get(row.calibration_id);
    return { ...heading(row), readings, calibration: calibration ? this.load(calibration) : null };
  }

  /** What a migration leaves to be derived. It is done here so that it always meets today's tables. */
  private catalogueOlderRuns(): void {
    const next = this.database.prepare<[], RunRow & { summary: string }>(
      `SELECT * FROM runs INDEXED BY runs_to_catalogue WHERE time_key IS NULL AND kind = 'measurement' LIMIT 1`,
    );
    const setSummary = this.database.prepare('UPDATE runs SET summary = ? WHERE seq = ?');
    // In batches, so that an interrupted upgrade carries on where it stopped.
    while (next.get()) {
      this.write(() => {
        for (let row = next.get(), count = 0; row && count < UPGRADE_BATCH; row = next.get(), count++) {
          const stored = JSON.parse(row.summary);
          if (!stored.sketchDb) setSummary.run(JSON.stringify(completeSummary(this.load(row), stored)), row.seq);
          this.catalogue.enter(row.original_id ?? row.id);
        }
      });
    }
  }
}

/** A run that can no longer be computed keeps its stored figures, and must not lock the user out of the others. */
function completeSummary(run: Run, stored: object): object {
  try {
    return summarise(run);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { ...stored, operator: run.setup.operator ?? null, verdict: null, revision: null, sketchDb: [] };
  }
}

import type { Reading, Run, RunKind, RunStatus } from '../../src-shared/setup/run';

export interface RunRow {
  seq: number;
  id: string;
  kind: RunKind;
  status: RunStatus;
  started_at: string;
  finished_at: string | null;
  simulated: number;
  calibration_id: string | null;
  warnings: string;
  instruments: string | null;
  setup: string;
  original_id: string | null;
  revision: number;
  reason: string | null;
  revised_at: string | null;
}

export type ReadingRow = [number, number, number, number | null, number | null, number | null, number];

export type RunHeading = Omit<Run, 'readings' | 'calibration'>;

export function originalIdOf(run: RunHeading): string {
  return run.revision?.originalId ?? run.id;
}

export function heading(row: RunRow): RunHeading {
  const { original_id: originalId, revision: number, reason, revised_at: createdAt } = row;
  const isRevision = originalId !== null && reason !== null && createdAt !== null;
  return {
    id: row.id,
    kind: row.kind,
    status: row.status,
    startedAt: row.started_at,
    finishedAt: row.finished_at,
    simulated: row.simulated === 1,
    setup: JSON.parse(row.setup),
    instruments: JSON.parse(row.instruments ?? 'null'),
    warnings: JSON.parse(row.warnings),
    ...(isRevision && { revision: { originalId, number, reason, createdAt } }),
  };
}

export function toReading(row: ReadingRow): Reading {
  const [frequencyHz, hot, powerDbm, integrationSeconds, elapsedSeconds, relativeError, overload] = row;
  const state = hot ? 'hot' : 'cold';
  return { frequencyHz, state, powerDbm, integrationSeconds, elapsedSeconds, relativeError, overload: overload === 1 };
}

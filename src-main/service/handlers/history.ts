import { randomUUID } from 'node:crypto';
import { storedWarning } from '../../../src-shared/core/warnings';
import type { Request } from '../../../src-shared/api';
import type { HistoryResponses } from '../../../src-shared/api/history';
import { InputError } from '../../../src-shared/core/errors';
import { averageReadings } from '../../../src-shared/solve/averaging';
import type { Reading, Run, RunKind } from '../../../src-shared/setup/run';
import { isColdOnly, planOf } from '../../../src-shared/setup/plan';
import { runReport } from '../../../src-shared/reports/run-report';
import { exportReport } from '../../exports/export-report';
import { done, type Context, type Handlers } from '../context';

export function historyHandlers({ history }: Context): Handlers<HistoryResponses> {
  return {
    'history.list': ({ limit, offset }) => history.search({}, limit, offset),
    'history.get': ({ id }) => history.get(id),
    'history.import': (request) => {
      const run = importedRun(request);
      history.import(run);
      return run;
    },
    'history.search': ({ filter, limit, offset }) => history.search(filter, limit, offset),
    'history.facets': () => history.facets(),
    'history.revisions': ({ id }) => history.revisions(id),
    'history.annotate': ({ id, ...changes }) => {
      history.annotate(id, changes);
      return history.row(id);
    },
    'history.bin': ({ ids, binned }) => done(history.bin(ids, binned)),
    'history.purge': ({ ids }) => done(history.purge(ids)),
    'history.recompute': ({ ids, fix, reason }) => history.recompute(ids, fix, reason),
    'history.export': ({ id, format }) => {
      const run = history.get(id);
      const latest = run.kind === 'measurement' ? history.revisions(run.id).at(-1) : undefined;
      return exportReport(runReport(run, latest), format);
    },
  };
}

function importedRun({ setup, readings, calibrationReadings, warnings }: Request<'history.import'>): Run {
  const now = new Date().toISOString();
  const runOf = (kind: RunKind, own: Reading[]): Run => {
    if (averageReadings(own, isColdOnly(planOf(kind, setup))).length === 0)
      throw new InputError(`No frequency of the ${kind} has both a cold and a hot reading.`);
    return {
      id: randomUUID(),
      kind,
      status: 'complete',
      startedAt: now,
      finishedAt: now,
      simulated: false,
      setup,
      instruments: null,
      warnings: [],
      readings: own,
      calibration: null,
    };
  };
  const calibration = calibrationReadings && runOf('calibration', calibrationReadings);
  return { ...runOf('measurement', readings), warnings: warnings.map(storedWarning), calibration };
}

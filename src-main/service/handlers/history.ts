import { randomUUID } from 'node:crypto';
import type { Request } from '../../../src-shared/api';
import type { HistoryResponses } from '../../../src-shared/api/history';
import { InputError } from '../../../src-shared/core/errors';
import { averageReadings } from '../../../src-shared/solve/averaging';
import type { Reading, Run, RunKind } from '../../../src-shared/setup/run';
import { Notebook } from '../../store/notebook';
import type { Context, Handlers } from '../context';

export function historyHandlers({ database, log }: Context): Handlers<HistoryResponses> {
  const notebook = new Notebook(database, log);
  return {
    'history.list': ({ limit, offset }) => notebook.search({}, limit, offset),
    'history.get': ({ id }) => log.get(id),
    'history.import': (request) => {
      const run = importedRun(request);
      log.import(run);
      return run;
    },
  };
}

function importedRun({ setup, readings, calibrationReadings, warnings }: Request<'history.import'>): Run {
  const now = new Date().toISOString();
  const runOf = (kind: RunKind, own: Reading[]): Run => {
    if (averageReadings(own, kind === 'measurement' && setup.gainMethod !== undefined).length === 0)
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
  return { ...runOf('measurement', readings), warnings, calibration };
}

import type { RunResponses } from '../../../src-shared/api';
import { findCalibration, sameAsRequested } from '../../../src-shared/result/calibration-fit';
import { runFrequenciesHz } from '../../../src-shared/setup/converter';
import { chooseLevels } from '../../bench/levels';
import { openForRun } from '../open-bench';
import { done, type Context, type Handlers } from '../context';

export function runHandlers({ history, bench, runner }: Context): Handlers<RunResponses> {
  return {
    'calibration.status': ({ setup }) =>
      findCalibration(history.calibrations(), sameAsRequested(setup.receiver), runFrequenciesHz('calibration', setup)),
    'run.start': ({ kind, setup }) => runner.start(kind, setup),
    'levels.choose': ({ setup }) => {
      // A sweep or a sideband that cannot be is refused before any instrument is touched.
      runFrequenciesHz('calibration', setup);
      return bench.run(async (job) => {
        const open = await openForRun(job, 'measurement', setup);
        bench.update({ activity: 'check' });
        const choice = await chooseLevels(setup, open.record.receiver.settings, open.withLevels, job.signal);
        const warning = await job.close();
        return { ...choice, warnings: warning ? [warning] : [] };
      });
    },
    'run.stop': () => done(bench.stop()),
    'prompt.confirm': ({ id }) => done(bench.confirm(id)),
  };
}

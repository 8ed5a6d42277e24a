/** The bench at one frequency, as Tune and a record against time both open it. */
import { randomUUID } from 'node:crypto';
import type { TuneSession } from '../../src-shared/api/tune';
import { adviceFor, advising, type Warning } from '../../src-shared/core/warnings';
import { calibrationNote } from '../../src-shared/result/calibration-note';
import { watchedReadings } from '../../src-shared/result/watched-readings';
import { receiverFrequencyHz } from '../../src-shared/setup/converter';
import { isColdOnly, planOf } from '../../src-shared/setup/plan';
import { isOfSource, type BenchRecord, type Reading, type Run } from '../../src-shared/setup/run';
import type { Setup } from '../../src-shared/setup/setup';
import { dwellSecondsOf } from '../bench/tune';
import type { History } from '../store/history';
import { recentRunsAt } from '../store/recent-runs';
import type { Job } from './bench-control';
import { useCalibration } from './calibration-use';
import type { Context } from './context';
import { openForRun, type RunBench } from './open-bench';
import { waitForSource } from './spot-settling';

/** On each side of the frequency: enough for the checks that compare a point with its neighbours. */
const CALIBRATION_NEIGHBOURS = 6;

export interface Spot {
  open: RunBench;
  session: TuneSession;
  /** The whole calibration. */
  used: Run | undefined;
  /** The session's warnings, and why there is no calibration. */
  warningsToKeep: Warning[];
}

/** Only the source is read, so any calibration of the receiver will do. */
export function atOneFrequency(setup: Setup, frequencyHz: number): Setup {
  return { ...setup, sweep: { frequenciesHz: [frequencyHz] }, integration: undefined, standards: undefined };
}

export async function openSpot(
  { bench, database, history }: Pick<Context, 'bench' | 'database' | 'history'>,
  job: Job,
  activity: 'tune' | 'record',
  setup: Setup,
  frequencyHz: number,
  calibrationId: string | undefined,
): Promise<Spot> {
  const open = await openForRun(job, 'measurement', setup);
  const { receiver, sourceSwitch } = open.record;
  const coldOnly = isColdOnly(planOf('measurement', setup));
  const simulated = open.simulated;
  const { used, ...calibrated } = calibrate(history, receiver, simulated, setup, frequencyHz, calibrationId);
  const recent = recentRunsAt(database, setup.receiver?.address ?? '').filter((run) => run.simulated === simulated);
  const ofSource = await waitForSource(open, {
    setup,
    frequencyHz,
    calibration: used ?? null,
    recent,
    isThorough: activity === 'record',
    signal: job.signal,
    onWait: () => bench.update({ progress: { fraction: 0, frequencyHz, secondsLeft: null, waitingForSource: true } }),
  });
  if (bench.state.progress) bench.update({ progress: null });
  const session: TuneSession = {
    id: randomUUID(),
    frequencyHz,
    simulated,
    dwellSeconds: coldOnly ? 0 : dwellSecondsOf(sourceSwitch),
    ...calibrated,
    warnings: [...calibrated.warnings, ...ofSource],
  };
  const { calibration } = session;
  const missing: Warning[] =
    calibration.state === 'missing' ? [{ code: 'no-calibration', message: calibration.reason }] : [];
  return { open, session, used, warningsToKeep: [...session.warnings, ...missing] };
}

function calibrate(
  history: History,
  receiver: BenchRecord['receiver'],
  simulated: boolean,
  setup: Setup,
  frequencyHz: number,
  calibrationId: string | undefined,
): Pick<TuneSession, 'setup' | 'calibration' | 'warnings'> & { used?: Run } {
  const receiverHz = receiverFrequencyHz(setup, frequencyHz);
  const found = useCalibration(history, { receiver, simulated }, setup, { calibrationId });
  if (found.state === 'missing') return { setup, calibration: found, warnings: [] };
  const run = found.calibration;
  if (run.simulated && !simulated) {
    return { setup, calibration: { state: 'missing', reason: adviceFor('calibration-simulated') }, warnings: [] };
  }
  const note = calibrationNote({ calibration: run, startedAt: new Date().toISOString() });
  return {
    calibration: {
      state: found.state,
      note,
      readings: readingsNear(watchedReadings(run).filter(isOfSource), receiverHz),
    },
    setup: found.setup,
    warnings: [...found.warnings, ...sweptWarnings(run)],
    used: run,
  };
}

/** Tune does not read the calibration's bands, because a DUT that is being tuned may be far narrower than they are. */
function sweptWarnings({ setup }: Run): Warning[] {
  if (setup.receiver?.acquisition !== 'swept') return [];
  const finding =
    'Tune reads one frequency, but its calibration is a mean over a band, so the receiver’s ripple enters the gain.';
  return [advising('tune-swept-calibration', finding)];
}

/** Each update solves the calibration afresh, which for thousands of points would be too slow. */
function readingsNear(readings: readonly Reading[], frequencyHz: number): Reading[] {
  const allHz = [...new Set(readings.map((reading) => reading.frequencyHz))].sort((a, b) => a - b);
  const index = allHz.findIndex((each) => each >= frequencyHz);
  const nearHz = new Set(allHz.slice(Math.max(0, index - CALIBRATION_NEIGHBOURS), index + CALIBRATION_NEIGHBOURS + 1));
  return readings.filter((reading) => nearHz.has(reading.frequencyHz));
}

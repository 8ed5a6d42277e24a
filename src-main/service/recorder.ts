/** Takes a record against time from set-up to log. It keeps no more than one sample's readings in memory. */
import { randomUUID } from 'node:crypto';
import type { Request } from '../../src-shared/api';
import { InputError, messageOf } from '../../src-shared/core/errors';
import type { Warning } from '../../src-shared/core/warnings';
import { LONGEST_RECORD_SECONDS, MAX_RECORD_SAMPLES, type RecordHeading } from '../../src-shared/history/record/record';
import { sampleOf } from '../../src-shared/history/record/sample';
import { asColdOnly, isColdOnly, planOf } from '../../src-shared/setup/plan';
import { powerUnitOf } from '../../src-shared/setup/power-unit';
import type { Reading } from '../../src-shared/setup/run';
import type { Setup } from '../../src-shared/setup/setup';
import { checkRunnable } from '../../src-shared/solve/runnable';
import { readCycle } from '../bench/record';
import { requireAutomaticSwitching, type TunePlan } from '../bench/tune';
import { WatchedReader } from '../bench/watched-reader';
import { storageFault } from '../store/faults';
import type { RecordWriter } from '../store/records';
import type { Job } from './bench-control';
import { requireUsable } from './calibration-use';
import type { Context } from './context';
import { openForRun, type RunBench } from './open-bench';
import { atOneFrequency, openSpot } from './spot';

type Opened = Pick<RecordHeading, 'setup' | 'calibration' | 'warnings'> & { open: RunBench; dwellSeconds: number };

/** Rejects if the record could not begin or be stored. Otherwise how it ended is in its `status`. */
export function startRecord(context: Context, request: Request<'records.start'>): Promise<{ id: string }> {
  const { mode, seconds } = request;
  const frequencyHz = Math.round(request.frequencyHz);
  const given = atOneFrequency(request.setup, frequencyHz);
  if (mode === 'power' && request.calibrationId) throw new InputError('A record of power takes no calibration.');
  if (mode === 'noise-figure') {
    requireAutomaticSwitching(planOf('measurement', given), 'A record of noise figure');
    checkRunnable('measurement', given);
  }
  const calibrationId = requireUsable(context.history, request.calibrationId);

  return context.bench.run(async (job) => {
    const { open, dwellSeconds, ...described } = await (mode === 'power'
      ? openForPower(job, given)
      : openForFigure(context, job, given, frequencyHz, calibrationId));
    const heading: RecordHeading = {
      ...{ id: randomUUID(), mode, frequencyHz, ...described },
      status: 'running',
      startedAt: new Date().toISOString(),
      finishedAt: null,
      simulated: open.simulated,
      instruments: open.record,
      powerUnit: 'dBm',
      checkedCount: 0,
      stretches: [],
    };
    const coldOnly = mode === 'power' || isColdOnly(planOf('measurement', given));
    const writer = context.history.records.begin(heading);
    try {
      const plan = { frequencyHz, dwellSeconds, coldOnly, seconds, warmUpSeconds: open.power.warmUpSeconds };
      await record(context, job, open, plan, heading, writer);
    } finally {
      writer.release();
    }
    return { id: heading.id };
  });
}

/** The bench is opened as for the gain method, which reads only cold, and uses a switch only to be sure that it is off. */
async function openForPower(job: Job, setup: Setup): Promise<Opened> {
  const sourceSwitch = setup.sourceSwitch?.driver === 'manual' ? undefined : setup.sourceSwitch;
  const cold = { source: { coldK: setup.source.coldK }, calibrationSource: undefined };
  const open = await openForRun(job, 'measurement', asColdOnly({ ...setup, ...cold, sourceSwitch }));
  return { open, setup, calibration: null, dwellSeconds: 0, warnings: [] };
}

async function openForFigure(
  context: Context,
  job: Job,
  given: Setup,
  frequencyHz: number,
  calibrationId: string | undefined,
): Promise<Opened> {
  const { open, session, used, warningsToKeep } = await openSpot(
    context,
    job,
    'record',
    given,
    frequencyHz,
    calibrationId,
  );
  const { setup, dwellSeconds, calibration } = session;
  const { uncalibratedRefusal } = planOf('measurement', setup);
  if (calibration.state === 'missing' && uncalibratedRefusal)
    throw new InputError(`${uncalibratedRefusal} ${calibration.reason}`);
  const copy = used && calibration.state !== 'missing' ? { id: used.id, readings: calibration.readings } : null;
  return { open, setup, dwellSeconds, calibration: copy, warnings: warningsToKeep };
}

async function record(
  { bench, database }: Context,
  job: Job,
  open: RunBench,
  plan: TunePlan & { seconds: number | undefined },
  heading: RecordHeading,
  writer: RecordWriter,
): Promise<void> {
  /** Only the first of each kind is kept, since a day could bring thousands. */
  const warn = (warning: Warning): void => {
    if (heading.warnings.some(({ code }) => code === warning.code)) return;
    heading.warnings.push(warning);
    writer.update(heading);
  };
  const cycle = { readings: [] as Reading[], inDoubt: false };
  const reader = new WatchedReader(open, job.signal, {
    confirm: () => writer.noteCheck(true),
    // A time that has passed cannot be read again, so no reading is owed.
    doubt(cause) {
      cycle.inDoubt ||= cycle.readings.length > 0;
      writer.noteCheck(false);
      warn({ code: 'settings-changed', message: `${cause} The samples since the check before are flagged.` });
      return [];
    },
    addRetaken: () => undefined,
  });
  job.session.beforeRelease = () => reader.lastCheck();
  const store = (reading: Reading): void => {
    const powerUnit = powerUnitOf([reading]);
    if (powerUnit !== heading.powerUnit) writer.update(Object.assign(heading, { powerUnit }));
    writer.addReading(reading);
    cycle.readings.push(reading);
  };

  const { frequencyHz, seconds = LONGEST_RECORD_SECONDS } = plan;
  let status: RecordHeading['status'] = 'complete';
  let fault: InputError | null = null;
  try {
    bench.update({ activity: 'record', sourceStaysOff: plan.coldOnly });
    for (let count = 0, endSeconds = 0; count < MAX_RECORD_SAMPLES && endSeconds < seconds; count++) {
      await readCycle(plan, reader, store, job.signal);
      const { sample, warnings } = sampleOf(heading, cycle.readings);
      writer.addSample(cycle.inDoubt ? { ...sample, flags: [...sample.flags, 'settings-in-doubt'] } : sample);
      warnings.forEach(warn);
      const last = cycle.readings.at(-1);
      endSeconds = (last?.elapsedSeconds ?? 0) + (last?.integrationSeconds ?? 0) / 2;
      Object.assign(cycle, { readings: [], inDoubt: false });
      const secondsLeft = Math.max(0, seconds - endSeconds);
      if (plan.seconds) bench.update({ progress: { fraction: 1 - secondsLeft / seconds, frequencyHz, secondsLeft } });
    }
  } catch (error) {
    fault = storageFault(database.name, error);
    // Stop is how a record of no set length is meant to end.
    if (job.signal.aborted) status = plan.seconds === undefined ? 'complete' : 'aborted';
    else {
      status = 'failed';
      heading.warnings.push({ code: 'run-failed', message: messageOf(fault ?? error) });
    }
  }
  const powerWarning = await job.close();
  heading.warnings.push(...reader.warnings(), ...(powerWarning ? [powerWarning] : []));
  writer.update({ ...heading, status, finishedAt: new Date().toISOString() });
  if (fault) throw fault;
}

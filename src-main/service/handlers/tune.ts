import { randomUUID } from 'node:crypto';
import { EventEmitter, once } from 'node:events';
import type { Request } from '../../../src-shared/api';
import { keepLatest, type TuneResponses } from '../../../src-shared/api/tune';
import { InputError, messageOf } from '../../../src-shared/core/errors';
import type { Reading, Run } from '../../../src-shared/setup/run';
import { checkRunnable } from '../../../src-shared/solve/runnable';
import type { Setup } from '../../../src-shared/setup/setup';
import { isColdOnly, planOf } from '../../../src-shared/setup/plan';
import { requireAutomaticSwitching, runTune } from '../../bench/tune';
import { WatchedReader } from '../../bench/watched-reader';
import type { Job } from '../bench-control';
import { requireUsable } from '../calibration-use';
import { done, type Context, type Handlers } from '../context';
import { atOneFrequency, openSpot, type Spot } from '../spot';

const NOT_VOUCHED_FOR = 'This reading was not kept: no check of the receiver’s settings vouches for it.';

export function tuneHandlers({ bench, database, history, emit }: Context): Handlers<TuneResponses> {
  let active: TuneResponses['tune.state'] = null;
  /** The session in progress, or else the last one. */
  let latest: { spot: Spot; readings: Reading[]; startMs: number; checkedSeconds: () => number } | null = null;
  /** Tells of each check of the settings, and of the session's end. */
  const checks = new EventEmitter().setMaxListeners(0);

  async function keep({ sessionId, fromSeconds, toSeconds }: Request<'tune.keep'>): Promise<{ id: string }> {
    if (latest?.spot.session.id !== sessionId) throw new InputError('That tuning is over, and its readings are gone.');
    const { spot, readings, startMs, checkedSeconds } = latest;
    const timeOf = (reading: Reading | undefined): number => reading?.elapsedSeconds ?? NaN;
    const kept = readings.filter((reading) => timeOf(reading) >= fromSeconds && timeOf(reading) <= toSeconds);
    const [first, last] = [kept[0], kept.at(-1)];
    if (!last || timeOf(first) !== fromSeconds || timeOf(last) !== toSeconds) throw new InputError(NOT_VOUCHED_FOR);
    while (active?.session.id === sessionId && readings.includes(last) && checkedSeconds() < toSeconds)
      await once(checks, 'check');
    if (!readings.includes(last) || checkedSeconds() < toSeconds) throw new InputError(NOT_VOUCHED_FOR);

    const instantOf = (seconds: number): string => new Date(startMs + 1000 * seconds).toISOString();
    const run: Run = {
      id: randomUUID(),
      kind: 'measurement',
      status: 'complete',
      startedAt: instantOf(fromSeconds),
      finishedAt: instantOf(toSeconds),
      simulated: spot.session.simulated,
      // Tune judges nothing and checks no linearity, so what it keeps must not claim either.
      setup: { ...spot.session.setup, limits: undefined, linearity: undefined },
      instruments: spot.open.record,
      warnings: spot.warningsToKeep,
      readings: kept.map((reading) => ({ ...reading, elapsedSeconds: timeOf(reading) - fromSeconds })),
      calibration: spot.used ?? null,
    };
    history.write(() => {
      history.import(run);
      history.annotate(run.id, { tags: ['tune'] });
    });
    return { id: run.id };
  }

  async function tune(job: Job, setup: Setup, frequencyHz: number, calibrationId?: string): Promise<void> {
    const spot = await openSpot({ bench, database, history }, job, 'tune', setup, frequencyHz, calibrationId).catch(
      async (error: unknown) => {
        // The look at a slow source is long, and a Stop during it is no fault unless the 28 V is in doubt.
        if (job.signal.aborted && !(await job.close())) return null;
        throw error;
      },
    );
    if (!spot) return;
    const { open, session } = spot;
    const coldOnly = isColdOnly(planOf('measurement', setup));
    const readings: Reading[] = [];
    let checkedSeconds = 0;
    const confirm = (): void => {
      checkedSeconds = readings.at(-1)?.elapsedSeconds ?? checkedSeconds;
      checks.emit('check');
    };
    const reader = new WatchedReader(open, job.signal, {
      confirm,
      // Tune's next readings take the place of those withdrawn, so none is owed.
      doubt(cause) {
        readings.length = readings.findLastIndex(({ elapsedSeconds }) => (elapsedSeconds ?? 0) <= checkedSeconds) + 1;
        const message = `${cause} The readings since the last check are withdrawn.`;
        const warning = { code: 'settings-changed', message } as const;
        emit({ type: 'tune-disturbed', sessionId: session.id, sinceSeconds: checkedSeconds, warning });
        checks.emit('check');
        return [];
      },
      addRetaken: () => undefined,
    });
    job.session.beforeRelease = () => reader.lastCheck();
    active = { session, readings };
    latest = { spot, readings, startMs: Date.now(), checkedSeconds: () => checkedSeconds };
    emit({ type: 'tune-started', session });
    bench.update({ activity: 'tune', sourceStaysOff: coldOnly });

    const cause = await runTune(
      { ...session, coldOnly, warmUpSeconds: open.power.warmUpSeconds },
      reader,
      (reading) => {
        keepLatest(readings, reading);
        emit({ type: 'tune-reading', sessionId: session.id, reading });
      },
    ).catch((error: unknown) => error);
    const fault = job.signal.aborted ? null : messageOf(cause);
    const powerWarning = await job.close();
    active = null;
    checks.emit('check');
    const warnings = [...reader.warnings(), ...(powerWarning ? [powerWarning] : [])];
    emit({ type: 'tune-finished', sessionId: session.id, fault, warnings });
    if (fault !== null) throw cause;
  }

  return {
    'tune.start': (request) => {
      const frequencyHz = Math.round(request.frequencyHz);
      const setup = atOneFrequency(request.setup, frequencyHz);
      requireAutomaticSwitching(planOf('measurement', setup), 'Tune');
      checkRunnable('measurement', setup);
      const calibrationId = requireUsable(history, request.calibrationId);
      return done(bench.run((job) => tune(job, setup, frequencyHz, calibrationId)));
    },
    'tune.state': () => active,
    'tune.keep': keep,
  };
}

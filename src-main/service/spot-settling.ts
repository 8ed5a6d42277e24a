/** How long Tune and a record wait for the source after each switch-on. */
import { setTimeout as sleep } from 'node:timers/promises';
import { advising, type Warning } from '../../src-shared/core/warnings';
import { checkSettling, describeSettling } from '../../src-shared/result/checks/findings';
import type { Findings } from '../../src-shared/setup/findings';
import { isColdOnly, planOf } from '../../src-shared/setup/plan';
import type { Run } from '../../src-shared/setup/run';
import type { Setup } from '../../src-shared/setup/setup';
import { isToTestSource } from '../../src-shared/setup/source-test';
import { pulsedWarnings } from '../../src-shared/solve/unsettled-source';
import { NoiseReader } from '../bench/noise-reader';
import type { OpenBench } from '../bench/session';
import { SettlingReader } from '../bench/settling-reader';
import { dwellSecondsOf } from '../bench/tune';

type Witness = Pick<Run, 'kind' | 'setup' | 'findings'>;
type Settling = Findings['settling'];

export interface SettlingInquiry {
  setup: Setup;
  frequencyHz: number;
  calibration: Run | null;
  /** Runs on this bench, the newest first. */
  recent: readonly Witness[];
  /** A look goes on until it has ruled out a slow warm-up too, which takes seconds. */
  isThorough: boolean;
  signal: AbortSignal;
  onWait: () => void;
}

/** Makes the bench wait as long as the log says, or else as a look shows. Gives what is to be said of that. */
export async function waitForSource(open: OpenBench, inquiry: SettlingInquiry): Promise<Warning[]> {
  const { setup, calibration, recent } = inquiry;
  const plan = planOf('measurement', setup);
  if (isColdOnly(plan) || plan.method !== 'noise-source') return [];
  if (open.isMeter) return pulsedWarnings(setup, { boundDb: 0, pulsed: true });
  // A source that was still warm shows nothing, so any run that had to wait counts.
  const witness = [calibration, ...recent].find((run) => run?.findings?.settling && usedSourceOf(run, setup));
  const settling = witness
    ? stillNeeded(witness, setup)
    : vouches(calibration, setup)
      ? undefined
      : await look(open, inquiry);
  if (!settling) return [];
  open.power.warmUpSeconds = settling.waitSeconds;
  const findings = { settling };
  return [
    advising('source-awaited', describeSettling(findings) ?? ''),
    ...checkSettling({ findings, calibration, setup }),
  ];
}

const switchWaitSeconds = ({ sourceSwitch }: Setup): number => sourceSwitch?.settleSeconds ?? 0;

/** That run's wait came on top of its switch's settling time, which may have been changed since. */
function stillNeeded({ setup: then, findings }: Witness, setup: Setup): Settling {
  if (!findings?.settling) return undefined;
  const waitSeconds = findings.settling.waitSeconds + switchWaitSeconds(then) - switchWaitSeconds(setup);
  return waitSeconds > 0 ? { ...findings.settling, waitSeconds } : undefined;
}

/** Whether a calibration saw this source well, and found it quick. One with no findings is older than the look. */
function vouches(calibration: Run | null, setup: Setup): boolean {
  if (!calibration?.findings || calibration.findings.unsettled || isToTestSource(setup, calibration)) return false;
  return usedSourceOf(calibration, setup) && switchWaitSeconds(calibration.setup) <= switchWaitSeconds(setup);
}

async function look(open: OpenBench, inquiry: SettlingInquiry): Promise<Settling> {
  const { setup, frequencyHz, isThorough, signal, onWait } = inquiry;
  const run = { kind: 'measurement', setup, calibration: null } as const;
  const reader = new SettlingReader(new NoiseReader(open, signal), open, run, () => undefined, onWait);
  await open.power.set('hot', signal, true);
  const restedMs = performance.now() + 1000 * dwellSecondsOf(open.record.sourceSwitch);
  const settling = await reader.lookAlone(frequencyHz, isThorough);
  await sleep(Math.max(0, restedMs - performance.now()), undefined, { signal });
  return settling;
}

/** A source is known by its ENR. */
function usedSourceOf({ kind, setup: then }: Witness, { source }: Setup): boolean {
  const enr = (kind === 'calibration' ? then.calibrationSource?.enr : undefined) ?? then.source.enr;
  return JSON.stringify(enr) === JSON.stringify(source.enr);
}

import { InputError } from '../../src-shared/core/errors';
import { demoSetup } from '../../src-shared/setup/demo';
import { DEMO_ADDRESS, type Acquisition } from '../../src-shared/setup/instrument-setup';
import { checkRunnable } from '../../src-shared/solve/runnable';
import { setupSchema, type Setup } from '../../src-shared/setup/setup';
import { validate } from '../../src-shared/core/validate';
import { hasLevel } from '../../src-shared/setup/chain';
import { planOf } from '../../src-shared/setup/plan';
import { attempt } from '../common/attempt';
import { call } from '../host';
import { afterPaint } from './after-paint';
import { calibrationPick } from './calibration-pick.svelte';
import { navigation } from './navigation.svelte';
import { Task } from './task.svelte';

/** It has no ENR: any value offered here would give a plausible wrong noise figure. */
function blankSetup(): Setup {
  return {
    sourceSwitch: { driver: 'receiver' },
    source: {},
    losses: { atSource: [], beforeDut: [], afterDut: [] },
    // Ten steps divide every band preset into round frequencies.
    sweep: { startHz: 100e6, stopHz: 1e9, points: 11 },
  };
}

function requireRunnable(setup: Setup): void {
  if (!setup.receiver) throw new InputError('Choose the receiver on the Bench screen.');
  const { source, calibrationSource, converter } = setup;
  if (!hasLevel(source) && planOf('measurement', setup).wantsCalibration) {
    throw new InputError('Enter the ENR of your noise source, in the signal chain on the Measure screen.');
  }
  if (calibrationSource && !hasLevel(calibrationSource)) {
    throw new InputError('Enter the ENR of the calibration source, in the signal chain on the Measure screen.');
  }
  if (converter && converter.loHz === undefined && converter.ifHz === undefined) {
    throw new InputError('Enter the converter’s fixed LO or IF, under Method on the Measure screen.');
  }
  validate(setupSchema, setup);
  checkRunnable('measurement', setup);
}

/** The working set-up. It is replaced and never changed in place, so it is plain data that a host can be sent. */
class Workspace {
  setup = $state.raw(blankSetup());
  readonly plan = $derived(planOf('measurement', this.setup));
  phase = $state<'loading' | 'first-start' | 'ready'>('loading');
  readonly saving = new Task<null>();
  readonly isDemo = $derived(this.setup.receiver?.address === DEMO_ADDRESS);
  /** Why a run cannot start. */
  readonly obstacle = $derived(attempt(() => requireRunnable(this.setup)).error);
  /** Counts the set-ups that were taken over whole, after which the last run no longer belongs on the screen. */
  adoptions = $state(0);
  /** The receiver has just been entered. Until a run or the user fixes its acquisition, that follows the quicker one. */
  isNewBench = false;
  #ownSetup: Setup | null = null;
  #lastSave = Promise.resolve();

  /** Only the first answer counts: after a reconnection the window's copy is the newer. */
  load(remembered: Setup | null, ownSetup: Setup | null): void {
    if (this.phase !== 'loading') return;
    this.#ownSetup = ownSetup;
    if (remembered) this.setup = remembered;
    this.phase = remembered ? 'ready' : 'first-start';
  }

  update(changes: Partial<Setup>): void {
    this.#replace({ ...this.setup, ...changes });
  }

  setAcquisition(acquisition: Acquisition): void {
    const { receiver } = this.setup;
    if (receiver) this.update({ receiver: { ...receiver, acquisition } });
  }

  /** Makes a saved set-up the working one. What it lacks in order to run stays as it is, but is never the demo's. */
  adopt(setup: Setup): void {
    const { receiver, sourceSwitch, sweep } = this.#ownSetup ?? blankSetup();
    this.#replace({ ...(!setup.receiver && { receiver, sourceSwitch }), ...setup, sweep: setup.sweep ?? sweep });
    this.isNewBench &&= !setup.receiver;
    this.adoptions++;
    calibrationPick.id = undefined;
    navigation.screen = 'measure';
  }

  useDemo(setup = demoSetup()): void {
    this.isNewBench = false;
    this.#replace(setup);
  }

  useOwnInstruments(): void {
    this.#replace(this.#ownSetup ?? blankSetup());
  }

  #replace(setup: Setup): void {
    this.setup = setup;
    this.phase = 'ready';
    if (!this.isDemo) this.#ownSetup = setup;
    // One at a time, so that an older set-up cannot arrive after a newer one.
    this.#lastSave = Promise.all([this.#lastSave, afterPaint()]).then(() =>
      this.saving.run(() => call('setup.remember', { setup })),
    );
  }
}

export const workspace = new Workspace();

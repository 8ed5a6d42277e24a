import type { CommandTrial } from '../../../src-shared/api/checkout';
import { InputError, InstrumentError } from '../../../src-shared/core/errors';
import type { ReceiverSetup } from '../../../src-shared/setup/instrument-setup';
import type { ReceiverSettings, SourceState } from '../../../src-shared/setup/run';
import { BOLTZMANN_J_PER_K, T0_K, dbmFromWatts } from '../../../src-shared/noise/units';
import type { Link } from '../link';
import type { PowerSample, Receiver, ReceiverDriver } from '../roles';
import type { Meter, MeterDriver } from './meter';

/** A half that has waited longer than this no longer describes the bench. */
const SPARE_LIFE_MS = 30_000;
const FEWEST_FOR_SCATTER = 4;
/** 20 dB under a load at 290 K, and 100 dB over it. */
const [LOWEST_RATIO, HIGHEST_RATIO] = [1e-2, 1e10];

/** The state that the sweep has asked for. The meter does the real switching, within each pair. */
const wantedStates = new WeakMap<Link, SourceState>();

interface Spare {
  state: SourceState;
  frequencyHz: number;
  seconds: number;
  takenMs: number;
  sample: PowerSample;
}

/** Gives the wanted half of a meter's pairs, and keeps the other half for one later reading. */
class MeterReceiver implements Receiver {
  private spares: Spare[] = [];
  private bandwidthHz: number | null = null;

  constructor(
    private readonly meter: Meter,
    private readonly link: Link,
    private readonly options: ReceiverSetup,
  ) {}

  async configure(signal: AbortSignal): Promise<ReceiverSettings> {
    this.spares = [];
    this.bandwidthHz = null;
    if (this.options.preamp !== undefined || this.options.referenceLevelDbm !== undefined) {
      throw new InputError('A noise-figure meter has no "preamp" or "referenceLevelDbm". Take them out of the set-up.');
    }
    const settings = await this.meter.configure(this.options, signal);
    this.bandwidthHz = settings.rbwHz;
    return settings;
  }

  readSettings(signal: AbortSignal): Promise<ReceiverSettings> {
    return this.meter.readSettings(signal);
  }

  dropSpares(): void {
    this.spares = [];
  }

  tryCommands(frequencyHz: number, signal: AbortSignal): Promise<CommandTrial[]> {
    return this.meter.tryCommands(frequencyHz, signal);
  }

  async readPower(frequencyHz: number, seconds: number, signal: AbortSignal): Promise<PowerSample> {
    signal.throwIfAborted();
    const { meter, bandwidthHz } = this;
    const state = wantedStates.get(this.link);
    if (!state) throw new InputError('A noise-figure meter drives the source itself. Choose the switch "receiver".');
    if (bandwidthHz === null) throw new InstrumentError('The meter has not been set up.');
    const oldestMs = performance.now() - SPARE_LIFE_MS;
    const usable = this.spares.filter(
      (spare) => spare.frequencyHz === frequencyHz && spare.seconds === seconds && spare.takenMs > oldestMs,
    );
    const spare = usable.find((each) => each.state === state);
    if (spare) {
      this.spares = usable.filter((each) => each !== spare);
      return spare.sample;
    }

    // Nothing is kept from before a failure.
    this.spares = [];
    // The pairs serve two readings, so they may take twice the time of one.
    const count = Math.max(1, Math.round((2 * seconds) / meter.pairSeconds));
    const pairs = await meter.readPairs(frequencyHz, count, signal);
    const half = (which: SourceState): PowerSample =>
      sampleOf(
        pairs.map((pair) => pair[which]),
        bandwidthHz,
        meter.integrationSeconds,
      );
    const other = state === 'hot' ? 'cold' : 'hot';
    const sample = half(state);
    this.spares = [...usable, { state: other, frequencyHz, seconds, takenMs: performance.now(), sample: half(other) }];
    return sample;
  }

  release(): Promise<void> {
    return this.meter.release();
  }
}

function sampleOf(ratios: readonly number[], bandwidthHz: number, secondsEach: number): PowerSample {
  const wild = ratios.find((ratio) => !(ratio > LOWEST_RATIO && ratio < HIGHEST_RATIO));
  if (wild !== undefined) {
    throw new InstrumentError(`The meter read ${wild} times the noise of a load at 290 K, which it cannot measure.`);
  }
  const count = ratios.length;
  const mean = ratios.reduce((sum, ratio) => sum + ratio, 0) / count;
  const squares = ratios.reduce((sum, ratio) => sum + (ratio / mean - 1) ** 2, 0);
  const scatter = count < FEWEST_FOR_SCATTER ? 0 : Math.sqrt(squares / (count * (count - 1)));
  const integrationSeconds = count * secondsEach;
  return {
    powerDbm: dbmFromWatts(mean * BOLTZMANN_J_PER_K * T0_K * bandwidthHz),
    integrationSeconds,
    // A few repeats can agree by chance, so the radiometer equation is the least that is claimed.
    relativeError: Math.max(scatter, 1 / Math.sqrt(bandwidthHz * integrationSeconds)),
    overload: false,
  };
}

/** Presents a meter as a receiver and its switch, so that its powers get the same corrections and history. */
export function asReceiverDriver(driver: MeterDriver): ReceiverDriver {
  return {
    ...driver,
    isMeter: true,
    create: ({ link, options }) => new MeterReceiver(driver.create(link, options.commands), link, options),
    createSwitch({ link, options }) {
      const meter = driver.create(link, options.commands);
      return {
        switchSeconds: 0,
        prepare: () => Promise.resolve(),
        set(on) {
          wantedStates.set(link, on ? 'hot' : 'cold');
          return Promise.resolve();
        },
        forceOff() {
          wantedStates.set(link, 'cold');
          return meter.forceOff();
        },
      };
    },
  };
}

import { attenuateSource, chainLosses, type LossChain, type PhysicalLoss } from '../noise/losses';
import type { SourceTemperatures } from '../noise/source';
import { T0_K, powerRatioFromDb } from '../noise/units';
import {
  aheadOfLossesK,
  behindLossesK,
  gainBetween,
  temperatureKFromY,
  wattsPerKelvinOf,
  type NoiseResponse,
} from '../noise/y-factor';
import { bareTemperatures, feedMismatchDb, type ModelSource, type PointModel, type Step } from './model';

/** Places in a vector of deviations from the model. Powers and the first three are in dB, temperatures in kelvin. */
export const SLOT = {
  systemFigure: 0,
  receiverFigure: 1,
  gain: 2,
  hotSource: 3,
  coldSource: 4,
  hotPower: 5,
  coldPower: 6,
  calibrationHotSource: 7,
  calibrationColdSource: 8,
  calibrationHotPower: 9,
  calibrationColdPower: 10,
  /** Added to the result, in kelvin. */
  dutNoise: 11,
} as const;
const FIRST_LOSS_SLOT = 12;

export type LossGroup = 'pads' | 'calibrationPads' | 'beforeDut' | 'afterDut';

/** The first slot of each group of losses. A loss takes two: its dB, then its temperature. */
export function lossSlots(model: PointModel): Record<LossGroup | 'end', number> {
  const calibrationPads = FIRST_LOSS_SLOT + 2 * model.measurement.source.pads.length;
  const beforeDut = calibrationPads + 2 * (model.calibration?.source.pads.length ?? 0);
  const afterDut = beforeDut + 2 * model.beforeDut.length;
  return { pads: FIRST_LOSS_SLOT, calibrationPads, beforeDut, afterDut, end: afterDut + 2 * model.afterDut.length };
}

export interface Solution {
  /** The DUT's, or without a calibration the system's. For a converter, as it responds to both sidebands. */
  noiseTemperatureK: number;
  systemTemperatureK: number;
  gainRatio: number | null;
  receiver: NoiseResponse | null;
}

/** How far each input is moved, by the slots above. Those past its end are not moved. */
type Deviation = Readonly<Float64Array>;

export function noDeviation({ end }: { end: number }): Float64Array {
  return new Float64Array(end);
}

/** Long enough for most benches, because reading past the end is slow. */
const UNMOVED: Deviation = noDeviation({ end: 64 });

/** The slots whose dB scale a power, a gain or a noise factor. */
const SCALING_SLOTS = Uint8Array.of(
  SLOT.systemFigure,
  SLOT.receiverFigure,
  SLOT.gain,
  SLOT.hotPower,
  SLOT.coldPower,
  SLOT.calibrationHotPower,
  SLOT.calibrationColdPower,
);
/** Those slots of the deviation that is being solved, as ratios. Converted in one loop, they keep a solution small enough to compile whole. */
const ratios = new Float64Array(FIRST_LOSS_SLOT);

function takeRatios(deviation: Deviation): void {
  for (let index = 0; index < SCALING_SLOTS.length; index++) {
    const slot = SCALING_SLOTS[index] ?? 0;
    const changeDb = deviation[slot] ?? 0;
    ratios[slot] = changeDb === 0 ? 1 : powerRatioFromDb(changeDb);
  }
}

const ratioAt = (slot: number): number => ratios[slot] ?? 1;

/** Gives `losses` itself if none of them has moved. */
function moved(losses: readonly PhysicalLoss[], deviation: Deviation, first: number): readonly PhysicalLoss[] {
  for (let slot = first; slot < first + 2 * losses.length; slot++) {
    if (deviation[slot]) return allMoved(losses, deviation, first);
  }
  return losses;
}

function allMoved(losses: readonly PhysicalLoss[], deviation: Deviation, first: number): PhysicalLoss[] {
  const all: PhysicalLoss[] = [];
  for (const { lossDb, temperatureK } of losses) {
    const slot = first + 2 * all.length;
    all.push({ lossDb: lossDb + (deviation[slot] ?? 0), temperatureK: temperatureK + (deviation[slot + 1] ?? 0) });
  }
  return all;
}

/** What leaves a source's pads. Its hot and cold slots lie together from `first`. */
function sourceOf(
  source: ModelSource,
  deviation: Deviation,
  first: number,
  firstPad: number,
  unmoved?: SourceTemperatures | null,
): SourceTemperatures {
  const pads = moved(source.pads, deviation, firstPad);
  if (unmoved && !deviation[first] && !deviation[first + 1] && pads === source.pads) return unmoved;
  const bare = bareTemperatures(source, deviation[first], deviation[first + 1]);
  return pads.length === 0 ? bare : attenuateSource(bare, pads);
}

/**
 * Solves one model again and again with its inputs moved, as a budget does a dozen times and more for each point. It
 * keeps its sources and losses as they are unmoved, and leaves each answer in its own fields so as to allocate nothing.
 */
export class Solver {
  readonly slots: ReturnType<typeof lossSlots>;
  /** These two are as in a `Solution`, but with no calibration the gain is 1. */
  noiseTemperatureK = NaN;
  gainRatio = NaN;
  private systemTemperatureK = NaN;
  private receiverK = NaN;
  private receiverWattsPerKelvin = NaN;
  private readonly model: PointModel;
  private readonly source: SourceTemperatures;
  private readonly calibrationSource: SourceTemperatures | null;
  private readonly input: LossChain;
  private readonly output: LossChain;
  private readonly mismatchRatio: number = NaN;

  constructor(model: PointModel) {
    const { measurement, calibration } = model;
    const slots = lossSlots(model);
    this.slots = slots;
    this.model = model;
    this.source = sourceOf(measurement.source, UNMOVED, SLOT.hotSource, slots.pads);
    this.calibrationSource =
      calibration && sourceOf(calibration.source, UNMOVED, SLOT.calibrationHotSource, slots.calibrationPads);
    this.input = chainLosses(model.beforeDut);
    this.output = chainLosses(model.afterDut);
    this.mismatchRatio = powerRatioFromDb(feedMismatchDb(model));
  }

  /** False where the readings give no answer. */
  solve(deviation: Deviation): boolean {
    const { model, slots } = this;
    const { measurement, calibration, known } = model;
    takeRatios(deviation);
    if (calibration && !this.solveReceiver(calibration, deviation)) return false;
    const beforeDut = moved(model.beforeDut, deviation, slots.beforeDut);
    const afterDut = moved(model.afterDut, deviation, slots.afterDut);
    const source = sourceOf(measurement.source, deviation, SLOT.hotSource, slots.pads, this.source);
    const coldW = measurement.coldW * ratioAt(SLOT.coldPower);

    let wholeK: number;
    let wattsPerKelvin: number;
    if (known) {
      const { lossRatio } = chainLosses([...beforeDut, ...afterDut]);
      const gainRatio =
        powerRatioFromDb(known.gainDb - feedMismatchDb(model)) * ratioAt(SLOT.gain) * (1 + model.imageRatio);
      const receiverWattsPerKelvin = calibration ? this.receiverWattsPerKelvin : (known.wattsPerKelvin ?? NaN);
      wattsPerKelvin = (receiverWattsPerKelvin * gainRatio) / lossRatio;
      wholeK = coldW / wattsPerKelvin - source.coldK;
    } else {
      const hotW = (measurement.hotW ?? 0) * ratioAt(SLOT.hotPower);
      const y = hotW / coldW;
      if (!(y > 1)) return false;
      wattsPerKelvin = wattsPerKelvinOf(hotW, coldW, source) * ratioAt(SLOT.gain);
      wholeK = temperatureKFromY(y, source);
    }

    const input = beforeDut === model.beforeDut ? this.input : chainLosses(beforeDut);
    this.systemTemperatureK = behindLossesK(withFigureMoved(wholeK, ratioAt(SLOT.systemFigure)), input);
    this.noiseTemperatureK = this.systemTemperatureK;
    this.gainRatio = 1;
    if (calibration) {
      const output = afterDut === model.afterDut ? this.output : chainLosses(afterDut);
      const gainRatio = gainBetween(wattsPerKelvin / this.receiverWattsPerKelvin, input, output);
      this.noiseTemperatureK -= aheadOfLossesK(this.receiverK, output) / gainRatio;
      this.gainRatio = gainRatio * this.mismatchRatio;
    }
    this.noiseTemperatureK += deviation[SLOT.dutNoise] ?? 0;
    return true;
  }

  /** Null where the readings give no answer. */
  solution(deviation = UNMOVED): Solution | null {
    if (!this.solve(deviation)) return null;
    const { calibration } = this.model;
    return {
      noiseTemperatureK: this.noiseTemperatureK,
      systemTemperatureK: this.systemTemperatureK,
      gainRatio: calibration && this.gainRatio,
      receiver: calibration && { noiseTemperatureK: this.receiverK, wattsPerKelvin: this.receiverWattsPerKelvin },
    };
  }

  private solveReceiver(step: Step, deviation: Deviation): boolean {
    const hotW = (step.hotW ?? 0) * ratioAt(SLOT.calibrationHotPower);
    const coldW = step.coldW * ratioAt(SLOT.calibrationColdPower);
    const y = hotW / coldW;
    if (!(y > 1)) return false;
    const firstPad = this.slots.calibrationPads;
    const source = sourceOf(step.source, deviation, SLOT.calibrationHotSource, firstPad, this.calibrationSource);
    this.receiverK = withFigureMoved(temperatureKFromY(y, source), ratioAt(SLOT.receiverFigure));
    this.receiverWattsPerKelvin = wattsPerKelvinOf(hotW, coldW, source);
    return true;
  }
}

function withFigureMoved(noiseTemperatureK: number, ratio: number): number {
  return (noiseTemperatureK + T0_K) * ratio - T0_K;
}

/** Null where the readings give no answer. */
export function solveModel(model: PointModel, deviation?: Deviation): Solution | null {
  return new Solver(model).solution(deviation);
}

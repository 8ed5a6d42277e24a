import type { FeedLoss } from '../noise/losses';
import { sourceTemperatures, type Convention, type SourceTemperatures } from '../noise/source';
import { T0_K } from '../noise/units';
import type { Reflections } from './vector/reflections';

/** A stated or assumed limit of error, taken to hold 95 % of the time. */
export interface Bound {
  readonly value: number;
  readonly assumed: boolean;
}

export interface ModelLoss extends FeedLoss {
  lossBoundDb: Bound;
  temperatureBoundK: Bound;
  /** The magnitude of its own reflection coefficient. */
  reflection: Bound;
}

export interface ModelSource {
  /** An ENR and its bound in dB, or a physical load and its bound in kelvin. */
  hot: ({ enrDb: number; convention: Convention } | { hotK: number }) & { bound: Bound };
  coldK: number;
  coldBoundK: Bound;
  reflection: Bound;
  /** |Γon − Γoff|, ahead of the pads. */
  matchChange: Bound;
  pads: ModelLoss[];
}

/** One connection of the source: to the receiver in a calibration, or to the DUT. */
export interface Step {
  source: ModelSource;
  /** Null in the gain method, which never switches the source on. */
  hotW: number | null;
  coldW: number;
  /** Standard errors as fractions of the powers. Null where unknown. */
  hotError: number | null;
  coldError: number | null;
  /** How far off its settled ENR the source may have been, in dB. */
  unsettled?: { bound: Bound; isPulsed: boolean };
  /** Between calibrated points: limits on the receiver's gain, and on its noise floor as it reads it. */
  interpolation?: { gainDb: number; floorDb: number } | undefined;
}

/** What reflections and standards leave in doubt of a fit's noise temperature from 50 Ω, and of its gain. */
export interface FitError {
  term:
    | 'mismatch-input'
    | 'mismatch-calibration'
    | 'mismatch-output'
    | 'noise-parameters'
    | 'scatter'
    | 'calibration-scatter'
    | 'calibration-interpolation';
  noiseK: number;
  gainDb: number;
  assumed: boolean;
}

/** All that is known at one frequency, as plain numbers. The result, its budget and the Monte Carlo check start here. */
export interface PointModel {
  measurement: Step;
  calibration: Step | null;
  /** Which errors are common to both steps. */
  shared: { hot: boolean; cold: boolean; pads: boolean };
  beforeDut: ModelLoss[];
  afterDut: ModelLoss[];
  imageRatio: number;
  /** The gain method. `wattsPerKelvin` stands in for a missing calibration. */
  known: { gainDb: number; gainBoundDb: Bound; wattsPerKelvin: number | null; levelBoundDb: Bound } | null;
  reflection: { dutInput: Bound; dutOutput: Bound; receiver: Bound };
  instrument: { noiseFigureDb: Bound; gainDb: Bound; yDb: Bound };
  /** Present where mismatch has been taken out. The budget then holds only what the correction leaves. */
  match?: Reflections;
  /** Present where noise parameters were fitted. These then take the place of what the correction leaves. */
  fitErrors?: FitError[];
  /** Whether vector correction covers the method. */
  isCorrectable?: boolean;
}

export function bareTemperatures({ hot, coldK }: ModelSource, hotChange = 0, coldChangeK = 0): SourceTemperatures {
  return 'hotK' in hot
    ? { hotK: hot.hotK + hotChange, coldK: coldK + coldChangeK }
    : sourceTemperatures(hot.enrDb + hotChange, coldK + coldChangeK, hot.convention);
}

/** F(SSB) = F(DSB)·(1 + Gimage/Gsignal): the image brings noise but no signal. */
export function singleSidebandK(noiseTemperatureK: number, imageRatio: number): number {
  return noiseTemperatureK + (noiseTemperatureK + T0_K) * imageRatio;
}

/** The DUT's |S21|² over its gain from what feeds it, which is less by what the losses ahead of it reflect. */
export function feedMismatchDb({ measurement, beforeDut, calibration }: PointModel): number {
  return (
    reflectedDb(measurement.source.pads) +
    reflectedDb(beforeDut) -
    (calibration ? reflectedDb(calibration.source.pads) : 0)
  );
}

function reflectedDb(losses: readonly FeedLoss[]): number {
  let totalDb = 0;
  for (const loss of losses) totalDb += loss.mismatchDb ?? 0;
  return totalDb;
}

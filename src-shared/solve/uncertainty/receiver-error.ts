import { attenuateSource } from '../../noise/losses';
import { T0_K } from '../../noise/units';
import { bareTemperatures, type Bound, type PointModel, type Step } from '../model';

/** Y/(Y − 1): the dB by which a dB of error in Y moves hot − cold. Zero where the source is never switched. */
function growthOf(step: Step | null): number {
  return step?.hotW && step.hotW > step.coldW ? step.hotW / (step.hotW - step.coldW) : 0;
}

/** A stated bound replaces an assumed one, and two stated ones add. Of two assumed ones the larger holds. */
function combined(own: Bound, { value, assumed }: Bound, growth: number): Bound {
  const fromYDb = value * growth;
  if (growth === 0 || (assumed && !own.assumed)) return own;
  if (assumed) return { value: Math.max(own.value, fromYDb), assumed };
  return { value: own.assumed ? fromYDb : Math.hypot(own.value, fromYDb), assumed };
}

/** The receiver's error in a step's noise figure. An error δ in Y moves that by δ·Y/(Y − 1)·(T + Tc)/(T + T0). */
export function figureBound({ instrument }: PointModel, step: Step): Bound {
  const growth = growthOf(step);
  const { hotK, coldK } = attenuateSource(bareTemperatures(step.source), step.source.pads);
  const withColdK = (hotK - coldK) * (growth - 1);
  const share = withColdK / Math.max(T0_K, withColdK - coldK + T0_K);
  return combined(instrument.noiseFigureDb, instrument.yDb, growth && growth * share);
}

/** The gain is the ratio of hot − cold in the two steps, so each step's error in Y moves it. */
export function gainBound({ instrument, measurement, calibration }: PointModel): Bound {
  const growth = Math.sqrt(growthOf(measurement) ** 2 + growthOf(calibration) ** 2);
  return combined(instrument.gainDb, instrument.yDb, growth);
}

import type { Bound, FitError, ModelLoss, ModelSource, PointModel } from '../model';
import { SLOT, type Solution } from '../solver';
import { chainLosses, totalLossDb } from '../../noise/losses';
import { DB_PER_RELATIVE_POWER, powerRatioFromDb } from '../../noise/units';
import { residualsOf } from './residuals';
import { NOISE_SLOPE, effectOn, type ErrorSource, type Term } from './error-sources';

/** Two standard deviations of a sinusoid of unknown phase, over its amplitude. */
export const SINUSOID_BOUND = Math.SQRT2;

const roundTripOf = (lossDb: number): number => (lossDb === 0 ? 1 : Math.min(1, powerRatioFromDb(-lossDb)));

/** A reflection seen through losses, nearest last: each hides it by its round trip, and shows its own in its place. */
export function through(start: Bound, losses: readonly ModelLoss[]): Bound {
  let seen = start;
  for (const { lossDb, reflection } of losses) {
    const roundTrip = roundTripOf(lossDb);
    const own = reflection.assumed ? reflection.value * (1 - roundTrip) : reflection.value;
    seen = { value: Math.min(1, seen.value * roundTrip + own), assumed: seen.assumed || reflection.assumed };
  }
  return seen;
}

const times = ({ value, assumed }: Bound, factor: number): Bound => ({ value: value * factor, assumed });
const assuming = (value: number): Bound => ({ value, assumed: true });

function together(a: Bound, b: Bound): Bound {
  return { value: Math.sqrt(a.value ** 2 + b.value ** 2), assumed: a.assumed || b.assumed };
}

const product = (a: Bound, b: Bound): Bound => ({ value: a.value * b.value, assumed: a.assumed || b.assumed });

function sinusoid(term: Term, amplitude: Bound, slot: number, only?: ErrorSource['only']): ErrorSource {
  return { term, bound: times(amplitude, SINUSOID_BOUND), effects: effectOn(slot), amplitude: amplitude.value, only };
}

/** The ripple in dB of the power that passes between two reflections. */
const rippleDb = ({ value, assumed }: Bound): Bound => ({ value: -20 * Math.log10(1 - value), assumed });

/** The source as a port sees it through `losses`. Their own reflections do not change with its state. */
function sourceSeen(source: ModelSource, losses: readonly ModelLoss[]): { reflection: Bound; change: Bound } {
  const roundTrip = roundTripOf(totalLossDb(losses));
  return { reflection: through(source.reflection, losses), change: times(source.matchChange, roundTrip) };
}

/** The error in Y, in dB, as (1 − |Γ|²)/|1 − Γ·port|² changes between on and off. */
function switchingDb({ change, reflection }: ReturnType<typeof sourceSeen>, port: Bound): Bound {
  return times(together(product(change, port), product(change, reflection)), 2 * DB_PER_RELATIVE_POWER);
}

function sourcesOfFit({ term, noiseK, gainDb, assumed }: FitError): ErrorSource[] {
  return [
    { term, bound: { value: noiseK, assumed }, effects: [[SLOT.dutNoise, 1]], only: 'figure' },
    { term, bound: { value: gainDb, assumed }, effects: [[SLOT.gain, 1]], only: 'gain' },
  ];
}

/**
 * Mismatch, to first order in noise waves. One that is the same in both states divides out of Y and moves the gain
 * alone. The noise figure is moved by the source's change of match, and by noise that depends on what a port sees.
 */
export function mismatchErrors(model: PointModel, solution: Solution): ErrorSource[] {
  if (model.fitErrors) return model.fitErrors.flatMap(sourcesOfFit);
  if (model.match) return residualsOf(model, model.match, solution);
  const { measurement, calibration, known, afterDut } = model;
  const { dutInput, dutOutput, receiver } = model.reflection;
  const atDut = sourceSeen(measurement.source, [...measurement.source.pads, ...model.beforeDut]);
  const receiverAtDut = through(receiver, afterDut.toReversed());
  // With a given gain there is no Y for a mismatch to divide out of, so what would move the gain moves the noise figure.
  const ofGain = (term: Term, a: Bound, b: Bound): ErrorSource =>
    sinusoid(term, rippleDb(product(a, b)), SLOT.gain, known ? 'figure' : 'gain');
  const dutNoiseK = 2 * NOISE_SLOPE * atDut.reflection.value * Math.max(0, solution.noiseTemperatureK);

  const sources = [
    ofGain('mismatch-input', atDut.reflection, dutInput),
    ofGain('mismatch-output', dutOutput, receiverAtDut),
    sinusoid('noise-parameters', assuming(dutNoiseK), SLOT.dutNoise),
  ];
  if (!known) sources.push(sinusoid('mismatch-input', switchingDb(atDut, dutInput), SLOT.hotPower, 'figure'));
  if (!calibration || !solution.receiver || !solution.gainRatio) return sources;

  const atReceiver = sourceSeen(calibration.source, calibration.source.pads);
  const source = atReceiver.reflection;
  const output = through(dutOutput, afterDut);
  const { lossRatio, noiseTemperatureK: lossNoiseK } = chainLosses(afterDut);
  const secondStageK = (lossRatio * Math.max(0, solution.receiver.noiseTemperatureK)) / solution.gainRatio;
  // The receiver was calibrated on the source's reflection and is used on the DUT's.
  const byPhase = product(together(output, source), together(receiver, assuming(NOISE_SLOPE)));
  // A loss after the DUT sends its own noise back, which the DUT's output reflects.
  const byMagnitudeK =
    output.value ** 2 * secondStageK + (dutOutput.value ** 2 * Math.abs(lossNoiseK)) / lossRatio / solution.gainRatio;
  sources.push(
    ofGain('mismatch-calibration', source, receiver),
    sinusoid('mismatch-calibration', switchingDb(atReceiver, receiver), SLOT.calibrationHotPower, 'figure'),
    sinusoid('mismatch-output', times(byPhase, 2 * secondStageK), SLOT.dutNoise),
    sinusoid('mismatch-output', assuming(byMagnitudeK), SLOT.dutNoise),
  );
  return sources;
}

/** The mismatch terms of Agilent's application note 57-2, which adds the effects of each as if they were independent. */
export function classicMismatchErrors({ measurement, calibration, reflection, ...model }: PointModel): ErrorSource[] {
  const limit = (term: Term, a: Bound, b: Bound, ...slots: number[]): ErrorSource => ({
    term,
    bound: rippleDb(product(a, b)),
    effects: slots.map((slot) => [slot, 1]),
    addsInQuadrature: true,
  });
  const atDut = through(measurement.source.reflection, [...measurement.source.pads, ...model.beforeDut]);
  const atReceiver = calibration && through(calibration.source.reflection, calibration.source.pads);
  return [
    limit('mismatch-input', atDut, reflection.dutInput, SLOT.systemFigure, SLOT.gain),
    limit(
      'mismatch-output',
      through(reflection.receiver, model.afterDut.toReversed()),
      reflection.dutOutput,
      SLOT.gain,
    ),
    ...(atReceiver
      ? [limit('mismatch-calibration', atReceiver, reflection.receiver, SLOT.receiverFigure, SLOT.gain)]
      : []),
  ];
}

import type { Bound, ModelLoss, PointModel, Step } from '../model';
import { SLOT, lossSlots } from '../solver';
import { DB_PER_RELATIVE_POWER } from '../../noise/units';
import type { RunKind } from '../../setup/run';
import { figureBound, gainBound } from './receiver-error';

/** A bound is this many standard deviations. */
export const COVERAGE_FACTOR = 2;

/**
 * κ: how steeply a two-port's noise temperature is taken to follow the reflection on its input, as dT = 2·κ·|Γ|·T.
 * It is assumed, and too small where |Γopt| is over 0.5.
 */
export const NOISE_SLOPE = 0.4;

export const TERM_TITLES = {
  enr: 'ENR of the source',
  'source-temperature': 'Temperature of the source',
  'source-settling': 'Settling of the source',
  'mismatch-input': 'Mismatch, source to DUT',
  'mismatch-calibration': 'Mismatch, source to receiver',
  'mismatch-output': 'Mismatch, DUT to receiver',
  'noise-parameters': 'Noise parameters of the DUT',
  instrument: 'Receiver linearity and level',
  loss: 'Size of the losses',
  'loss-temperature': 'Temperature of the losses',
  'known-gain': 'Known gain',
  scatter: 'Scatter in the measurement',
  'calibration-scatter': 'Scatter in the calibration',
  'calibration-interpolation': 'Ripple between calibrated points',
} as const;
export type Term = keyof typeof TERM_TITLES;

/** A calibration is solved as a measurement whose DUT is the receiver, with nothing after it. */
const CALIBRATION_TITLES: Partial<Record<Term, string>> = {
  'mismatch-input': TERM_TITLES['mismatch-calibration'],
  'noise-parameters': 'Noise parameters of the receiver',
  scatter: TERM_TITLES['calibration-scatter'],
};

export function termTitle(term: Term, kind: RunKind): string {
  return (kind === 'calibration' ? CALIBRATION_TITLES[term] : undefined) ?? TERM_TITLES[term];
}

/** One independent cause of error, and the inputs that it moves. */
export interface ErrorSource {
  term: Term;
  bound: Bound;
  effects: readonly (readonly [slot: number, sign: 1 | -1])[];
  /** The classic model adds the effects of a mismatch, or of an ENR that one step alone uses, as if independent. */
  addsInQuadrature?: boolean;
  /** For a mismatch, which is a sinusoid of unknown phase. Other errors are normal. */
  amplitude?: number;
  /** Where it counts towards one result alone. */
  only?: 'figure' | 'gain' | undefined;
}

const sharedEffects: ErrorSource['effects'][][] = [];

/** The effect on one slot, or alike on two, which all the points of a sweep share. */
export function effectOn(slot: number, alsoSlot = slot): ErrorSource['effects'] {
  const row = (sharedEffects[slot] ??= []);
  return (row[alsoSlot] ??= alikeOn(slot, alsoSlot));
}

function alikeOn(...slots: number[]): ErrorSource['effects'] {
  return [...new Set(slots)].map((slot) => [slot, 1]);
}

function normal(term: Term, bound: Bound, slot: number, alsoSlot?: number): ErrorSource {
  return { term, bound, effects: effectOn(slot, alsoSlot) };
}

function addScatter(sources: ErrorSource[], term: Term, error: number | null, slot: number): void {
  if (error === null) return;
  sources.push(normal(term, { value: COVERAGE_FACTOR * DB_PER_RELATIVE_POWER * error, assumed: false }, slot));
}

/** The same losses may stand at `alsoFirst` too, and then they err together. */
function addLosses(sources: ErrorSource[], losses: readonly ModelLoss[], first: number, alsoFirst?: number): void {
  losses.forEach((loss, index) => {
    const slot = first + 2 * index;
    const alsoSlot = alsoFirst && alsoFirst + 2 * index;
    sources.push(
      normal('loss', loss.lossBoundDb, slot, alsoSlot),
      normal('loss-temperature', loss.temperatureBoundK, slot + 1, alsoSlot && alsoSlot + 1),
    );
  });
}

function hotErrors({ measurement, calibration, shared, known }: PointModel): ErrorSource[] {
  const direct = ({ source: { hot } }: Step, slot: number, alsoSlot?: number): ErrorSource =>
    normal('enrDb' in hot ? 'enr' : 'source-temperature', hot.bound, slot, alsoSlot);
  if (known) return calibration ? [direct(calibration, SLOT.calibrationHotSource)] : [];
  if (shared.hot || !calibration) return [direct(measurement, SLOT.hotSource, SLOT.calibrationHotSource)];
  // A higher ENR than stated means a higher noise figure for that step, and less gain in it.
  const alone = (step: Step, sourceSlot: number, effects: ErrorSource['effects']): ErrorSource =>
    'enrDb' in step.source.hot
      ? { ...direct(step, sourceSlot), effects, addsInQuadrature: true }
      : direct(step, sourceSlot);
  return [
    alone(measurement, SLOT.hotSource, [
      [SLOT.systemFigure, 1],
      [SLOT.gain, -1],
    ]),
    alone(calibration, SLOT.calibrationHotSource, [
      [SLOT.receiverFigure, 1],
      [SLOT.gain, 1],
    ]),
  ];
}

/** A meter pulses the source alike in both steps. Otherwise each step has its own timing, and so its own error. */
function settlingErrors({ measurement, calibration, shared }: PointModel): ErrorSource[] {
  const of = (step: Step | null, slot: number, alsoSlot?: number): ErrorSource[] =>
    step?.unsettled ? [normal('source-settling', step.unsettled.bound, slot, alsoSlot)] : [];
  return shared.hot && measurement.unsettled?.isPulsed && calibration?.unsettled?.isPulsed
    ? of(measurement, SLOT.hotSource, SLOT.calibrationHotSource)
    : [...of(measurement, SLOT.hotSource), ...of(calibration, SLOT.calibrationHotSource)];
}

function interpolationErrors(interpolation: NonNullable<Step['interpolation']>): ErrorSource[] {
  const term = 'calibration-interpolation';
  return [
    normal(term, { value: interpolation.floorDb, assumed: false }, SLOT.receiverFigure),
    // More gain under the same noise floor is a lower noise figure.
    {
      term,
      bound: { value: interpolation.gainDb, assumed: false },
      effects: [
        [SLOT.calibrationHotPower, 1],
        [SLOT.calibrationColdPower, 1],
        [SLOT.receiverFigure, -1],
      ],
    },
  ];
}

/** Every cause of error but mismatch. */
export function errorSources(model: PointModel): ErrorSource[] {
  const { measurement, calibration, shared, known } = model;
  const slots = lossSlots(model);
  const { source } = measurement;
  // This runs for each point, and spreading a dozen short lists into one is slow.
  const sources = hotErrors(model);
  if (measurement.unsettled || calibration?.unsettled) sources.push(...settlingErrors(model));
  sources.push(
    normal(
      'source-temperature',
      source.coldBoundK,
      SLOT.coldSource,
      shared.cold ? SLOT.calibrationColdSource : undefined,
    ),
    normal('instrument', figureBound(model, measurement), SLOT.systemFigure),
    normal('instrument', known && !calibration ? known.levelBoundDb : gainBound(model), SLOT.gain),
  );
  if (known) sources.push(normal('known-gain', known.gainBoundDb, SLOT.gain));
  addLosses(sources, source.pads, slots.pads, calibration && shared.pads ? slots.calibrationPads : undefined);
  addLosses(sources, model.beforeDut, slots.beforeDut);
  addLosses(sources, model.afterDut, slots.afterDut);
  addScatter(sources, 'scatter', measurement.hotError, SLOT.hotPower);
  addScatter(sources, 'scatter', measurement.coldError, SLOT.coldPower);
  if (!calibration) return sources;

  if (calibration.interpolation) sources.push(...interpolationErrors(calibration.interpolation));
  sources.push(normal('instrument', figureBound(model, calibration), SLOT.receiverFigure));
  if (!shared.cold)
    sources.push(normal('source-temperature', calibration.source.coldBoundK, SLOT.calibrationColdSource));
  if (!shared.pads) addLosses(sources, calibration.source.pads, slots.calibrationPads);
  addScatter(sources, 'calibration-scatter', calibration.hotError, SLOT.calibrationHotPower);
  addScatter(sources, 'calibration-scatter', calibration.coldError, SLOT.calibrationColdPower);
  return sources;
}

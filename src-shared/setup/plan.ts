import { calibrationSource, isLoads, levelOf, measurementSource, type PaddedSource } from './chain';
import { imageRejectionDbOf } from './converter';
import { CONVERTER_FIGURES, MIXER_FIGURES, PLAIN_FIGURES, RECEIVER_FIGURES, type Figure, type Figures } from './figure';
import type { RunKind, SourceState } from './run';
import type { Converter, Setup } from './setup';

/** What changes between hot and cold. A `relay` chooses between two loads, and is energized for hot. */
export type Switching = 'noise-source' | 'noise-source-by-hand' | 'relay' | 'loads-by-hand' | 'none';

/** What a method settles. Code that needs only these fields serves a new method unchanged. */
interface Traits {
  /** The states that are read at each frequency. */
  states: readonly SourceState[];
  /** What is on the input. */
  feed: PaddedSource;
  /** A `given` gain comes from the set-up, and must not pass for a measured one. */
  gain: 'measured' | 'given' | 'none';
  gainTitle: string;
  /** Whether the method calls for a calibration, and so for a source to calibrate with. */
  wantsCalibration: boolean;
  /** Why there is no figure at all without a calibration. Null where there is an uncorrected one. */
  uncalibratedRefusal: string | null;
}

type MethodPlan = Traits &
  ({ method: 'noise-source' } | { method: 'loads' } | ({ method: 'gain' } & NonNullable<Setup['gainMethod']>));

export type Method = MethodPlan['method'];

/** How one step of a set-up is carried out, and what it gives. */
export type Plan = MethodPlan & {
  switching: Switching;
  /** Null unless the step changes frequency. With a fixed IF, `lo` tells what steps the LO. */
  conversion: { converter: Converter; lo: 'fixed' | 'generator' | 'by-hand' } | null;
  figures: Figures;
};

/** The one place that infers a method from a set-up's fields. It takes an unfinished set-up too, and never throws. */
export function planOf(kind: RunKind, setup: Setup): Plan {
  const method = kind === 'calibration' ? calibrationMethod(setup) : measurementMethod(setup);
  const conversion = kind === 'measurement' && setup.converter ? conversionOf(setup.converter) : null;
  return { ...method, conversion, switching: switchingOf(kind, setup, method), figures: figuresOf(kind, conversion) };
}

function yFactor(feed: PaddedSource): MethodPlan {
  return {
    method: isLoads(feed.source) ? 'loads' : 'noise-source',
    states: ['cold', 'hot'],
    feed,
    gain: 'measured',
    gainTitle: 'Gain',
    wantsCalibration: true,
    uncalibratedRefusal: null,
  };
}

function calibrationMethod(setup: Setup): MethodPlan {
  return { ...yFactor(calibrationSource(setup)), gain: 'none', wantsCalibration: false };
}

function measurementMethod(setup: Setup): MethodPlan {
  const { gainMethod } = setup;
  if (!gainMethod) return yFactor(measurementSource(setup));
  // The receiver's noise bandwidth can stand in for a calibration.
  const wantsCalibration = gainMethod.noiseBandwidthHz === undefined;
  return {
    method: 'gain',
    ...gainMethod,
    states: ['cold'],
    // The input has a plain termination, and the source may not even reach the sweep's frequencies.
    feed: { ...measurementSource(setup), source: { coldK: setup.source.coldK } },
    gain: 'given',
    gainTitle: 'Gain, as given',
    wantsCalibration,
    uncalibratedRefusal: wantsCalibration
      ? 'The gain method needs a calibration that fits, or else gainMethod.noiseBandwidthHz.'
      : null,
  };
}

function conversionOf(converter: Converter): Plan['conversion'] {
  if (converter.ifHz === undefined) return { converter, lo: 'fixed' };
  return { converter, lo: converter.oscillator ? 'generator' : 'by-hand' };
}

function switchingOf(kind: RunKind, setup: Setup, method: Traits): Switching {
  const { sourceSwitch } = setup;
  const [measuring, calibrating] = [levelOf(setup.source), levelOf(calibrationSource(setup).source)];
  const [own, other] = kind === 'measurement' ? [measuring, calibrating] : [calibrating, measuring];
  const isManual = sourceSwitch?.driver === 'manual';
  // There is one switch, and a noise source in the other step has the first claim on it.
  if (own.kind === 'loads')
    return !sourceSwitch || isManual || other.kind === 'noise-source' ? 'loads-by-hand' : 'relay';
  // A switch that is named is used even if only cold is read, to be sure that the source is off.
  if (!sourceSwitch && isColdOnly(method)) return 'none';
  return isManual ? 'noise-source-by-hand' : 'noise-source';
}

function figuresOf(kind: RunKind, conversion: Plan['conversion']): Figures {
  if (kind === 'calibration') return RECEIVER_FIGURES;
  if (!conversion) return PLAIN_FIGURES;
  return Number.isFinite(imageRejectionDbOf(conversion.converter)) ? MIXER_FIGURES : CONVERTER_FIGURES;
}

export function isColdOnly({ states }: Pick<Plan, 'states'>): boolean {
  return !states.includes('hot');
}

/** The set-up as one that reads cold alone, and so needs no noise source: the gain method, with nothing to take off. */
export function asColdOnly(setup: Setup): Setup {
  return { ...setup, gainMethod: { gainDb: 0 } };
}

/** Whether the step reads hot and cold, with no change of frequency. */
export function isPlainYFactor({ method, conversion }: Plan): boolean {
  return (method === 'noise-source' || method === 'loads') && !conversion;
}

/** Whether the step retunes an LO for each frequency. */
export function stepsLo({ conversion }: Plan): boolean {
  return conversion !== null && conversion.lo !== 'fixed';
}

/** What a result's noise figure is called, wherever it is shown. */
export function figureOf({ figures }: Plan, corrected: boolean): Figure {
  return corrected ? figures.corrected : figures.uncorrected;
}

/** What the user will be prompted to do during the step, and how else it could be done. Null if nothing. */
export function handWorkOf({ switching, conversion }: Plan): { work: string; otherwise: string } | null {
  if (switching === 'loads-by-hand') return { work: 'Changing the loads', otherwise: 'a relay as sourceSwitch' };
  if (switching === 'noise-source-by-hand') return { work: 'Switching the source', otherwise: 'another sourceSwitch' };
  if (conversion?.lo === 'by-hand')
    return { work: 'Stepping the LO', otherwise: 'a generator as converter.oscillator' };
  return null;
}

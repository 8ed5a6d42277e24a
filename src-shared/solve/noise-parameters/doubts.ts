/** Every error in what the fit starts from, as a copy of its inputs that is moved by that error's 95 % limit. */
import { ZERO, over, plus, polar, scale, times, type Phasor } from '../../noise/phasor';
import { powerRatioFromDb } from '../../noise/units';
import type { FitError, ModelLoss, ModelSource, Step } from '../model';
import { SLOT, lossSlots, noDeviation, type LossGroup } from '../solver';
import { COVERAGE_FACTOR, errorSources } from '../uncertainty/error-sources';
import { unknownPhase, type Estimate, type LossNetwork, type Reflections } from '../vector/reflections';
import { STEPS, type FitInputs, type ReadStandard, type StepName } from './stages';

type Term = FitError['term'];

export interface Doubt {
  /** Null for an error that the budget of any measurement already has. */
  term: Term | null;
  assumed: boolean;
  inputs: FitInputs;
}

/** Past this, an error's square counts too. */
const LARGE_ERROR = 0.03;

/**
 * The squares of a result's changes under these add up to the square of its 95 % limit. A small error needs only its
 * two parts, each at two standard deviations, and a large one is taken round its circle.
 */
function movesOf(error: number): Phasor[] {
  if (error === 0) return [];
  return error > LARGE_ERROR
    ? [0, 90, 180, 270].map((angleDeg) => polar(error, angleDeg))
    : [0, 90].map((angleDeg) => polar(Math.SQRT2 * error, angleDeg));
}

function around(term: Term, estimate: Estimate, inputsWith: (moved: Estimate) => FitInputs): Doubt[] {
  return movesOf(estimate.error).map((move) => ({
    term,
    assumed: estimate.assumed,
    inputs: inputsWith({ ...estimate, value: plus(estimate.value, move) }),
  }));
}

function movedSource(source: ModelSource, hotChange = 0, coldChangeK = 0): ModelSource {
  const { hot } = source;
  return {
    ...source,
    hot: 'hotK' in hot ? { ...hot, hotK: hot.hotK + hotChange } : { ...hot, enrDb: hot.enrDb + hotChange },
    coldK: source.coldK + coldChangeK,
  };
}

/** A scale in dB that is stretched, so that the step's noise figure is off by `figureDb` and its gain by `gainDb`. */
function bentScale({ hotW, coldW }: Step, figureDb = 0, gainDb = 0): (powerW: number) => number {
  const [y, factor] = [(hotW ?? NaN) / coldW, powerRatioFromDb(figureDb)];
  const exponent = Math.log(1 + (y - 1) / factor) / Math.log(y);
  const movedColdW = coldW * factor * powerRatioFromDb(gainDb);
  return (powerW) => movedColdW * (powerW / coldW) ** exponent;
}

/** The inputs moved by a vector of deviations, as `solveModel` takes one. */
function deviated({ model, match, standards }: FitInputs, by: Float64Array): FitInputs {
  const slots = lossSlots(model);
  const lossesOf = (group: LossGroup, losses: readonly ModelLoss[]): ModelLoss[] =>
    losses.map((loss, index) => ({
      ...loss,
      lossDb: loss.lossDb + (by[slots[group] + 2 * index] ?? 0),
      temperatureK: loss.temperatureK + (by[slots[group] + 2 * index + 1] ?? 0),
    }));
  const networksOf = (group: LossGroup): (LossNetwork | null)[] =>
    match.networks[group].map((each, index) => {
      if (!each) return null;
      // The round trip has an error of its own, so it is held.
      const ratio = powerRatioFromDb(-(by[slots[group] + 2 * index] ?? 0) / 2);
      const { s21, s12 } = each.network;
      return { ...each, network: { ...each.network, s21: scale(s21, ratio), s12: scale(s12, 1 / ratio) } };
    });
  const scales = {
    measurement: bentScale(model.measurement, by[SLOT.systemFigure], by[SLOT.gain]),
    calibration: bentScale(model.calibration ?? model.measurement, by[SLOT.receiverFigure]),
  };
  const stepOf = (name: StepName, step: Step, first: number, pads: LossGroup): Step => ({
    ...step,
    source: { ...movedSource(step.source, by[first], by[first + 1]), pads: lossesOf(pads, step.source.pads) },
    hotW: scales[name](step.hotW ?? NaN) * powerRatioFromDb(by[first + 2] ?? 0),
    coldW: scales[name](step.coldW) * powerRatioFromDb(by[first + 3] ?? 0),
  });
  // What moves both of a step's powers is its gain, which the standards were read with too.
  const powerOf = (name: StepName, { [name]: read }: ReadStandard, first: number): ReadStandard[StepName] => {
    const commonDb = by[first + 2] === by[first + 3] ? (by[first + 2] ?? 0) : 0;
    return read && { ...read, powerW: scales[name](read.powerW) * powerRatioFromDb(commonDb) };
  };
  return {
    model: {
      ...model,
      measurement: stepOf('measurement', model.measurement, SLOT.hotSource, 'pads'),
      calibration:
        model.calibration && stepOf('calibration', model.calibration, SLOT.calibrationHotSource, 'calibrationPads'),
      beforeDut: lossesOf('beforeDut', model.beforeDut),
      afterDut: lossesOf('afterDut', model.afterDut),
    },
    match: {
      ...match,
      networks: {
        pads: networksOf('pads'),
        calibrationPads: networksOf('calibrationPads'),
        beforeDut: networksOf('beforeDut'),
        afterDut: networksOf('afterDut'),
      },
    },
    standards: standards.map((each) => ({
      ...each,
      measurement: powerOf('measurement', each, SLOT.hotSource),
      calibration: powerOf('calibration', each, SLOT.calibrationHotSource),
    })),
  };
}

function scalarDoubts(inputs: FitInputs): Doubt[] {
  const slots = lossSlots(inputs.model);
  return errorSources(inputs.model).flatMap(({ bound, effects, addsInQuadrature }) =>
    (addsInQuadrature ? effects.map((effect) => [effect]) : [effects]).map((together) => {
      const deviation = noDeviation(slots);
      for (const [slot, sign] of together) deviation[slot] = sign * bound.value;
      return { term: null, assumed: bound.assumed, inputs: deviated(inputs, deviation) };
    }),
  );
}

function standardDoubts(inputs: FitInputs): Doubt[] {
  const { value: boundK, assumed } = inputs.model.measurement.source.coldBoundK;
  return inputs.standards.flatMap((standard, index) => {
    const changed = (change: Partial<ReadStandard>): FitInputs => ({
      ...inputs,
      standards: inputs.standards.with(index, { ...standard, ...change }),
    });
    const scatter = STEPS.flatMap((step): Doubt[] => {
      const read = standard[step];
      if (!read?.relativeError) return [];
      const moved = { ...read, powerW: read.powerW * (1 + COVERAGE_FACTOR * read.relativeError) };
      const term = step === 'measurement' ? 'scatter' : 'calibration-scatter';
      return [{ term, assumed: false, inputs: changed({ [step]: moved }) }];
    });
    return [
      ...around('noise-parameters', standard.reflection, (reflection) => changed({ reflection })),
      { term: 'noise-parameters', assumed, inputs: changed({ temperatureK: standard.temperatureK + boundK }) },
      ...scatter,
    ];
  });
}

/** A plain loss as a two-port: matched as far as is known, with a round trip of any phase. */
function plainNetwork({ lossDb, reflection }: ModelLoss): LossNetwork {
  const passed = powerRatioFromDb(-lossDb);
  return {
    network: { s11: ZERO, s21: polar(Math.sqrt(passed), 0), s12: ZERO, s22: ZERO },
    input: unknownPhase(reflection),
    output: unknownPhase(reflection),
    roundTrip: unknownPhase({ value: passed, assumed: false }),
  };
}

function lossDoubts(inputs: FitInputs, term: Term, losses: readonly ModelLoss[], ...groups: LossGroup[]): Doubt[] {
  const { match } = inputs;
  return losses.flatMap((loss, index) => {
    const known = (groups[0] && match.networks[groups[0]][index]) ?? plainNetwork(loss);
    const changed = (change: Partial<LossNetwork['network']>): FitInputs => {
      const networks = { ...match.networks };
      const moved = { ...known, network: { ...known.network, ...change } };
      for (const group of groups) networks[group] = networks[group].with(index, moved);
      return { ...inputs, match: { ...match, networks } };
    };
    const { s21, s12 } = known.network;
    const roundTrip = { ...known.roundTrip, value: times(s12, s21) };
    return [
      ...around(term, known.input, ({ value }) => changed({ s11: value })),
      ...around(term, known.output, ({ value }) => changed({ s22: value })),
      ...around(term, roundTrip, ({ value }) => changed({ s12: over(value, s21) })),
    ];
  });
}

function matchDoubts(inputs: FitInputs): Doubt[] {
  const { model, match } = inputs;
  const changed = (change: Partial<Reflections>): FitInputs => ({ ...inputs, match: { ...match, ...change } });
  const isOneSource = match.source === match.calibrationSource;
  const ofSources = (['off', 'change'] as const).flatMap((part) => [
    ...around('mismatch-input', match.source[part], (moved) => {
      const source = { ...match.source, [part]: moved };
      return changed({ source, ...(isOneSource && { calibrationSource: source }) });
    }),
    ...(isOneSource
      ? []
      : around('mismatch-calibration', match.calibrationSource[part], (moved) =>
          changed({ calibrationSource: { ...match.calibrationSource, [part]: moved } }),
        )),
  ]);
  const ofDut = (['input', 'output', 'roundTrip'] as const).flatMap((part) =>
    around(part === 'input' ? 'mismatch-input' : 'mismatch-output', match.dut[part], (moved) =>
      changed({ dut: { ...match.dut, [part]: moved } }),
    ),
  );
  const { pads } = model.measurement.source;
  return [
    ...ofSources,
    ...ofDut,
    ...around('mismatch-output', match.receiver, (receiver) => changed({ receiver })),
    ...(model.shared.pads
      ? lossDoubts(inputs, 'mismatch-input', pads, 'pads', 'calibrationPads')
      : [
          ...lossDoubts(inputs, 'mismatch-input', pads, 'pads'),
          ...lossDoubts(inputs, 'mismatch-calibration', model.calibration?.source.pads ?? [], 'calibrationPads'),
        ]),
    ...lossDoubts(inputs, 'mismatch-input', model.beforeDut, 'beforeDut'),
    ...lossDoubts(inputs, 'mismatch-output', model.afterDut, 'afterDut'),
  ];
}

/** The 95 % limit of the receiver's b, and the root-mean-square error of its c + jd, beyond what its readings show. */
export interface ReceiverDoubt {
  term: Term;
  assumed: boolean;
  bK: number;
  slopeK: number;
}

function receiverDoubts(inputs: FitInputs, { term, assumed, bK, slopeK }: ReceiverDoubt): Doubt[] {
  const partK = Math.SQRT2 * slopeK;
  return [{ bK }, { cK: partK }, { dK: partK }].map((receiverError) => ({
    term,
    assumed,
    inputs: { ...inputs, receiverError },
  }));
}

export function doubtsOf(inputs: FitInputs, ofReceiver: ReceiverDoubt | null): Doubt[] {
  return [
    ...scalarDoubts(inputs),
    ...standardDoubts(inputs),
    ...matchDoubts(inputs),
    ...(ofReceiver ? receiverDoubts(inputs, ofReceiver) : []),
  ];
}

import { InputError } from '../core/errors';
import { between, findBracket } from '../core/table';
import { BOLTZMANN_J_PER_K, dbFromPowerRatio, powerRatioFromDb } from '../noise/units';
import { solveYFactor, type NoiseResponse } from '../noise/y-factor';
import { withAssumedMatch } from './assumed-match';
import type { AveragedPoint } from './averaging';
import {
  calibrationSource,
  feedLossesAt,
  hasLevel,
  imageAhead,
  lossesAt,
  sourceAt,
  type PaddedSource,
} from '../setup/chain';
import { conversionAt } from '../setup/converter';
import type { Flag } from './flags';
import type { ModelSource, PointModel, Step } from './model';
import { withResponse } from './predicted';
import { boundOf, modelLosses, modelSource, reflectionOf } from './model-inputs';
import type { CheckedPoint } from './reading-checks';
import { interpolationBounds } from './uncertainty/interpolation';
import { isRelative, powerUnitOf, type PowerUnit } from '../setup/power-unit';
import type { Setup } from '../setup/setup';
import { isColdOnly, isPlainYFactor, planOf, type Plan } from '../setup/plan';
import { valueAt } from '../setup/number-or-table';

export interface CalibrationPoint extends CheckedPoint {
  response: NoiseResponse | null;
}

/** A point's readings with the model that they and the set-up make. */
export interface ModelledPoint {
  point: CheckedPoint;
  model: PointModel;
  /** Null without a calibration. `response` is null where it has no answer. */
  receiver: { response: NoiseResponse | null; flags: Flag[] } | null;
  /** Whether a linearity check covers this point's level. */
  isLinearityMeasured?: boolean;
}

export function solveCalibration(setup: Setup, points: readonly CheckedPoint[]): CalibrationPoint[] {
  const source = calibrationSource(setup);
  return points.map((point) => ({
    ...point,
    response: solveYFactor(
      { hotW: point.hot?.powerW ?? 0, coldW: point.cold.powerW },
      sourceAt(source, point.frequencyHz),
    ),
  }));
}

function stepOf({ hot, cold }: AveragedPoint, source: ModelSource): Step {
  return {
    source,
    hotW: hot?.powerW ?? null,
    coldW: cold.powerW,
    hotError: hot?.relativeError ?? null,
    coldError: cold.relativeError,
  };
}

/** The receiver as it was calibrated, at one frequency. */
type ReceiverAt = (frequencyHz: number) => { response: NoiseResponse | null; flags: Flag[]; step: Step | null };

/** Of the set-up, this rests on the calibration's source and on `uncertainty` alone. */
export function receiverOf(setup: Setup, calibration: readonly CalibrationPoint[]): ReceiverAt {
  const source = calibrationSource(setup);
  return (frequencyHz) => calibrationAt(setup, source, calibration, frequencyHz);
}

/** Between calibrated points the receiver's noise temperature and its gain in dB are interpolated. */
function calibrationAt(
  setup: Setup,
  source: PaddedSource,
  calibration: readonly CalibrationPoint[],
  frequencyHz: number,
): ReturnType<ReceiverAt> {
  const bracket = findBracket(calibration, frequencyHz);
  const below = bracket?.below.response;
  const above = bracket?.above.response;
  if (!bracket || !below || !above) return { response: null, flags: [], step: null };
  const pair = { below, above, fraction: bracket.fraction };
  const response = {
    noiseTemperatureK: between(pair, (each) => each.noiseTemperatureK),
    wattsPerKelvin: powerRatioFromDb(between(pair, (each) => dbFromPowerRatio(each.wattsPerKelvin))),
  };
  const nearest = bracket.fraction < 0.5 ? bracket.below : bracket.above;
  const step = withResponse(stepOf(nearest, modelSource(setup, source, frequencyHz)), response);
  const interpolation = interpolationBounds(calibration, bracket);
  if (interpolation) step.interpolation = interpolation;
  return { response, flags: bracket.below.flags.concat(bracket.above.flags), step };
}

function knownGain(setup: Setup, plan: Plan, { frequencyHz, readings }: CheckedPoint): PointModel['known'] {
  if (plan.method !== 'gain') return null;
  // A density has already been divided by the bandwidth that it was read in.
  const noiseBandwidthHz = powerUnitOf(readings) === 'dBm/Hz' ? 1 : plan.noiseBandwidthHz;
  return {
    gainDb: valueAt('gainDb', plan.gainDb, frequencyHz),
    gainBoundDb: boundOf(setup, 'knownGainUncertaintyDb', frequencyHz),
    wattsPerKelvin: noiseBandwidthHz === undefined ? null : BOLTZMANN_J_PER_K * noiseBandwidthHz,
    levelBoundDb: boundOf(setup, 'levelUncertaintyDb', frequencyHz),
  };
}

/** With no calibration, the gain method rests on the absolute level of the power in a known bandwidth. */
function requireLevel(plan: Plan, unit: PowerUnit): void {
  if (plan.method === 'gain' && isRelative(unit)) {
    throw new InputError(
      `The gain method needs an absolute level, and these powers are in ${unit}. Add a calibration in ${unit}, or give powers in dBm.`,
    );
  }
  if (plan.uncalibratedRefusal && unit !== 'dBm/Hz') throw new InputError(plan.uncalibratedRefusal);
}

/**
 * Gives the model of each point under one set-up. The source and the input losses are taken at the DUT's input and its
 * image, and all after the DUT at its output's.
 */
export function modellerOf(
  setup: Setup,
  calibration: readonly CalibrationPoint[] | null,
  receiverAt = calibration && receiverOf(setup, calibration),
): (point: CheckedPoint) => ModelledPoint {
  const plan = planOf('measurement', setup);
  const other = setup.calibrationSource ?? {};
  const { beforeDut, afterDut } = setup.losses;
  const pads = plan.feed.atSource;
  const feedLosses = [...pads, ...beforeDut];
  const shared = {
    hot: !hasLevel(other) && !plan.conversion && !isColdOnly(plan),
    cold: other.coldK === undefined,
    pads: other.atSource === undefined && !plan.conversion,
  };
  const isCorrectable = isPlainYFactor(plan);
  const hasOneSource = isCorrectable && !setup.calibrationSource;

  return (point) => {
    const { frequencyHz } = point;
    if (!calibration) requireLevel(plan, powerUnitOf(point.readings));
    const conversion = plan.conversion ? conversionAt(plan.conversion.converter, frequencyHz) : undefined;
    const outputHz = conversion?.ifHz ?? frequencyHz;
    const receiver = receiverAt && receiverAt(outputHz);
    const feed = feedLossesAt(feedLosses, setup.source, frequencyHz, conversion);
    const image = conversion && imageAhead(beforeDut, frequencyHz, conversion);
    const source = (hasOneSource && receiver?.step?.source) || modelSource(setup, plan.feed, frequencyHz, image);
    const model: PointModel = {
      measurement: stepOf(point, source),
      calibration: receiver?.step ?? null,
      shared,
      beforeDut: modelLosses(setup, beforeDut, feed.slice(pads.length), frequencyHz),
      // The receiver was calibrated on the power that enters it, so what a loss reflects is lost to it.
      afterDut: modelLosses(setup, afterDut, lossesAt(afterDut, setup.source, outputHz), outputHz),
      imageRatio: conversion?.imageRatio ?? 0,
      isCorrectable,
      known: knownGain(setup, plan, point),
      reflection: {
        dutInput: reflectionOf(setup, 'dutInputVswr', frequencyHz),
        dutOutput: reflectionOf(setup, 'dutOutputVswr', outputHz),
        receiver: reflectionOf(setup, 'receiverVswr', outputHz),
      },
      instrument: {
        noiseFigureDb: boundOf(setup, 'instrumentNfDb', outputHz),
        gainDb: boundOf(setup, 'instrumentGainDb', outputHz),
        yDb: boundOf(setup, 'instrumentYDb', outputHz),
      },
    };
    return { point, model: withAssumedMatch(model), receiver };
  };
}

export function buildModel(
  setup: Setup,
  point: CheckedPoint,
  calibration: readonly CalibrationPoint[] | null,
): ModelledPoint {
  return modellerOf(setup, calibration)(point);
}

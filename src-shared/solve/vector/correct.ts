import { squaredMagnitude } from '../../noise/phasor';
import { enteringNoiseK, type NoiseNumbers } from '../../noise/two-port';
import type { NoiseResponse } from '../../noise/y-factor';
import { bareTemperatures, type PointModel, type Step } from '../model';
import { predicted } from '../predicted';
import type { Reflections, SourceReflections } from './reflections';
import {
  amplifiedWaveK,
  echoRatio,
  emitThrough,
  emitterOf,
  onReflection,
  unityGain,
  type Emitter,
  type Path,
  type WaveReceiver,
} from './waves';

const NO_NOISE: NoiseNumbers = { aK: 0, bK: 0, cK: 0, dK: 0 };

export type States = Record<'hot' | 'cold', Emitter>;

export function pathsOf(model: PointModel, { networks }: Reflections): Record<keyof Reflections['networks'], Path> {
  return {
    pads: { losses: model.measurement.source.pads, networks: networks.pads },
    calibrationPads: { losses: model.calibration?.source.pads ?? [], networks: networks.calibrationPads },
    beforeDut: { losses: model.beforeDut, networks: networks.beforeDut },
    afterDut: { losses: model.afterDut, networks: networks.afterDut },
  };
}

function statesOf({ source }: Step, reflections: SourceReflections, ...paths: Path[]): States {
  const { hotK, coldK } = bareTemperatures(source);
  const beyond = (start: Emitter): Emitter => paths.reduce<Emitter>(emitThrough, start);
  return {
    hot: beyond(emitterOf(onReflection(reflections), hotK)),
    cold: beyond(emitterOf(reflections.off.value, coldK)),
  };
}

/** The source in each state, as the DUT sees it. */
export function statesAtDut(model: PointModel, match: Reflections): States {
  const { pads, beforeDut } = pathsOf(model, match);
  return statesOf(model.measurement, match.source, pads, beforeDut);
}

/** The source in each state, as the receiver saw it in the calibration. */
export function statesAtReceiver(model: PointModel, match: Reflections): States | null {
  const { calibrationPads } = pathsOf(model, match);
  return model.calibration && statesOf(model.calibration, match.calibrationSource, calibrationPads);
}

/** The line through two readings that are each `slope`·(`inputK` + offset). Null unless it rises. */
function lineThrough(...[cold, hot]: [Reading, Reading]): { slope: number; offsetK: number } | null {
  const slope = (hot.read - cold.read) / (hot.inputK - cold.inputK);
  return slope > 0 && Number.isFinite(slope) ? { slope, offsetK: cold.read / slope - cold.inputK } : null;
}

interface Reading {
  read: number;
  inputK: number;
}

/** Taken to add the same noise temperature in both states, a stage gives a straight line in available terms. */
function available({ reflection, waveK }: Emitter, read: number): Reading {
  const taken = 1 - squaredMagnitude(reflection);
  return { read: read / taken, inputK: waveK / taken };
}

/** The calibration gives the receiver's gain and its noise from 50 Ω. A file adds only how that varies with the source. */
export function calibratedReceiver(model: PointModel, match: Reflections): WaveReceiver | null {
  const states = statesAtReceiver(model, match);
  if (!states || !model.calibration) return null;
  const reflection = match.receiver.value;
  const variation = { ...(match.receiverNoise ?? NO_NOISE), aK: 0 };
  const reading = (state: Emitter, powerW: number): Reading => {
    const read = powerW * echoRatio(state.reflection, reflection);
    return match.receiverNoise
      ? { read, inputK: state.waveK + enteringNoiseK(variation, state.reflection) }
      : available(state, read);
  };
  const { coldW, hotW } = model.calibration;
  const line = lineThrough(reading(states.cold, coldW), reading(states.hot, hotW ?? 0));
  return line && { reflection, wattsPerKelvin: line.slope, noise: { ...variation, aK: line.offsetK } };
}

/**
 * The model with the powers that a perfectly matched bench would have read, so that the scalar solution, its budget
 * and the advice all apply to it. Null where the corrected readings do not rise from cold to hot.
 */
export function correctMismatch(model: PointModel, match: Reflections): PointModel | null {
  const { measurement, calibration } = model;
  // Without a calibration the DUT and all that follows it count as one device, ahead of a noiseless one.
  const receiver = calibration
    ? calibratedReceiver(model, match)
    : { reflection: match.receiver.value, wattsPerKelvin: 1, noise: NO_NOISE };
  if (!receiver) return null;
  const { afterDut } = pathsOf(model, match);
  const following = calibration
    ? afterDut
    : { ...afterDut, losses: afterDut.losses.map(({ lossDb }) => ({ lossDb, temperatureK: 0 })) };
  const [states, dut] = [statesAtDut(model, match), unityGain(match.dut)];
  const reading = (state: Emitter, powerW: number): Reading =>
    available(state, amplifiedWaveK(powerW, state.reflection, dut, following, receiver));
  const line = lineThrough(reading(states.cold, measurement.coldW), reading(states.hot, measurement.hotW ?? 0));
  if (!line) return null;
  const response: NoiseResponse = { wattsPerKelvin: receiver.wattsPerKelvin, noiseTemperatureK: receiver.noise.aK };
  const matched = predicted(
    calibration ? model : { ...model, afterDut: [] },
    { noiseTemperatureK: line.offsetK, gainRatio: line.slope },
    response,
  );
  return { ...matched, afterDut: model.afterDut, match };
}

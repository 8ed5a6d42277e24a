import { noiseFigureDbFromTemperature } from '../noise/units';
import { ASSUMED_INPUTS, LOW_NOISE, reflectionFromVswr } from '../setup/uncertainty-inputs';
import type { Bound, PointModel } from './model';
import { solveModel } from './solver';

/** A stated reflection stays. An assumed one passes from the usual to the low-noise one, with no step in the bar. */
function portOf(
  port: Bound,
  name: 'dutInputVswr' | 'dutOutputVswr' | 'receiverVswr',
  noiseTemperatureK: number | undefined,
): Bound {
  if (!port.assumed || noiseTemperatureK === undefined) return port;
  const noiseFigureDb = noiseFigureDbFromTemperature(Math.max(0, noiseTemperatureK)) ?? 0;
  const { whollyBelowDb, noneAboveDb } = LOW_NOISE;
  const share = Math.min(1, Math.max(0, (noneAboveDb - noiseFigureDb) / (noneAboveDb - whollyBelowDb)));
  const usual = reflectionFromVswr(ASSUMED_INPUTS[name]);
  const lowNoise = reflectionFromVswr(LOW_NOISE[name]);
  return { value: usual + share * (lowNoise - usual), assumed: true };
}

/** The model with the match that its own noise figures suggest, at each port whose VSWR is not stated. */
export function withAssumedMatch(model: PointModel): PointModel {
  const { dutInput, dutOutput, receiver } = model.reflection;
  const solution = dutInput.assumed || dutOutput.assumed || receiver.assumed ? solveModel(model) : null;
  if (!solution) return model;
  const reflection = {
    dutInput: portOf(dutInput, 'dutInputVswr', solution.noiseTemperatureK),
    dutOutput: portOf(dutOutput, 'dutOutputVswr', solution.noiseTemperatureK),
    receiver: portOf(receiver, 'receiverVswr', solution.receiver?.noiseTemperatureK),
  };
  return { ...model, reflection };
}

/** The model with the usual VSWR at each port that has none stated, however quiet its stage. */
export function withUsualMatch(model: PointModel): PointModel {
  const usual = (port: Bound, vswr: number): Bound =>
    port.assumed ? { ...port, value: reflectionFromVswr(vswr) } : port;
  const { dutInput, dutOutput, receiver } = model.reflection;
  const reflection = {
    dutInput: usual(dutInput, ASSUMED_INPUTS.dutInputVswr),
    dutOutput: usual(dutOutput, ASSUMED_INPUTS.dutOutputVswr),
    receiver: usual(receiver, ASSUMED_INPUTS.receiverVswr),
  };
  return { ...model, reflection };
}

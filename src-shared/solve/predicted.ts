import { attenuateSource, chainLosses } from '../noise/losses';
import { powerRatioFromDb } from '../noise/units';
import { aheadOfLossesK, type NoiseResponse } from '../noise/y-factor';
import { bareTemperatures, feedMismatchDb, type PointModel, type Step } from './model';

/** The step with the powers that it would read into `response`. */
export function withResponse(step: Step, { wattsPerKelvin, noiseTemperatureK }: NoiseResponse): Step {
  const { hotK, coldK } = attenuateSource(bareTemperatures(step.source), step.source.pads);
  const hotW = step.hotW === null ? null : wattsPerKelvin * (hotK + noiseTemperatureK);
  return { ...step, hotW, coldW: wattsPerKelvin * (coldK + noiseTemperatureK) };
}

/** The model with the powers that this DUT and receiver would give. It predicts a measurement not yet made. */
export function predicted(
  model: PointModel,
  dut: { noiseTemperatureK: number; gainRatio: number },
  receiver: NoiseResponse,
): PointModel {
  const [input, output] = [chainLosses(model.beforeDut), chainLosses(model.afterDut)];
  const secondStageK = aheadOfLossesK(receiver.noiseTemperatureK, output);
  const gainRatio = dut.gainRatio * powerRatioFromDb(-feedMismatchDb(model));
  const whole = {
    noiseTemperatureK: input.noiseTemperatureK + input.lossRatio * (dut.noiseTemperatureK + secondStageK / gainRatio),
    wattsPerKelvin: (receiver.wattsPerKelvin * gainRatio) / (input.lossRatio * output.lossRatio),
  };
  return {
    ...model,
    measurement: withResponse(model.measurement, whole),
    calibration: model.calibration && withResponse(model.calibration, receiver),
  };
}

import { ZERO, magnitudeOf, polar } from '../../noise/phasor';
import { powerRatioFromDb } from '../../noise/units';
import { ASSUMED_INPUTS } from '../../setup/uncertainty-inputs';
import type { Bound, ModelLoss, ModelSource, PointModel, Step } from '../model';
import { solveModel } from '../solver';
import { ASSUMED_ROUND_TRIP, vnaEstimate } from '../vector/read-reflections';
import { onReflection } from '../vector/waves';
import { NOISE_SLOPE } from './error-sources';
import type { Estimate, LossNetwork, SourceReflections } from '../vector/reflections';

function filed({ value }: Pick<Bound, 'value'>, angleDeg = 0, limit = ASSUMED_INPUTS.reflectionUncertainty): Estimate {
  const assumed = (bound: number): Bound => ({ value: bound, assumed: true });
  return vnaEstimate(polar(value, angleDeg), 0, assumed(ASSUMED_INPUTS.reflectionUncertainty), assumed(limit));
}

function networkOf({ lossDb }: ModelLoss): LossNetwork {
  const passed = powerRatioFromDb(-lossDb);
  const [matched, s21] = [filed({ value: 0 }), polar(Math.sqrt(passed), 0)];
  const network = { s11: ZERO, s21, s12: s21, s22: ZERO };
  return { network, input: matched, output: matched, roundTrip: filed({ value: passed }) };
}

/**
 * The model as it would stand if a VNA had measured every part, for the budget alone. The magnitudes are those that
 * it has, and reflections that add are put at right angles, which gives their mean square.
 */
function withEveryFile(model: PointModel): PointModel {
  const { measurement, calibration, reflection } = model;
  const sourceOf = (source: ModelSource): SourceReflections => ({
    off: filed(source.reflection, 90),
    change: filed(source.matchChange, 0, ASSUMED_INPUTS.sourceChangeUncertainty),
  });
  const match = {
    source: sourceOf(measurement.source),
    calibrationSource: sourceOf((calibration ?? measurement).source),
    dut: {
      input: filed(reflection.dutInput),
      output: filed(reflection.dutOutput),
      roundTrip: filed(ASSUMED_ROUND_TRIP),
    },
    receiver: filed(reflection.receiver, 90),
    receiverNoise: null,
    networks: {
      pads: measurement.source.pads.map(networkOf),
      calibrationPads: calibration?.source.pads.map(networkOf) ?? [],
      beforeDut: model.beforeDut.map(networkOf),
      afterDut: model.afterDut.map(networkOf),
    },
  };
  return { ...model, match };
}

/**
 * A corrected model with only the magnitudes of its files, for the budget alone. The scalar result's own bar is no
 * yardstick for the correction: it rests on a gain that mismatch has moved, and on VSWRs that may be assumed.
 */
export function withMagnitudesAlone({ match, ...model }: PointModel): PointModel {
  if (!match) return model;
  const sizeOf = ({ value }: Estimate, otherwise: Bound): Bound =>
    magnitudeOf(value) > 0 ? { value: magnitudeOf(value), assumed: false } : otherwise;
  const stepOf = (step: Step, filed: SourceReflections): Step => {
    const { source } = step;
    const larger = Math.max(magnitudeOf(filed.off.value), magnitudeOf(onReflection(filed)));
    const reflection = larger > 0 ? { value: larger, assumed: false } : source.reflection;
    return { ...step, source: { ...source, reflection, matchChange: sizeOf(filed.change, source.matchChange) } };
  };
  const { dutInput, dutOutput, receiver } = model.reflection;
  delete model.fitErrors;
  return {
    ...model,
    measurement: stepOf(model.measurement, match.source),
    calibration: model.calibration && stepOf(model.calibration, match.calibrationSource),
    reflection: {
      dutInput: sizeOf(match.dut.input, dutInput),
      dutOutput: sizeOf(match.dut.output, dutOutput),
      receiver: sizeOf(match.receiver, receiver),
    },
  };
}

/** The next step in vector correction, named as advice, with the model that it would give. */
export function correctionProspects(model: PointModel): [string, PointModel][] {
  const { match, isCorrectable } = model;
  const receiver = solveModel(model)?.receiver;
  if (!isCorrectable || !receiver) return [];
  if (!match)
    return [['vector correction, with a VNA’s files of the source, the DUT and the receiver', withEveryFile(model)]];
  if (match.receiverNoise) return [];
  const aK = Math.max(0, receiver.noiseTemperatureK);
  const receiverNoise = { aK, bK: aK / 2, cK: 2 * NOISE_SLOPE * aK, dK: 0 };
  return [['the receiver’s noise parameters', { ...model, match: { ...match, receiverNoise } }]];
}

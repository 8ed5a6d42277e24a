import type { PowerUnit } from '../../src-shared/setup/power-unit';
import { bareTemperatures, type ModelLoss, type PointModel } from '../../src-shared/solve/model';
import { solveModel } from '../../src-shared/solve/solver';
import type { ResultPoint } from '../../src-shared/solve/point';
import { attenuateSource, chainLosses } from '../../src-shared/noise/losses';
import type { SourceTemperatures } from '../../src-shared/noise/source';
import { dbFromPowerRatio, powerRatioFromDb } from '../../src-shared/noise/units';
import { formatFixed } from '../../src-shared/core/quantity';

export interface Correction {
  title: string;
  working: string;
  /** What stands after this step. */
  noiseTemperatureK?: number;
}

const kelvin = (valueK: number): string => `${formatFixed(valueK, 1)} K`;
const decibels = (valueDb: number | null, unit = 'dB'): string => `${formatFixed(valueDb, 3)} ${unit}`;
const totalLoss = (losses: ModelLoss[]): string => decibels(dbFromPowerRatio(chainLosses(losses).lossRatio));

/**
 * The way from the raw powers to one point's result. It ends early where the readings give no answer.
 * Give the model as it was read: a corrected one holds powers that no one measured.
 */
export function correctionsOf(model: PointModel, point: ResultPoint, unit: PowerUnit = 'dBm'): Correction[] {
  return [...readingSteps(model, point, unit), ...solvingSteps(model, point), ...mismatchSteps(point)];
}

function mismatchSteps({ scalarGainDb, gainDb, noiseTemperatureK, noiseParameters }: ResultPoint): Correction[] {
  if (scalarGainDb === undefined || noiseTemperatureK === null) return [];
  const how = noiseParameters ? 'Fitted with the standards, for a 50 Ω source' : 'Solved again with the reflections';
  const gain = gainDb === null ? '' : `, which gives a gain of ${decibels(gainDb)}`;
  return [{ title: 'Mismatch', working: how + gain, noiseTemperatureK }];
}

function readingSteps(
  { measurement: { source }, known }: PointModel,
  point: ResultPoint,
  unit: PowerUnit,
): Correction[] {
  const temperatures = ({ hotK, coldK }: SourceTemperatures): string =>
    known ? `Tc = ${kelvin(coldK)}` : `Th = ${kelvin(hotK)}, Tc = ${kelvin(coldK)}`;
  const bare = bareTemperatures(source);
  const enr = 'enrDb' in source.hot ? `ENR ${decibels(source.hot.enrDb)} gives ` : '';
  const steps = [{ title: 'Source temperatures', working: enr + temperatures(bare) }];
  if (source.pads.length > 0) {
    const working = `${totalLoss(source.pads)} gives ${temperatures(attenuateSource(bare, source.pads))}`;
    steps.push({ title: 'Losses at the source', working });
  }
  const cold = decibels(point.coldDbm, unit);
  if (point.yDb === null) return [...steps, { title: 'Cold power', working: `P = ${cold}` }];
  const y = `${decibels(point.yDb)}, or ${formatFixed(powerRatioFromDb(point.yDb), 4)}`;
  return [...steps, { title: 'Y factor', working: `${decibels(point.hotDbm, unit)} over ${cold} is ${y}` }];
}

function solvingSteps(model: PointModel, point: ResultPoint): Correction[] {
  const solution = model.known && point.noiseTemperatureK === null ? null : solveModel(model);
  if (!solution) return [];
  const { beforeDut, afterDut, known, imageRatio } = model;
  const { systemTemperatureK, receiver, gainRatio } = solution;
  const input = chainLosses(beforeDut);
  const steps: Correction[] = [
    {
      title: 'Whole system',
      working: known ? `P / (k·B·G) − Tc, with a DUT gain of ${decibels(known.gainDb)}` : '(Th − Y·Tc) / (Y − 1)',
      noiseTemperatureK: input.noiseTemperatureK + input.lossRatio * systemTemperatureK,
    },
  ];
  if (beforeDut.length > 0) {
    steps.push({
      title: 'Losses before the DUT',
      working: `Less their ${kelvin(input.noiseTemperatureK)}, then divided by ${totalLoss(beforeDut)}`,
      noiseTemperatureK: systemTemperatureK,
    });
  }
  if (receiver && gainRatio !== null) {
    const gain = `over a gain of ${decibels(dbFromPowerRatio(gainRatio))}`;
    const outputK = chainLosses(afterDut).noiseTemperatureK;
    const behind = afterDut.length > 0 ? ` behind ${totalLoss(afterDut)},` : '';
    if (afterDut.length > 0) {
      steps.push({
        title: 'Losses after the DUT',
        working: `Less their ${kelvin(outputK)} ${gain}`,
        noiseTemperatureK: systemTemperatureK - outputK / gainRatio,
      });
    }
    steps.push({
      title: 'Second stage',
      working: `Less the receiver’s ${kelvin(receiver.noiseTemperatureK)}${behind} ${gain}`,
      noiseTemperatureK: solution.noiseTemperatureK,
    });
  } else {
    steps.push({ title: 'Second stage', working: 'Not removed: the receiver’s own noise is in the figure above.' });
  }
  if (imageRatio > 0 && point.noiseTemperatureK !== null) {
    steps.push({
      title: 'Single sideband',
      working: `The image adds ${decibels(dbFromPowerRatio(1 + imageRatio))}`,
      noiseTemperatureK: point.noiseTemperatureK,
    });
  }
  return steps;
}

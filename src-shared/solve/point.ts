import type { Verdict } from '../setup/limits';
import { T0_K, dbFromPowerRatio, dbmFromWatts, noiseFigureDbFromTemperature } from '../noise/units';
import { budgetOf, type Contribution } from './uncertainty/budget';
import type { Flag } from './flags';
import type { NoiseParameterFields } from './noise-parameters/fitted';
import { singleSidebandK, type ModelSource } from './model';
import { Solver, solveModel, type Solution } from './solver';
import type { CorrectedPoint } from './vector/corrected-point';

export interface ResultPoint extends NoiseParameterFields {
  /** At the DUT's input. */
  frequencyHz: number;
  /** The width of the band, centred on the frequency, that the point is the mean of. Null if it was read in zero span. */
  bandHz: number | null;
  /** Only in a receiver's noise against its gain: the gain that was set, and whether it is this frequency's best. */
  receiverGainDb?: number;
  isBestGain?: boolean;
  /** The DUT's, and for a converter single-sideband. Without a calibration it equals `systemNoiseFigureDb`. */
  noiseFigureDb: number | null;
  gainDb: number | null;
  /** With vector correction: what the two figures above would be without it. */
  scalarNoiseFigureDb?: number | null;
  scalarGainDb?: number | null;
  noiseTemperatureK: number | null;
  /** The DUT and all that follows it, referred to the DUT's input. */
  systemNoiseFigureDb: number | null;
  receiverNoiseFigureDb: number | null;
  /** For a converter with an image response: its noise figure to a signal that fills both sidebands. */
  dsbNoiseFigureDb: number | null;
  /** These three are null in the gain method. */
  yDb: number | null;
  enrDb: number | null;
  hotDbm: number | null;
  /** Null only in an imported result. */
  coldDbm: number | null;
  /** One standard deviation of the noise figure. */
  repeatabilityDb: number | null;
  /** Of the noise figure: the root-sum-square of `budget`. */
  uncertaintyDb: number | null;
  gainUncertaintyDb: number | null;
  budget: Contribution[];
  flags: Flag[];
  /** Null where no limit applies. */
  verdict: Verdict | null;
}

export function solvePoint({ point, model, scalar, receiver }: CorrectedPoint): ResultPoint {
  const { hotW, coldW, source } = (scalar ?? model).measurement;
  const { imageRatio } = model;
  const solver = new Solver(model);
  const anySolution = receiver && !receiver.response && model.known ? null : solver.solution();
  // Where a calibration has no answer, the system's figure must not pass for the DUT's.
  const solution = receiver && !receiver.response ? null : anySolution;
  const budget = solution && budgetOf(model, solution, { solver });

  const flags = [...point.flags];
  const rises = ({ measurement: step } = model): boolean => step.hotW === null || step.hotW > step.coldW;
  if (!rises(model) || !rises(scalar)) flags.push('y-not-above-one');
  if (solution && solution.noiseTemperatureK < 0) flags.push('negative-noise-figure');
  if (receiver) {
    if (receiver.flags.includes('overload') && !flags.includes('overload')) flags.push('overload');
    const isSound =
      receiver.flags.every((flag) => flag === 'overload') && (receiver.response?.noiseTemperatureK ?? -1) >= 0;
    if (!isSound) flags.push('calibration-unusable');
  }

  const gainDbOf = (solved: Solution | null): number | null =>
    solved?.gainRatio ? dbFromPowerRatio(solved.gainRatio / (1 + imageRatio)) : null;
  const noiseTemperatureK = solution && singleSidebandK(solution.noiseTemperatureK, imageRatio);
  const result: ResultPoint = {
    frequencyHz: point.frequencyHz,
    bandHz: point.readings[0]?.bandHz ?? null,
    noiseFigureDb: figureOf(noiseTemperatureK),
    gainDb: gainDbOf(solution),
    noiseTemperatureK,
    systemNoiseFigureDb: figureOf(anySolution && singleSidebandK(anySolution.systemTemperatureK, imageRatio)),
    receiverNoiseFigureDb: figureOf(((scalar && solution?.receiver) ?? receiver?.response)?.noiseTemperatureK),
    dsbNoiseFigureDb: imageRatio > 0 ? figureOf(solution?.noiseTemperatureK) : null,
    yDb: hotW === null ? null : dbFromPowerRatio(hotW / coldW),
    enrDb: hotW === null ? null : paddedEnrDb(source),
    hotDbm: hotW === null ? null : dbmFromWatts(hotW),
    coldDbm: dbmFromWatts(coldW),
    repeatabilityDb: budget?.repeatabilityDb ?? null,
    uncertaintyDb: budget?.uncertaintyDb ?? null,
    gainUncertaintyDb: budget?.gainUncertaintyDb ?? null,
    budget: budget?.contributions ?? [],
    flags,
    verdict: null,
  };
  if (!scalar) return result;

  const scalarSolution = receiver?.response !== null ? solveModel(scalar) : null;
  // The scalar figures are listed next after the corrected ones.
  const { frequencyHz, bandHz, noiseFigureDb, gainDb } = result;
  const scalarNoiseFigureDb = figureOf(scalarSolution?.noiseTemperatureK);
  const scalarGainDb = gainDbOf(scalarSolution);
  return Object.assign({ frequencyHz, bandHz, noiseFigureDb, gainDb, scalarNoiseFigureDb, scalarGainDb }, result);
}

function paddedEnrDb({ hot, coldK, pads }: ModelSource): number {
  const bareDb = 'enrDb' in hot ? hot.enrDb : dbFromPowerRatio((hot.hotK - coldK) / T0_K);
  return pads.reduce((enrDb, pad) => enrDb - pad.lossDb, bareDb);
}

function figureOf(noiseTemperatureK: number | null | undefined): number | null {
  return noiseTemperatureK === null || noiseTemperatureK === undefined
    ? null
    : noiseFigureDbFromTemperature(noiseTemperatureK);
}

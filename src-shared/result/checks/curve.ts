import { FLAGS, LOADS_ADVICE } from '../../core/catalogues/flags';
import type { CalibrationPoint } from '../../solve/build-model';
import type { Flag } from '../../solve/flags';
import { adviceFor, type Warning } from '../../core/warnings';
import { planOf } from '../../setup/plan';
import type { Setup } from '../../setup/setup';
import { attenuateSource } from '../../noise/losses';
import { dbFromPowerRatio } from '../../noise/units';
import { formatFrequency } from '../../core/quantity';
import { checkBandwidth } from './bandwidth';
import { checkCalibrationFit, checkDutInCalibration } from './calibration';
import { deliveredBy, where, type Circumstances, type SolvedPoint } from './common';
import { checkDrift } from './drift';
import { checkEntries } from './entries';
import { checkGuidelines, checkSmallY, type GuidelineMargins } from './guidelines';
import { checkImage } from './image';
import { interferedPoints, pointsWithInterferedCalibration } from './interference';
import { checkLevels } from './levels';
import { checkMatch } from './match';
import { checkNoiseParameters } from './noise-parameters';
import { checkParts } from './parts';
import { checkScatterKnown } from './scatter';

/** Adds the flags that only the whole curve can show to `points`, and gives all the warnings, those of flags first. */
export function checkCurve(
  setup: Setup,
  points: readonly SolvedPoint[],
  calibration: readonly CalibrationPoint[] | null,
  known: Circumstances,
): { warnings: Warning[]; guidelineMarginsDb: GuidelineMargins } {
  const raise = (flag: Flag, flagged: readonly SolvedPoint[]): void => {
    for (const { result } of flagged) result.flags.push(flag);
  };
  raise('interference', interferedPoints(points, known.carriersHz));
  if (calibration) raise('calibration-interference', pointsWithInterferedCalibration(setup, points, calibration));
  if (known.foreignCalibration) raise('calibration-simulated', points);

  // Advice that rests on a flagged point would only distract from the flag.
  const trusted = points.filter(({ result }) => result.flags.length === 0);
  const guidelines = checkGuidelines(trusted, known.kind);
  const warnings = [
    ...flagWarnings(points, planOf('measurement', setup).method === 'loads'),
    ...checkEntries(setup, points),
    ...checkParts(
      setup,
      points.map(({ point }) => point.frequencyHz),
    ),
    ...checkDutInCalibration(setup, points, known),
    ...checkLevels(setup, points, known),
    ...checkBandwidth(points, known),
    ...checkImage(setup, points, known),
    ...checkMatch(setup, trusted),
    ...checkNoiseParameters(points, known),
    ...checkDrift(trusted, known),
    ...checkSmallY(trusted),
    ...guidelines.warnings,
    ...checkScatterKnown(points, calibration),
    ...(calibration ? checkCalibrationFit(points, known) : []),
  ];
  return { warnings, guidelineMarginsDb: guidelines.margins };
}

function flagWarnings(points: readonly SolvedPoint[], hasLoads: boolean): Warning[] {
  const doubted = points.filter(({ result }) => result.flags.length > 0);
  return (Object.keys(FLAGS) as Flag[]).flatMap((flag) => {
    const flagged = doubted.filter(({ result }) => result.flags.includes(flag));
    const [first] = flagged;
    if (!first) return [];
    const detail = flag === 'negative-noise-figure' ? largestY(first) : '';
    const advice = (hasLoads && LOADS_ADVICE[flag]) || adviceFor(flag);
    return [{ code: flag, message: `${where(flagged)}: ${advice}${detail}` }];
  });
}

/** A DUT and a receiver that added no noise would read Th/Tc. */
function largestY({ model, result: { yDb, frequencyHz } }: SolvedPoint): string {
  if (yDb === null) return '';
  const { hotK, coldK } = attenuateSource(deliveredBy(model.measurement), model.beforeDut);
  const largestDb = dbFromPowerRatio(hotK / coldK);
  if (!Number.isFinite(largestDb)) return '';
  return ` At ${formatFrequency(frequencyHz)} Y is ${yDb.toFixed(3)} dB; even with a noiseless DUT and receiver it cannot pass ${largestDb.toFixed(3)} dB.`;
}

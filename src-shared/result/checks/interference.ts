import type { AveragedPoint } from '../../solve/averaging';
import type { CalibrationPoint } from '../../solve/build-model';
import { receiverFrequencyHz } from '../../setup/converter';
import type { Setup } from '../../setup/setup';
import { between, findBracket, type Bracket } from '../../core/table';
import { totalLossDb } from '../../noise/losses';
import { DB_PER_RELATIVE_POWER, T0_K, dbFromPowerRatio, powerRatioFromDb } from '../../noise/units';
import { remembering } from '../../core/remembered';
import { median } from '../../core/statistics';
import { deliveredBy, type SolvedPoint } from './common';

const SMALLEST_JUMP_DB = 0.2;
/** With too few neighbours to show how rough the curve is, only a large jump counts. */
const SMALLEST_COARSE_JUMP_DB = 1;
const FEWEST_STEPS = 4;
const FLANK_STEPS = 10;
const WIDEST_POINTS = 5;
/** A jump must be this many times both the point's scatter and the usual step between its neighbours. */
const STANDS_OUT = 6;
/** A carrier in the calibration that moves the DUT's noise figure by less is harmless. */
const HARMLESS_DB = 0.02;

/** A cold reading as the product of a gain and a noise temperature, both in dB. */
interface Sample<Owner> {
  owner: Owner;
  noiseDb: number;
  gainDb: number;
  /** Of hot over hot − cold. */
  growthDb: number;
  scatterDb: number;
}

type Powers = Pick<AveragedPoint, 'hot' | 'cold'>;

function sampleOf<Owner>(owner: Owner, { hot, cold }: Powers, wattsPerKelvin: number): Sample<Owner> | null {
  if (!(wattsPerKelvin > 0)) return null;
  const growth = hot ? hot.powerW / (hot.powerW - cold.powerW) : 1;
  const scatterDb = DB_PER_RELATIVE_POWER * growth * Math.hypot(hot?.relativeError ?? 0, cold.relativeError ?? 0);
  const noiseDb = dbFromPowerRatio(cold.powerW / wattsPerKelvin);
  return { owner, noiseDb, gainDb: dbFromPowerRatio(wattsPerKelvin), growthDb: dbFromPowerRatio(growth), scatterDb };
}

/**
 * A carrier adds the same power to hot and cold, which leaves their difference, the gain, as it was. One that only
 * the cold state sees, as on the sky, leaves the hot power instead. Either raises the cold power, which a notch does not.
 */
function isAddedPower(own: Sample<unknown>, around: Bracket<Sample<unknown>>, jumpDb: number): boolean {
  const slackDb = jumpDb / 3;
  const gainChangeDb = own.gainDb - between(around, (each) => each.gainDb);
  const hotChangeDb = gainChangeDb + own.growthDb - between(around, (each) => each.growthDb);
  return gainChangeDb < slackDb && Math.max(gainChangeDb, hotChangeDb) > -slackDb && jumpDb + gainChangeDb > slackDb;
}

/**
 * Finds where the noise jumps, and judges each point of a jump by itself.
 * A jump must come down again on both sides, which a slope, a step or a band edge does not. Gives each jump in dB.
 */
function findJumps<Owner>(sampled: readonly (Sample<Owner> | null)[]): Map<Owner, number> {
  const samples = sampled.filter((each) => each !== null);
  const jumps = new Map<Owner, number>();
  samples.forEach((left, start) => {
    let lowest = left;
    for (let width = 1; width <= WIDEST_POINTS; width++) {
      const last = samples[start + width];
      const right = samples[start + width + 1];
      if (!last || !right || last.noiseDb - left.noiseDb < SMALLEST_JUMP_DB) return;
      if (width === 1 || last.noiseDb < lowest.noiseDb) lowest = last;
      const floorDb = Math.max(left.noiseDb, right.noiseDb);
      const jumpDb = lowest.noiseDb - floorDb;
      if (jumpDb < Math.max(SMALLEST_JUMP_DB, STANDS_OUT * Math.max(left.scatterDb, right.scatterDb))) continue;
      if (jumpDb < roughnessLimitDb(samples, start, width)) continue;
      samples.slice(start + 1, start + width + 1).forEach((own, index) => {
        const around = { below: left, above: right, fraction: (index + 1) / (width + 1) };
        if (isAddedPower(own, around, own.noiseDb - floorDb)) jumps.set(own.owner, own.noiseDb - floorDb);
      });
    }
  });
  return jumps;
}

/** The same jump, of a point in zero span over the swept band around it. It needs no neighbours, so serves at the ends. */
export function standsAboveBand(point: Powers, band: Powers): boolean {
  const [own, around] = [point, band].map((each) => sampleOf(null, each, (each.hot?.powerW ?? 0) - each.cold.powerW));
  if (!own || !around) return false;
  const jumpDb = own.noiseDb - around.noiseDb;
  const leastDb = Math.max(SMALLEST_JUMP_DB, STANDS_OUT * Math.max(own.scatterDb, around.scatterDb));
  return jumpDb >= leastDb && Math.abs(own.gainDb - around.gainDb) < jumpDb / 3;
}

/** The largest jump that the ripple or scatter on either side could explain. */
function roughnessLimitDb(samples: readonly Sample<unknown>[], start: number, width: number): number {
  const end = start + width + 1;
  const flanks = [
    samples.slice(Math.max(0, start - FLANK_STEPS), start + 1),
    samples.slice(end, end + FLANK_STEPS + 1),
  ];
  const stepsDb = flanks.flatMap((flank) =>
    flank.slice(1).map((each, index) => each.noiseDb - (flank[index] ?? each).noiseDb),
  );
  if (stepsDb.length < FEWEST_STEPS) return width === 1 ? SMALLEST_COARSE_JUMP_DB : Infinity;
  // The upper of the two middle steps, because a ripple of three points a cycle has many steps of nothing.
  return -STANDS_OUT * median(stepsDb.map((stepDb) => -Math.abs(stepDb)));
}

/** `carriersHz` are the points at which the run itself found a carrier. */
export function interferedPoints(points: readonly SolvedPoint[], carriersHz: readonly number[] = []): SolvedPoint[] {
  const samples = points.map((solved) => {
    const { point, model, receiver } = solved;
    if (!point.hot) {
      const receiverWattsPerKelvin = receiver?.response?.wattsPerKelvin ?? model.known?.wattsPerKelvin ?? 0;
      return sampleOf(solved, point, receiverWattsPerKelvin * powerRatioFromDb(model.known?.gainDb ?? 0));
    }
    const { hotK, coldK } = deliveredBy(model.measurement);
    return sampleOf(solved, point, (point.hot.powerW - point.cold.powerW) / (hotK - coldK));
  });
  const [jumps, found] = [findJumps(samples), new Set(carriersHz)];
  if (jumps.size + found.size === 0) return [];
  return points.filter((solved) => jumps.has(solved) || found.has(solved.point.frequencyHz));
}

/** Most edits leave the calibration as it was. */
const calibrationJumpsOf = remembering(
  (calibration: readonly CalibrationPoint[]) =>
    findJumps(calibration.map((each) => sampleOf(each, each, each.response?.wattsPerKelvin ?? 0))),
  new WeakMap(),
);

/** The points whose correction leans on a calibration point that caught a carrier. */
export function pointsWithInterferedCalibration(
  setup: Setup,
  points: readonly SolvedPoint[],
  calibration: readonly CalibrationPoint[],
): SolvedPoint[] {
  const jumps = calibrationJumpsOf(calibration);
  if (jumps.size === 0) return [];
  const addedK = (each: CalibrationPoint): number =>
    (each.cold.powerW / (each.response?.wattsPerKelvin ?? Infinity)) * (1 - powerRatioFromDb(-(jumps.get(each) ?? 0)));
  return points.filter(({ model, result: { frequencyHz, gainDb, noiseTemperatureK } }) => {
    const bracket = findBracket(calibration, receiverFrequencyHz(setup, frequencyHz));
    if (!bracket || gainDb === null || noiseTemperatureK === null) return false;
    const errorK = between(bracket, addedK) / powerRatioFromDb(gainDb - totalLossDb(model.afterDut));
    return (DB_PER_RELATIVE_POWER * errorK) / Math.abs(T0_K + noiseTemperatureK) > HARMLESS_DB;
  });
}

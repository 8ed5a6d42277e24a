import { antennasOf, mainEdge, worstEdge } from './edges';
import { profileOf, type Profile } from './profile';
import { smoothEarthLossDb, type Surface } from './smooth-earth';

/** One knife edge where the two antennas' horizon rays cross, and an empirical correction. */
function bullingtonLossDb(profile: Profile): number {
  const { distanceM, transmitterAltitudeM: startM, receiverAltitudeM: endM } = profile;
  let edge = mainEdge(profile);
  if (edge.nu > 1e-6) {
    let [startSlope, endSlope] = [-Infinity, -Infinity];
    for (const point of profile.points.slice(1, -1)) {
      startSlope = Math.max(startSlope, (point.groundM - startM) / point.distanceM);
      endSlope = Math.max(endSlope, (point.groundM - endM) / (distanceM - point.distanceM));
    }
    const crossingM = (endM - startM + endSlope * distanceM) / (startSlope + endSlope);
    const crossing = { distanceM: crossingM, groundM: startM + startSlope * crossingM };
    edge = worstEdge([crossing], ...antennasOf(profile), profile.wavelengthM);
  }
  return edge.lossDb + (1 - Math.exp(-edge.lossDb / 6)) * (10 + 0.02e-3 * distanceM);
}

/** The antennas' heights above the straight line that fits the ground best, lowered under any obstruction. */
function effectiveHeightsM({ points, distanceM, transmitterAltitudeM, receiverAltitudeM }: Profile): [number, number] {
  let [area, moment, blockedM, startSlope, endSlope] = [0, 0, 0, 0, 0];
  points.forEach(({ distanceM: d, elevationM: h, rayM }, index) => {
    const before = points[index - 1];
    if (!before) return;
    const { distanceM: d0, elevationM: h0 } = before;
    area += (d - d0) * (h + h0);
    moment += (d - d0) * (h * (2 * d + d0) + h0 * (d + 2 * d0));
    if (h <= rayM) return;
    blockedM = Math.max(blockedM, h - rayM);
    startSlope = Math.max(startSlope, (h - rayM) / d);
    endSlope = Math.max(endSlope, (h - rayM) / (distanceM - d));
  });
  const lowering = blockedM > 0 ? blockedM / (startSlope + endSlope) : 0;
  const startM = (2 * area * distanceM - moment) / distanceM ** 2 - lowering * startSlope;
  const endM = (moment - area * distanceM) / distanceM ** 2 - lowering * endSlope;
  return [
    transmitterAltitudeM - Math.min(startM, points[0]?.elevationM ?? 0),
    receiverAltitudeM - Math.min(endM, points.at(-1)?.elevationM ?? 0),
  ];
}

/** The delta-Bullington method of ITU-R P.1812-6 §4.3.4. `curveDb` is the part of the loss that edges miss. */
export function deltaBullington(
  profile: Profile,
  frequencyHz: number,
  surface: Surface,
): { lossDb: number; curveDb: number } {
  const { distanceM, wavelengthM, kFactor } = profile;
  const [transmitterHeightM, receiverHeightM] = effectiveHeightsM(profile);
  const level = profile.points.map((point) => ({ distanceM: point.distanceM, elevationM: 0 }));
  const levelDb = bullingtonLossDb(profileOf(level, [transmitterHeightM, receiverHeightM], wavelengthM, kFactor));
  const sphereDb = smoothEarthLossDb({ distanceM, frequencyHz, transmitterHeightM, receiverHeightM }, kFactor, surface);
  const curveDb = Math.max(sphereDb - levelDb, 0);
  return { lossDb: bullingtonLossDb(profile) + curveDb, curveDb };
}

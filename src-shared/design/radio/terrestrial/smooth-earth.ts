import { EARTH_RADIUS_M, earthBulgeM, horizonM } from '../../site/refraction';
import { wavelengthM } from '../aperture';
import type { Hop } from './empirical';
import { fresnelRadiusM } from './profile';

export interface Surface {
  vertical: boolean;
  sea: boolean;
}

const { log10, sqrt, cbrt } = Math;

/** The first term of the residue series. */
function firstTermLossDb(hop: Hop, kFactor: number, { vertical, sea }: Surface): number {
  const [ghz, radiusKm] = [hop.frequencyHz / 1e9, (kFactor * EARTH_RADIUS_M) / 1e3];
  const [permittivity, conductivitySPerM] = sea ? [80, 5] : [22, 0.003];
  const conduction = (18 * conductivitySPerM) / ghz;
  const horizontal = 0.036 / cbrt(radiusKm * ghz) / sqrt(Math.hypot(permittivity - 1, conduction));
  const k = vertical ? horizontal * Math.hypot(permittivity, conduction) : horizontal;
  const beta = (1 + 1.6 * k ** 2 + 0.67 * k ** 4) / (1 + 4.5 * k ** 2 + 1.53 * k ** 4);
  const x = (21.88 * beta * cbrt(ghz / radiusKm ** 2) * hop.distanceM) / 1e3;
  const distanceDb = x >= 1.6 ? 11 + 10 * log10(x) - 17.6 * x : -20 * log10(x) - 5.6488 * x ** 1.425;
  const heightGainDb = (heightM: number): number => {
    const b = 0.9575 * beta ** 2 * cbrt(ghz ** 2 / radiusKm) * heightM;
    const gainDb = b > 2 ? 17.6 * sqrt(b - 1.1) - 5 * log10(b - 1.1) - 8 : 20 * log10(b + 0.1 * b ** 3);
    return Math.max(gainDb, 2 + 20 * log10(k));
  };
  return -distanceDb - heightGainDb(hop.transmitterHeightM) - heightGainDb(hop.receiverHeightM);
}

/** Diffraction around a smooth sphere, beyond free space, as in ITU-R P.1812-6 §4.3.2. */
export function smoothEarthLossDb(hop: Hop, kFactor: number, surface: Surface): number {
  const { distanceM, transmitterHeightM: h1M, receiverHeightM: h2M } = hop;
  const sightM = horizonM(h1M, kFactor) + horizonM(h2M, kFactor);
  if (distanceM >= sightM) return firstTermLossDb(hop, kFactor, surface);
  const c = (h1M - h2M) / (h1M + h2M);
  const m = distanceM ** 2 / (4 * kFactor * EARTH_RADIUS_M * (h1M + h2M));
  const b = 2 * sqrt((m + 1) / (3 * m)) * Math.cos((Math.PI + Math.acos(1.5 * c * sqrt((3 * m) / (m + 1) ** 3))) / 3);
  const [d1M, d2M] = [(distanceM * (1 + b)) / 2, (distanceM * (1 - b)) / 2];
  const clearanceM = (h1M * d2M + h2M * d1M) / distanceM - earthBulgeM(d1M, d2M, kFactor);
  const neededM = 0.552 * fresnelRadiusM(d1M, d2M, wavelengthM(hop.frequencyHz));
  if (clearanceM > neededM) return 0;
  const grazingDb = firstTermLossDb(hop, kFactor * (distanceM / sightM) ** 2, surface);
  return (1 - clearanceM / neededM) * Math.max(grazingDb, 0);
}

import { InputError } from '../../core/errors';
import { powerRatioFromDb } from '../../noise/units';

export const RADIANS_PER_DEG = Math.PI / 180;
/** The main lobe is taken as Gaussian: exp(−4·ln 2·(θ/θ3dB)²). */
const GAUSSIAN = 4 * Math.LN2;
const RINGS = 200;
const SPOKES = 64;

/** 12·Σ(θ/θ3dB)² dB, from "Satellite TVRO G/T calculations", eq. 36. It holds only in the main lobe. */
export function pointingLossDb(errorsDeg: readonly number[], beamwidthDeg: number): number {
  const errorDeg = Math.hypot(...errorsDeg);
  if (errorDeg > beamwidthDeg) {
    throw new InputError(
      `A pointing error of ${errorDeg.toPrecision(3)}° is more than the beamwidth of ${beamwidthDeg.toPrecision(3)}°, where the loss depends on nulls and sidelobes.`,
    );
  }
  return 12 * (errorDeg / beamwidthDeg) ** 2;
}

/** The main lobe's relative gain, averaged over an evenly bright disc whose centre is `offsetDeg` off the axis. */
export function discResponse(diameterDeg: number, beamwidthDeg: number, offsetDeg = 0): number {
  const [radius, offset] = [diameterDeg / 2 / beamwidthDeg, offsetDeg / beamwidthDeg];
  if (radius === 0) return Math.exp(-GAUSSIAN * offset ** 2);
  const exponent = GAUSSIAN * radius ** 2;
  if (offset === 0) return -Math.expm1(-exponent) / exponent;
  // Only the part of the disc within four beamwidths of the axis counts, so a narrow beam is sampled as finely as a wide one.
  const [inner, outer] = [Math.max(0, offset - 4), Math.min(radius, offset + 4)];
  if (inner >= outer) return 0;
  const [step, turn] = [(outer - inner) / RINGS, (offset > 4 ? Math.asin(4 / offset) : Math.PI) / SPOKES];
  let sum = 0;
  for (let ring = 0.5; ring < RINGS; ring++) {
    const r = inner + ring * step;
    for (let spoke = 0.5; spoke < SPOKES; spoke++) {
      sum += r * Math.exp(-GAUSSIAN * (r ** 2 + offset ** 2 - 2 * r * offset * Math.cos(spoke * turn)));
    }
  }
  return (2 * sum * step * turn) / (Math.PI * radius ** 2);
}

/** The part of the whole pattern that lies in the main lobe. A real antenna's is below 1. */
export function beamEfficiency(directivityDbi: number, beamwidthDeg: number): number {
  return (powerRatioFromDb(directivityDbi) * (beamwidthDeg * RADIANS_PER_DEG) ** 2) / (4 * GAUSSIAN);
}

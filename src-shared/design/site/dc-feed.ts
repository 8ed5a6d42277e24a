import { InputError } from '../../core/errors';
import { METRES_PER_FOOT } from '../../core/unit-sizes';

export const WIRE_REFERENCE_K = 293.15;
export const AWG_RANGE = [1, 40] as const;
/** Annealed copper at 20 °C, the international standard (IACS). */
const COPPER_OHM_MM2_PER_M = 1 / 58;
const COPPER_PER_K = 0.00393;

/** Two-conductor SO cord, thinnest first: Reeve, “BETRS Radio Engineering Guide”, table 20. */
const SO_CORD = [
  [16, 0.476, 13, 10],
  [14, 0.299, 18, 15],
  [12, 0.188, 25, 20],
  [10, 0.11, 30, 25],
  [8, 0.07, 40, 35],
  [6, 0.0436, 55, 40],
  [4, 0.0274, 70, 60],
  [2, 0.0179, 95, 80],
] as const satisfies (readonly [awg: number, ohmPer100Ft: number, ampacityA: number, fuseA: number])[];

export type WireKind = 'cord' | 'solid';

export interface Wire {
  awg: number | null;
  areaMm2: number;
  /** Of one conductor at 20 °C. */
  ohmPerM: number;
  ampacityA: number | null;
  fuseA: number | null;
}

/** The gauge's definition: 36 AWG is 0.005 in across, and 39 steps make a ratio of 92. */
function awgAreaMm2(awg: number): number {
  return (Math.PI / 4) * (0.127 * 92 ** ((36 - awg) / 39)) ** 2;
}

export function copperWire(areaMm2: number): Wire {
  return { awg: null, areaMm2, ohmPerM: COPPER_OHM_MM2_PER_M / areaMm2, ampacityA: null, fuseA: null };
}

/** Every size of one kind, thinnest first. */
export function wiresOf(kind: WireKind): Wire[] {
  if (kind === 'cord') {
    return SO_CORD.map(([awg, ohmPer100Ft, ampacityA, fuseA]) => {
      return { awg, areaMm2: awgAreaMm2(awg), ohmPerM: ohmPer100Ft / (100 * METRES_PER_FOOT), ampacityA, fuseA };
    });
  }
  const [thickest, thinnest] = AWG_RANGE;
  const gauges = Array.from({ length: thinnest - thickest + 1 }, (_, index) => thinnest - index);
  return gauges.map((awg) => ({ ...copperWire(awgAreaMm2(awg)), awg }));
}

export function gaugedWire(kind: WireKind, awg: number): Wire {
  const wires = wiresOf(kind);
  const wire = wires.find((each) => each.awg === awg);
  if (wire) return wire;
  throw new InputError(
    `There is no ${awg} AWG ${kind} listed. The sizes are ${wires.map((each) => each.awg).join(', ')}.`,
  );
}

/** Out and back, along a run of `lengthM`. */
export function loopOhm({ ohmPerM }: Wire, lengthM: number, temperatureK: number): number {
  return 2 * lengthM * ohmPerM * (1 + COPPER_PER_K * (temperatureK - WIRE_REFERENCE_K));
}

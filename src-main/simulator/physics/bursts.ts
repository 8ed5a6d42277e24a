import type { BenchModel } from './model';

/** Over more slots than this the share is as good as the duty. */
const MOST_SLOTS = 2000;

/** The share of a span of time that bursts fill. Time is cut into slots of one burst, each filled or not by chance. */
export function burstShare(
  { seconds: slotSeconds, duty }: NonNullable<BenchModel['bursts']>,
  startSeconds: number,
  spanSeconds: number,
  seed: number,
): number {
  const [start, end] = [startSeconds / slotSeconds, (startSeconds + spanSeconds) / slotSeconds];
  if (!(end > start) || end - start > MOST_SLOTS) return duty;
  let filled = 0;
  for (let slot = Math.floor(start); slot < end; slot++) {
    if (chanceOf(slot, seed) < duty) filled += Math.min(end, slot + 1) - Math.max(start, slot);
  }
  return filled / (end - start);
}

/** A hash from 0 to 1, so that a slot is the same however often it is looked at. The multipliers are MurmurHash3's. */
function chanceOf(slot: number, seed: number): number {
  let bits = slot ^ Math.imul(seed + 1, 0x9e3779b9);
  bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
}

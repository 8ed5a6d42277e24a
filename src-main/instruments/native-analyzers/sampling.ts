/**
 * A sample detector gives 8,000 to 18,000 samples a second, where a power detector gives a million. This long puts the
 * 0.9 dB of Y that a 15 dB source makes on a receiver with no preamplifier well clear of the scatter.
 */
export const SAMPLING_SECONDS_PER_STATE = 1.5;

/**
 * Takes as many short sweeps as fit in `seconds`, and at least one. The clock ends it early, because an old
 * instrument can take longer to send a trace than to sweep it.
 */
export async function collectSweeps(
  seconds: number,
  sweepSeconds: number,
  sweep: () => Promise<number[]>,
): Promise<number[][]> {
  const endMs = performance.now() + seconds * 1000;
  const count = Math.round(seconds / sweepSeconds);
  const sweeps: number[][] = [];
  do sweeps.push(await sweep());
  while (sweeps.length < count && performance.now() < endMs);
  return sweeps;
}

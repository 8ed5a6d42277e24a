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

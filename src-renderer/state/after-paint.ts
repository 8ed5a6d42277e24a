/** A hidden window paints nothing, and must not wait for ever. */
const LONGEST_WAIT_MS = 100;

/** Resolves once the next frame is painted, so that work which can wait does not hold up the curve after an edit. */
export function afterPaint(): Promise<void> {
  return new Promise((resolve) => {
    requestAnimationFrame(() => setTimeout(resolve));
    setTimeout(resolve, LONGEST_WAIT_MS);
  });
}

const HALVINGS = 48;

/** The point between `fails` and `holds`, in either order, at which `test` turns true. It is true at the answer. */
export function bisect(test: (x: number) => boolean, fails: number, holds: number): number {
  for (let count = 0; count < HALVINGS; count++) {
    const middle = (fails + holds) / 2;
    if (test(middle)) holds = middle;
    else fails = middle;
  }
  return holds;
}

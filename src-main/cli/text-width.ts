import { createRequire } from 'node:module';

type StringWidth = typeof import('string-width');

/** Latin and Greek letters, dashes and the signs of our units, which take one column each. */
const NARROW = /^[ -~¡-¬®-ÿΑ-Ρα-ωΣ-Ω–—‘’“”…−≤≥]*$/;

/** string-width's Unicode tables take a sixth of a command's start, so they wait where Node can load them on demand. */
let library: StringWidth | null = process.features.require_module ? null : await import('string-width');

/** The columns that text takes in a terminal. */
export function textWidth(text: string): number {
  if (NARROW.test(text)) return text.length;
  library ??= createRequire(import.meta.url)('string-width') as StringWidth;
  return library.default(text);
}

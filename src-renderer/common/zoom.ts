import type { Axis, Range } from '../../src-shared/reports/chart';

const MAX_MAGNIFICATION = 10_000;

/** The range moved to lie within the whole. Undefined, for no zoom, if it is as wide as the whole. */
export function fitRange([min, max]: Range, whole: Range): Range | undefined {
  const wholeWidth = whole[1] - whole[0];
  const width = Math.max(max - min, wholeWidth / MAX_MAGNIFICATION);
  if (width >= wholeWidth) return undefined;
  const start = Math.min(Math.max(min, whole[0]), whole[1] - width);
  return [start, start + width];
}

/** The range with its width multiplied, while `fixed` keeps its place. */
export function scaleRange([min, max]: Range, factor: number, fixed: number): Range {
  return [fixed + (min - fixed) * factor, fixed + (max - fixed) * factor];
}

/** Rounded outwards, by at most a hundredth of its width and of its start, to ends that read well. */
export function roundRange([min, max]: Range): Range {
  const step = 10 ** Math.max(0, Math.floor(Math.log10(Math.min(max - min, min))) - 2);
  return [Math.floor(min / step) * step, Math.ceil(max / step) * step];
}

/** To where a value lies along an axis and back, so that a log axis zooms and pans by ratios. */
function placesOn({ scale }: Axis): Record<'placeOf' | 'valueAt', (value: number) => number> {
  if (scale === 'log') return { placeOf: Math.log10, valueAt: (place) => 10 ** place };
  return { placeOf: (value) => value, valueAt: (place) => place };
}

/** Each gives the new zoom, or undefined for none. */
interface Zooming {
  fit: (range: Range) => Range | undefined;
  /** About `fixed`, or else the middle. */
  scale: (range: Range, factor: number, fixed?: number) => Range | undefined;
  pan: (range: Range, widths: number) => Range | undefined;
}

/** Zooming and panning on one axis, whose range is the whole. */
export function zoomOn(axis: Axis): Zooming {
  const { placeOf, valueAt } = placesOn(axis);
  const placed = ([min, max]: Range): Range => [placeOf(min), placeOf(max)];
  const fitted = (places: Range): Range | undefined => {
    const fit = axis.range && fitRange(places, placed(axis.range));
    return fit && [valueAt(fit[0]), valueAt(fit[1])];
  };
  return {
    fit: (range) => fitted(placed(range)),
    scale(range, factor, fixed) {
      const [min, max] = placed(range);
      return fitted(scaleRange([min, max], factor, fixed === undefined ? (min + max) / 2 : placeOf(fixed)));
    },
    pan(range, widths) {
      const [min, max] = placed(range);
      return fitted([min + widths * (max - min), max + widths * (max - min)]);
    },
  };
}

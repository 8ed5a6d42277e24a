import { frequencyUnit, scaleDecimal } from '../../src-shared/core/quantity';
import type { Axis } from './chart';
import type { Range } from './zoom';

export function frequencyAxis([min, max]: Range): Axis {
  const [exponent, unit] = frequencyUnit(Math.max(max, 0));
  return {
    title: `Frequency (${unit})`,
    ...(min < max && { min, max }),
    format: (frequencyHz) => String(scaleDecimal(Math.round(frequencyHz), -exponent)),
  };
}

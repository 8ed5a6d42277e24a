import { DIMENSIONS, type Dimension } from './dimensions';
import { InputError } from './errors';
import { parseQuantity } from './parse-quantity';
import { formatQuantity } from './quantity';

/** Enough digits to tell a value from the limit that it just misses. */
const DIGITS = 15;

export interface Range {
  minimum?: number;
  maximum?: number;
  exclusiveMinimum?: number;
  exclusiveMaximum?: number;
}

export function isWithin(value: number, range: Range): boolean {
  const { minimum = -Infinity, maximum = Infinity, exclusiveMinimum = -Infinity, exclusiveMaximum = Infinity } = range;
  return value >= minimum && value <= maximum && value > exclusiveMinimum && value < exclusiveMaximum;
}

/** Says that a value is out of range, gives the range in its unit, and names the unit that may have been left off. */
export function outOfRange(value: number, dimension: Dimension, range: Range): string {
  const shown = (each: number): string => formatQuantity(each, dimension, { digits: DIGITS });
  const { minimum, maximum, exclusiveMinimum, exclusiveMaximum } = range;
  const ends = Object.entries({
    above: exclusiveMinimum,
    'at least': minimum,
    below: exclusiveMaximum,
    'at most': maximum,
  }).flatMap(([words, end]) => (end === undefined ? [] : [`${words} ${shown(end)}`]));
  const complaint =
    minimum !== undefined && maximum !== undefined
      ? `is outside the range ${shown(minimum)} to ${shown(maximum)}`
      : `must be ${ends.join(' and ')}`;
  return `${shown(value)} ${complaint}.${likelyCure(value, dimension, range)}`;
}

function likelyCure(value: number, dimension: Dimension, range: Range): string {
  const { likelyUnit } = DIMENSIONS[dimension];
  if (likelyUnit === undefined) return '';
  const meant = `${value} ${likelyUnit}`;
  try {
    return isWithin(parseQuantity(meant, dimension), range) ? ` If you mean "${meant}", type the unit too.` : '';
  } catch (error) {
    if (error instanceof InputError) return '';
    throw error;
  }
}

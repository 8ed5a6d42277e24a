import { parseDb, parseFrequencyHz, parseNumber, parseSeconds, parseTemperatureK } from '../core/quantity';
import { quantityOf } from './numbers';

/** A field's name carries its unit. The first match counts. */
const PARSERS: [field: RegExp, parse: (text: string) => number][] = [
  [/Hz$/, parseFrequencyHz],
  // A difference of 3 °C is 3 K, not 276.15 K.
  [/(uncertainty|tolerance|step|drift)K$/i, (text) => parseNumber(text.replace(/[°º]?\s*C$/i, 'K'), 'K')],
  [/K$/, parseTemperatureK],
  [/Dbm$/, (text) => parseNumber(text, 'dBm')],
  [/Db$|^(enr|loss|upper|lower)$/, parseDb],
  [/seconds/i, parseSeconds],
  [/vswr$/i, (text) => parseNumber(text.replace(/\s*:\s*1$/, ''))],
];

/** A number typed as text, such as "1.3 GHz" or "0,35", in the unit that the field's name gives. */
export function typedNumber(field: string, typed: string): number {
  const text = withoutGrouping(typed.trim());
  const parse = PARSERS.find(([pattern]) => pattern.test(field))?.[1];
  return parse ? parse(text) : parseNumber(text, /[a-z]([MAV])$/.exec(field)?.[1]?.replace('M', 'm'));
}

function withoutGrouping(text: string): string {
  const [point, comma] = [quantityOf(text, 'point'), quantityOf(text, 'comma')];
  const quantity = point ?? comma;
  return !quantity || (point && comma && point.value !== comma.value)
    ? text
    : `${quantity.value} ${quantity.unit}`.trim();
}

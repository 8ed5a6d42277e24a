export type DecimalMark = 'point' | 'comma';

const MAX_NUMBER_LENGTH = 60;
const PLAIN = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const PARTS = /^'?([+\-−–]?)\s?([\d.,](?:[\d.,'’\s]*[\d.,])?)(e[+\-−]?\d+)?\s*([\p{L}°%]*)$/iu;
const DIGITS: Record<DecimalMark, RegExp> = {
  point: /^(?:(?:\d+|[1-9]\d{0,2}(?:[,'’\s]\d{3})+|[1-9]\d?(?:,\d\d)+,\d{3})(?:\.\d*)?|\.\d+)$/,
  comma: /^(?:(?:\d+|[1-9]\d{0,2}(?:[.'’\s]\d{3})+)(?:,\d+)?|,\d+)$/,
};

/** A cell's number and the unit typed after it. Null if it is no number with that decimal mark. */
export function quantityOf(cell: string, mark: DecimalMark): { value: number; unit: string } | null {
  if (cell.length > MAX_NUMBER_LENGTH) return null;
  const plain = mark === 'point' ? cell : cell.includes('.') ? '' : cell.replace(/,(?=\d)/, '.');
  if (PLAIN.test(plain)) return finite(Number(plain), '');
  const [, sign = '', digits = '', exponent = '', unit = ''] = PARTS.exec(cell) ?? [];
  if (!DIGITS[mark].test(digits)) return null;
  const bare = mark === 'point' ? digits.replace(/[^\d.]/g, '') : digits.replace(/[^\d,]/g, '').replace(',', '.');
  return finite(Number((sign + bare + exponent).replace(/[−–]/g, '-')), unit);
}

const finite = (value: number, unit: string): ReturnType<typeof quantityOf> =>
  Number.isFinite(value) ? { value, unit } : null;

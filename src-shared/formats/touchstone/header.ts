import { InputError } from '../../core/errors';

const UNIT_EXPONENTS = new Map(Object.entries({ hz: 0, khz: 3, mhz: 6, ghz: 9, thz: 12 }));

/** What the option line and the keywords of version 2 say. */
export interface Header {
  version: 1 | 2;
  optionLine: number | null;
  unitExponent: number | null;
  pairFormat: 'ma' | 'db' | 'ri' | null;
  /** The option line's reference, to which the noise parameters refer. */
  resistanceOhm: number[];
  /** From `[Reference]`. */
  referenceOhm: number[] | null;
  ports: number | null;
  order: '21_12' | '12_21' | null;
  /** Half of a symmetrical matrix is given. */
  triangular: boolean;
  declaredPoints: number | null;
  declaredNoisePoints: number | null;
}

export function emptyHeader(): Header {
  return {
    version: 1,
    optionLine: null,
    unitExponent: null,
    pairFormat: null,
    resistanceOhm: [],
    referenceOhm: null,
    ports: null,
    order: null,
    triangular: false,
    declaredPoints: null,
    declaredNoisePoints: null,
  };
}

export type OptionLine = Pick<Header, 'unitExponent' | 'pairFormat' | 'resistanceOhm'>;

export function optionWords(text: string): string[] {
  return text
    .toLowerCase()
    .replace(/(\d),(\d)/g, '$1.$2')
    .replace(/\br(?=\d)/, 'r ')
    .split(/[\s,;#]+/)
    .filter((word) => word !== '' && !/^ohms?$/.test(word));
}

export const isOptionWord = (word: string): boolean => /^([kmgt]?hz|[syzhgr]|ma|db|ri|\+?\d[\d.e+-]*)$/.test(word);

/** The words may come in any order and any case. */
export function readOptionLine(words: readonly string[]): OptionLine {
  const options: OptionLine = { unitExponent: null, pairFormat: null, resistanceOhm: [] };
  for (const word of words) {
    const exponent = UNIT_EXPONENTS.get(word);
    if (exponent !== undefined && options.unitExponent === null) options.unitExponent = exponent;
    else if ((word === 'ma' || word === 'db' || word === 'ri') && !options.pairFormat) options.pairFormat = word;
    else if (/^[yzhg]$/.test(word))
      throw new InputError(`these are ${word.toUpperCase()} parameters. Export the network as S parameters.`);
    else if (words.includes('r') && Number.isFinite(Number(word))) options.resistanceOhm.push(Number(word));
    else if (word !== 's' && word !== 'r')
      throw new InputError(`"${word.slice(0, 40)}" does not belong in an option line such as "# GHz S MA R 50".`);
  }
  if (words.includes('r') && options.resistanceOhm.length === 0)
    throw new InputError('the reference impedance is missing after "R".');
  return options;
}

/** Takes in a keyword that has a single value. Those that do not bear on the numbers are passed over. */
export function readKeyword(header: Header, keyword: string, value: string): void {
  const refuse = (expected: string): never => {
    throw new InputError(`[${keyword}] must be ${expected}, not "${value.slice(0, 40)}".`);
  };
  const count = (): number => (/^\d+$/.test(value) ? Number(value) : refuse('a whole number'));
  if (keyword === 'version') header.version = /^2([.,]\d)?$/.test(value) ? 2 : refuse('2.0 or 2.1');
  else if (keyword === 'number of ports') header.ports = count();
  else if (keyword === 'number of frequencies') header.declaredPoints = count();
  else if (keyword === 'number of noise frequencies') header.declaredNoisePoints = count();
  else if (keyword === 'two port data order')
    header.order = value === '12_21' || value === '21_12' ? value : refuse('12_21 or 21_12');
  else if (keyword === 'matrix format')
    header.triangular = /^(full|lower|upper)$/.test(value) ? value !== 'full' : refuse('Full, Lower or Upper');
  else if (keyword === 'mixed mode order' || keyword.includes('sparse'))
    throw new InputError(`[${keyword}] is not supported. Export a plain single-ended one-port or two-port.`);
}

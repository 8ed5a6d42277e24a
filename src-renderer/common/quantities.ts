import { METRES_PER_FOOT } from '../../src-shared/core/unit-sizes';
import {
  formatFrequency,
  parseDb,
  parseFrequencyHz,
  parseNumber,
  parseSeconds,
  parseTemperatureK,
  scaleDecimal,
} from '../../src-shared/core/quantity';

export interface Quantity {
  parse(text: string): number;
  format(value: number): string;
}

const METRES_PER_UNIT: Record<string, number> = {
  mm: 0.001,
  cm: 0.01,
  in: METRES_PER_FOOT / 12,
  ft: METRES_PER_FOOT,
  feet: METRES_PER_FOOT,
};

/** Reads `2.5`, `30 cm` or `10 ft`. A bare number is in metres. */
function parseLengthM(text: string): number {
  const [unit, metres] = Object.entries(METRES_PER_UNIT).find(([each]) => text.toLowerCase().endsWith(each)) ?? [
    'm',
    1,
  ];
  return Number((parseNumber(text, unit) * metres).toPrecision(12));
}

export const QUANTITIES = {
  frequency: { parse: parseFrequencyHz, format: formatFrequency },
  temperature: { parse: parseTemperatureK, format: (kelvin) => `${kelvin} K` },
  /** A difference of temperatures, which has no offset to convert. */
  kelvins: { parse: (text) => parseNumber(text, 'K'), format: (kelvin) => `${kelvin} K` },
  db: { parse: parseDb, format: (db) => `${db} dB` },
  dbm: { parse: (text) => parseNumber(text, 'dBm'), format: (dbm) => `${dbm} dBm` },
  seconds: { parse: parseSeconds, format: (s) => (s > 0 && s < 1 ? `${scaleDecimal(s, 3)} ms` : `${s} s`) },
  current: {
    parse: (text) => (/ma$/i.test(text) ? scaleDecimal(parseNumber(text, 'mA'), -3) : parseNumber(text, 'A')),
    format: (amperes) => `${scaleDecimal(amperes, 3)} mA`,
  },
  length: { parse: parseLengthM, format: (metres) => `${metres} m` },
  count: { parse: (text) => parseNumber(text), format: String },
} satisfies Record<string, Quantity>;

import { InputError } from '../core/errors';
import { dbFromPowerRatio } from '../noise/units';
import { unitsIn } from './frequencies';
import { quoted } from './numbers';

/**
 * What a unit measures. `relative` is a level in dB over an unknown reference, such as dBFS. `other` is a unit that
 * no reader takes, such as dB/m, ohms or seconds.
 */
export type UnitKind =
  | 'decibels'
  | 'power'
  | 'density'
  | 'relative'
  | 'linear'
  | 'temperature'
  | 'angle'
  | 'vswr'
  | 'frequency'
  | 'other';

export interface Unit {
  kind: UnitKind;
  /** As the file writes it. */
  text: string;
}

const LEVEL = /^(db)?([kmunpf]?)([wva])$/;
const PER_HERTZ = /\/([kmg]?)hz$/;
const PREFIX_DB: Record<string, number> = { k: 30, '': 0, m: -30, u: -60, n: -90, p: -120, f: -150 };
const BANDWIDTH_DB: Record<string, number> = { '': 0, k: 30, m: 60, g: 90 };
const ZERO_CELSIUS_K = 273.15;

/** Each is matched against `spelled` text. */
const KINDS: [UnitKind, RegExp][] = [
  ['decibels', /^(db|decibels?|logmag|dbmag)$/],
  ['power', LEVEL],
  ['density', /^(db)?[kmunpf]?w\/[kmg]?hz$/],
  ['relative', /^db(fs|c|r|rel|adu)(\/[kmg]?hz)?$|^db\/[kmg]?hz$/],
  ['linear', /^(lin|linear|linmag|linearmag|u|ratio|factor|counts?|adu|au|arb)$/],
  ['temperature', /^(k|kelvins?|°k|(°|deg)?[cf]|celsius|fahrenheit)$/],
  ['angle', /^(°|deg|degs|degrees?|rad|radians?)$/],
  ['vswr', /^(v?swr|:1)$/],
  ['frequency', /^[kmgt]?hz$/],
  ['other', /^(db.*|%|percent|np|nepers?|ohms?|ω|[munp]?s|sec|seconds?|[cmk]?m|ft|mk|[munp]?[vw][/²^2].*)$/],
];

/** Outside brackets, a word is a unit only if it could be nothing else, or if it ends the title. */
const UNIT_IN_TEXT =
  /(?<![\p{L}])(?:db(?:[_ ]?(?:mhz|fs)|[a-zµμ]{0,3})(?:(?:\s*\/\s*|[_ ]per[_ ])\s*(?:\d+\s*)?[a-z]+|_(?:k?hz|(?:100_?)?(?:m|ft|km)))?|°\s?[cfk]|deg[_ ]?[cf]|kelvin|celsius|degrees?|deg|rad|radians?|lin(?:ear)?|watts?|volts?|ohms?|v?swr|np)(?![\p{L}])|°|(?<!\d\s?)%|(?<=[\s/_,])(?:[munpµμ]?[wv](?:[/_]hz)?|k)$/giu;

/** A title as lower-case words: `calColdDbm` and `Cal. cold (dBm)` both give `cal cold dbm`. */
export function wordsOf(title: string): string {
  return title
    .replace(/([a-z]{2})([A-Z])/g, '$1 $2')
    .toLowerCase()
    .replace(/[^\p{L}\d%]+/gu, ' ')
    .trim();
}

const spelled = (unit: string): string =>
  unit
    .toLowerCase()
    .replace(/[µμ]/g, 'u')
    .replace(/º/g, '°')
    .replace(/[_ ]per[_ ]|_(?=k?hz$|(100_?)?(m|ft|km)$)/, '/')
    .replace(/[\s()._]/g, '')
    .replace(/^dbmhz$/, 'dbm/hz')
    .replace(/^dbm(?=$|\/)/, 'dbmw')
    .replace(/(w)atts?(?=$|\/)|(v)olts?$/, '$1$2');

/** The unit that `text` is, with nothing around it: from a cell, or from a setting such as `Y Axis Units`. */
export function unitNamed(text: string): Unit | undefined {
  const plain = spelled(text);
  const kind = KINDS.find(([, pattern]) => pattern.test(plain))?.[0];
  return kind && { kind, text: text.trim() };
}

/** The unit of a column such as `Level (dBµV)`, `cold_dbm_per_hz`, `P [mW]`, `S21(DEG)` or `db:Trc1_S21`. */
export function unitInTitle(title: string): Unit | undefined {
  const spaced = title.replace(/([a-z\d])(Db|dB|Deg)/g, '$1 $2').replace(/(?<=db\w{0,2})Per(?=[A-Z])/i, '/');
  const bracketed = [...spaced.matchAll(/[([]([^()[\]]*)[)\]]/g)].flatMap(([, inner = '']) =>
    // A lone letter in brackets is more often a label, as in "Cable (A)".
    /^[acf]$/i.test(inner) && !/temp|^t/i.test(title) ? [] : (unitNamed(inner) ?? []),
  );
  // The unit in "10 dB pad" belongs to its number.
  const loose = spaced.replace(/(?<![\p{L}\d_.])\d[\d.]*\s?db\w*/giu, '');
  const inText = (loose.match(UNIT_IN_TEXT) ?? []).flatMap((text) => unitNamed(text) ?? []);
  const [frequency] = unitsIn(title);
  return (
    bracketed.at(-1) ??
    inText.at(-1) ??
    (frequency ? { kind: 'frequency', text: frequency } : unitNamed(title.length > 1 ? title : ''))
  );
}

/** The refusal of a column for its unit. `wanted` is such as "dB" or "a unit of power". */
export const wrongUnit = (title: string, unit: Unit, wanted: string): InputError =>
  new InputError(`the column ${quoted(title)} is in ${unit.text}, not in ${wanted}.`);

/**
 * Turns a level into decibels: dBm for a `power`, dBm/Hz for a `density`, and dB over its own reference for
 * `relative`, `decibels` and `linear`. A voltage or a current is taken across `impedanceOhm`. Null for other kinds.
 * A linear level of 0 or less gives no finite number.
 */
export function levelConversion(unit: Unit, impedanceOhm = 50): ((level: number) => number) | null {
  if (unit.kind === 'relative' || unit.kind === 'decibels') return (level) => level;
  if (unit.kind === 'linear') return dbFromPowerRatio;
  if (unit.kind !== 'power' && unit.kind !== 'density') return null;
  const plain = spelled(unit.text);
  const [, logarithmic, prefix = '', base] = LEVEL.exec(plain.replace(PER_HERTZ, '')) ?? [];
  const exponent = base === 'w' ? 1 : 2;
  const loadDb = base === 'w' ? 0 : dbFromPowerRatio(base === 'v' ? 1 / impedanceOhm : impedanceOhm);
  const bandwidthDb = BANDWIDTH_DB[PER_HERTZ.exec(plain)?.[1] ?? ''] ?? 0;
  const offsetDb = exponent * (PREFIX_DB[prefix] ?? 0) + 30 + loadDb - bandwidthDb;
  return (level) => (logarithmic ? level : exponent * dbFromPowerRatio(level)) + offsetDb;
}

/** Turns a temperature into kelvin. Null for other kinds. */
export function kelvinConversion(unit: Unit): ((temperature: number) => number) | null {
  if (unit.kind !== 'temperature') return null;
  const plain = spelled(unit.text);
  if (/^°?k/.test(plain)) return (kelvin) => kelvin;
  if (plain.includes('f')) return (fahrenheit) => (fahrenheit - 32) / 1.8 + ZERO_CELSIUS_K;
  return (celsius) => celsius + ZERO_CELSIUS_K;
}

/** Turns an angle into degrees. Null for other kinds. */
export function degreeConversion(unit: Unit): ((angle: number) => number) | null {
  if (unit.kind !== 'angle') return null;
  return /^rad/i.test(unit.text) ? (radians) => (radians * 180) / Math.PI : (degrees) => degrees;
}

import { InputError } from '../../core/errors';
import { dbFromPowerRatio, dbmFromWatts, wattsFromDbm } from '../../noise/units';
import { quoted } from '../numbers';

const PREFIX_DB: Record<string, number> = { '': 0, m: -30, u: -60, n: -90, p: -120 };
const UNIT = /^(db)?([munp]?)([wva])$/;
const MAX_LEVEL_DBM = 300;

const spelled = (unit: string): string =>
  unit
    .toLowerCase()
    .replace(/[µμ]/g, 'u')
    .replace(/[\s()]/g, '')
    .replace(/^dbm$/, 'dbmw')
    .replace(/(w)atts?$|(v)olts?$/, '$1$2');

export const isLevelUnit = (unit: string): boolean => UNIT.test(spelled(unit));

/** The unit in a title such as `Level (dBµV)`, `power_dbm` or `P [mW]`. */
export function levelUnitIn(title: string): string | undefined {
  return (
    /(?<![a-z])db[a-zµμ]*(?:\s*\/\s*[a-z]+)?/i.exec(title.replace(/([a-z])Db/g, '$1 db'))?.[0] ??
    /(?<=[\s([/_]|^)(?:[munpµμ]?[wv]|watts?|volts?)(?=[)\]]?$)/i.exec(title)?.[0]
  );
}

/** Turns levels in `unit` into dBm. A voltage or a current is taken across `impedanceOhm`. */
export function levelConverter(unit: string, impedanceOhm: number): (level: number) => number {
  const [, logarithmic, prefix = '', base] = UNIT.exec(spelled(unit)) ?? [];
  if (!base) throw new InputError(`the levels are in ${quoted(unit)}, which is not a power. Save the trace in dBm.`);
  const exponent = base === 'w' ? 1 : 2;
  const loadDb = base === 'w' ? 0 : dbFromPowerRatio(base === 'v' ? 1 / impedanceOhm : impedanceOhm);
  const offsetDb = exponent * (PREFIX_DB[prefix] ?? 0) + 30 + loadDb;
  return (level) => {
    const powerDbm = (logarithmic ? level : exponent * dbFromPowerRatio(level)) + offsetDb;
    if (Math.abs(powerDbm) <= MAX_LEVEL_DBM) return powerDbm;
    throw new InputError(`${level} ${unit} is not a level between -300 and 300 dBm.`);
  };
}

export function meanPowerDbm(levelsDbm: readonly number[]): number {
  return dbmFromWatts(levelsDbm.reduce((sumW, levelDbm) => sumW + wattsFromDbm(levelDbm), 0) / levelsDbm.length);
}

import { METRES_PER_MILE, METRES_PER_FOOT } from '../../core/unit-sizes';
import { parseNumber } from '../../core/quantity';
import { CCS_PER_ERLANG } from '../site/traffic';
import { HOUR_SECONDS } from '../site/wind';

export const M_PER_S_PER_MPH = METRES_PER_MILE / HOUR_SECONDS;

/** For each unit of an input, the other units that may be typed and their size in it. */
const OTHER_UNITS: Record<string, Record<string, number>> = {
  m: { in: METRES_PER_FOOT / 12, ft: METRES_PER_FOOT, mi: METRES_PER_MILE },
  'm/s': { 'km/h': 1000 / HOUR_SECONDS, mph: M_PER_S_PER_MPH, kn: 1852 / HOUR_SECONDS },
  'mm²': { mm2: 1, kcmil: (1000 * Math.PI * 0.0254 ** 2) / 4 },
  s: { h: HOUR_SECONDS },
  hPa: { mbar: 1, kPa: 10, inHg: 33.8639 },
  Erl: { CCS: 1 / CCS_PER_ERLANG },
};

export function otherUnitsOf(unit: string): string[] {
  return Object.keys(OTHER_UNITS[unit] ?? {});
}

/** Reads `50 ft` as metres, or `4/3` as a plain number. Undefined for text in no other form than the usual. */
export function parseOtherUnit(text: string, unit: string): number | undefined {
  const [, top, bottom] = /^(-?\d+)\/([1-9]\d*)$/.exec(text.trim()) ?? [];
  if (unit === '' && top !== undefined) return Number(top) / Number(bottom);
  for (const [name, size] of Object.entries(OTHER_UNITS[unit] ?? {})) {
    const [, digits] = new RegExp(`^(.*[\\d.])\\s*${name}$`, 'i').exec(text.trim()) ?? [];
    if (digits !== undefined) return parseNumber(digits) * size;
  }
  return undefined;
}

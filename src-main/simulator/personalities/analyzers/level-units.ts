const INPUT_OHMS = 50;

/** A power at the input, as the number that a trace holds in one of an analyzer's units. */
export function levelIn(unit: string, powerW: number): number {
  const volts = Math.sqrt(powerW * INPUT_OHMS);
  if (unit === 'DBM') return 10 * Math.log10(powerW / 1e-3);
  if (unit === 'DBMV') return 20 * Math.log10(volts / 1e-3);
  if (unit === 'DBUV') return 20 * Math.log10(volts / 1e-6);
  return unit.startsWith('V') ? volts : powerW;
}

export const LEVEL_UNITS = ['DBM', 'DBMV', 'DBUV', 'V', 'W'] as const;

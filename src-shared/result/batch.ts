import type { Verdict } from '../setup/limits';

export interface Unit {
  /** Of its run. */
  id: string;
  serial: string | undefined;
  verdict: Verdict | null;
}

/** Counts the last group of digits up, keeping its width. Undefined if there is none. */
export function nextSerial(serial: string | undefined): string | undefined {
  const [, head = '', digits, tail = ''] = /^(.*?)(\d+)(\D*)$/s.exec(serial ?? '') ?? [];
  return digits && head + String(BigInt(digits) + 1n).padStart(digits.length, '0') + tail;
}

/** A unit that is measured again counts once, with its latest verdict. */
export function withUnit(units: readonly Unit[], unit: Unit): Unit[] {
  const isSame = ({ id, serial }: Unit): boolean => id === unit.id || (serial !== undefined && serial === unit.serial);
  return [...units.filter((each) => !isSame(each)), unit];
}

export function describeBatch(units: readonly Unit[]): string {
  const total = `${units.length} ${units.length === 1 ? 'unit' : 'units'}`;
  if (units.every(({ verdict }) => verdict === null)) return total;
  const count = (wanted: Verdict | null): number => units.filter(({ verdict }) => verdict === wanted).length;
  const parts = [
    `${count('pass')} passed`,
    `${count('fail')} failed`,
    count('inconclusive') > 0 && `${count('inconclusive')} inconclusive`,
    count(null) > 0 && `${count(null)} without limits`,
  ];
  return `${total}: ${parts.filter(Boolean).join(', ')}`;
}

import { once } from 'node:events';
import { describeBatch, nextSerial, withUnit, type Unit } from '../../src-shared/result/batch';
import { label } from '../../src-shared/setup/tables';
import { tell } from './output';
import { deferShutdown } from './shutdown';
import { openKeyboard } from './terminal';

/** Measures unit after unit, until the user ends it or `measure` gives null for a fault. */
export async function runBatch(
  firstSerial: string | undefined,
  measure: (serial: string | undefined) => Promise<Unit | null>,
): Promise<void> {
  // It listens throughout, so that a line typed during a sweep is dropped and cannot start the next one.
  const keyboard = openKeyboard();
  const closed = new AbortController();
  keyboard.on('close', () => closed.abort());
  const signal = AbortSignal.any([closed.signal, deferShutdown()]);

  async function ask(offered: string | undefined): Promise<string | null> {
    while (!signal.aborted) {
      tell(`Put in the next unit. Type its serial number${offered ? `, or just Enter for ${offered}` : ''}. q ends.`);
      const typed = await once(keyboard, 'line', { signal }).then(
        ([line]) => String(line).trim(),
        () => 'q',
      );
      if (typed.toLowerCase() === 'q') break;
      const serial = typed || offered;
      if (serial && label.safeParse(serial).success) return serial;
      if (serial) tell('That serial number is too long.');
    }
    return null;
  }

  let units: Unit[] = [];
  try {
    let serial: string | undefined | null = firstSerial;
    while (serial !== null) {
      const unit = await measure(serial);
      if (!unit) break;
      units = withUnit(units, unit);
      tell(describeBatch(units));
      serial = await ask(nextSerial(serial));
    }
  } finally {
    keyboard.close();
  }
}

import type { Personality } from '../../device';
import { scpiDevice } from '../../scpi/device';
import { readBoolean, readChoice } from '../../scpi/parameters';
import { Supply, type Output } from './supply';

/** Status bits 2 and 3 for each `OUTP:TRACK` mode: independent, series and parallel. */
const MODE_BITS = { 0: 0b0100, 1: 0b1100, 2: 0b1000 };

/** A Siglent SPD3303X. It has no `OUTP?`, only a status word, and tracking channels switch together. */
export const siglentSpd3303x: Personality = (bench) => {
  const supply = new Supply(bench, [32, 32]);
  let mode: '0' | '1' | '2' = '0';
  const find = (name: string | undefined, suffix?: string): Output =>
    supply.output(name ? readChoice(name, ['CH1', 'CH2']).slice(2) : suffix);
  const status = (): number =>
    supply.outputs.reduce(
      (bits, { limiting, on }, index) => bits | (Number(limiting) << index) | (Number(on) << (4 + index)),
      MODE_BITS[mode],
    );
  const device = scpiDevice({
    identity: 'Siglent Technologies,SPD3303X,SIMULATED,1.01.01.02.05,V3.0',
    reset: () => supply.reset(),
    commands: {
      ...supply.commands((value) => value.toFixed(3), find, '[:CH<n>]'),
      ':OUTPut[:STATe]': {
        set: ([name, state]) => supply.switch(find(name), readBoolean(state)),
      },
      ':OUTPut:TRACK': {
        set([text]) {
          mode = readChoice(text, ['0', '1', '2']);
          supply.tracking = supply.coupled = mode === '0' ? [] : supply.outputs;
        },
      },
      ':SYSTem:STATus': { query: () => `0x${status().toString(16)}` },
    },
  });
  // Owners found that it needs 10 ms between a query and the read (pyvisa issue 362).
  return { ...device, readDelayMs: 10 };
};

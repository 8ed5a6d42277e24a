import { InstrumentError } from '../../src-shared/core/errors';
import type { OscillatorSetup } from '../../src-shared/setup/instrument-setup';
import { formatFrequency } from '../../src-shared/core/quantity';
import { Commands, overridden } from '../instruments/commands';
import { asBoolean, asNumber } from '../instruments/replies';
import type { Driver } from '../instruments/roles';
import type { Connections } from './connections';

/** Steps a converter's LO. */
export interface Oscillator {
  /** Resolves once the LO is there, and tells whether it had to be set. */
  tune(loHz: number, signal: AbortSignal): Promise<boolean>;
  /** After a fault, the LO may no longer be where it was put. */
  forget(): void;
}

const SCPI_GENERATOR: Driver = { id: 'scpi', title: 'SCPI signal generator', identityPattern: /./ };
/** The level and the output stay as the user set them: too much drive destroys a mixer. */
const COMMANDS = {
  setFrequency: 'FREQ:CW {value}',
  settle: '*OPC?',
  getFrequency: 'FREQ:CW?',
  getError: 'SYST:ERR?',
};
/** Older microwave synthesizers step by 1 kHz, which no noise figure can tell. */
const TOLERANCE_HZ = 1e3;

export async function connectGenerator(
  connections: Connections,
  options: OscillatorSetup,
  signal: AbortSignal,
): Promise<Oscillator> {
  const table = overridden(COMMANDS, options.commands);
  const { link } = await connections.identify(options, [SCPI_GENERATOR], 'generator');
  const commands = new Commands(link, table);
  await commands.errors(signal);
  let tunedHz: number | null = null;
  return {
    async tune(loHz, signal) {
      if (loHz === tunedHz) return false;
      tunedHz = null;
      await commands.apply('setFrequency', loHz, signal);
      await commands.askIfAble('settle', asBoolean, { signal });
      const actualHz = await commands.ask('getFrequency', asNumber, { signal });
      if (Math.abs(actualHz - loHz) > TOLERANCE_HZ) {
        throw new InstrumentError(
          `The LO generator is at ${formatFrequency(actualHz)}, not ${formatFrequency(loHz)}. Keep the LO within its range.`,
        );
      }
      tunedHz = loHz;
      return true;
    },
    forget() {
      tunedHz = null;
    },
  };
}

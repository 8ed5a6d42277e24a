import { z } from 'zod';
import {
  receiverSetupSchema,
  switchSetupSchema,
  type ReceiverSetup,
  type SerialOptions,
  type SwitchSetup,
} from '../setup/instrument-setup';
import { label } from '../setup/tables';
import { nothing } from './common';

const name = label.trim().min(1, 'give the instrument a name');
const role = z.enum(['receiver', 'switch']);

const savedInstrumentSchema = z.discriminatedUnion('role', [
  z.strictObject({ role: z.literal('receiver'), name, setup: receiverSetupSchema }),
  z.strictObject({ role: z.literal('switch'), name, setup: switchSetupSchema }),
]);

/** None of these touches an instrument. */
export const instrumentRequests = {
  'ports.list': nothing,
  'drivers.list': nothing,
  'address.describe': receiverSetupSchema.pick({ address: true }),
  'instruments.list': nothing,
  /** Replaces one with the same role and name. */
  'instruments.save': savedInstrumentSchema,
  'instruments.forget': z.strictObject({ role, name }),
};

export interface InstrumentResponses {
  'ports.list': PortListing[];
  'drivers.list': DriverListing[];
  'address.describe': AddressKind;
  'instruments.list': SavedInstrument[];
  'instruments.save': null;
  'instruments.forget': null;
}

export type InstrumentRole = z.output<typeof role>;
export type SavedInstrument = z.output<typeof savedInstrumentSchema>;

export interface PortListing {
  path: string;
  description: string;
}

export interface AddressKind {
  /** The instrument itself is on a serial port, so the serial options are its own. */
  serial: boolean;
  gpib: boolean;
}

type ReceiverSetting =
  | 'rbwHz'
  | 'attenuationDb'
  | 'preamp'
  | 'referenceLevelDbm'
  | 'gainDb'
  | 'sampleRateHz'
  | 'biasTee';
type SwitchSetting = 'channel' | 'currentLimitA' | 'invert' | 'settleSeconds';
type Settings = Pick<ReceiverSetup, ReceiverSetting | 'timeoutSeconds'> & Pick<SwitchSetup, SwitchSetting>;

/** The settings that apply to a driver, each with its default. Null where the driver or instrument chooses. */
export type DriverSettings = { [Name in keyof Settings]?: NonNullable<Settings[Name]> | null } & {
  serial?: SerialOptions;
};

export interface DriverListing {
  /** `auto` stands for an instrument that is not yet identified. */
  id: string;
  role: InstrumentRole;
  title: string;
  needsAddress: boolean;
  isMeter: boolean;
  /** Whether its commands are text, which can be overridden. */
  hasCommands: boolean;
  /** The regular expression that its instruments' answers to `*IDN?` match. */
  identityPattern?: [source: string, flags: string];
  settings: DriverSettings;
}

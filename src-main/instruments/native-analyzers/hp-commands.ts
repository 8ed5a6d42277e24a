import { InstrumentError } from '../../../src-shared/core/errors';
import type { Commands, CommandTable } from '../commands';
import { asNumber, asNumberList } from '../replies';

const COMMANDS = {
  // A preset is the one sure way to end video averaging, trace arithmetic and level offsets.
  preset: 'IP;SNGLS;DONE?',
  generatorOff: 'SRCPWR OFF',
  freeRun: 'TM FREE',
  clearWrite: 'CLRW TRA',
  zeroSpan: 'SP 0HZ',
  setDetector: 'DET SMP',
  powerUnit: 'AUNITS DBM',
  logScale: 'LG 10DB',
  traceFormat: 'TDF P',
  setRbw: 'RB {value}HZ',
  setVbw: 'VB {value}HZ',
  setAttenuation: 'AT {value}DB',
  setSweepTime: 'ST {value}S',
  setFrequency: 'CF {value}HZ',
  getSpan: 'SP?',
  getTrigger: 'TM?',
  getDetector: 'DET?',
  getPowerUnit: 'AUNITS?',
  getScale: 'LG?',
  getTraceFormat: 'TDF?',
  getRbw: 'RB?',
  getVbw: 'VB?',
  getAttenuation: 'AT?',
  getReferenceLevel: 'RL?',
  getSweepTime: 'ST?',
  getFrequency: 'CF?',
  sweep: 'TS;DONE?',
  getTrace: 'TRA?',
  release: 'CONTS',
};
export type Name =
  | keyof typeof COMMANDS
  | 'setReferenceLevel'
  | 'getErrorCodes'
  | 'getStatus'
  | 'getTraceMode'
  | 'getBinaryTrace';

export const HP_856X_COMMANDS: CommandTable<Name> = {
  ...COMMANDS,
  setReferenceLevel: 'RL {value}DBM',
  getErrorCodes: 'ERR?',
  getBinaryTrace: 'TDF A;TRA?',
};
export const HP_859X_COMMANDS: CommandTable<Name> = {
  ...COMMANDS,
  setReferenceLevel: 'RL {value}DM',
  getStatus: 'STB?',
  getTraceMode: 'TRSTAT?',
  getBinaryTrace: 'TDF A;MDS W;TRA?',
};

/** Each setting that a query reads back as one word: its command, its query, the reply required, and its name. */
export const WORD_SETTINGS = [
  ['freeRun', 'getTrigger', /^FREE$/, 'trigger'],
  ['clearWrite', 'getTraceMode', /\bCLRW (TR)?A\b/, 'trace mode'],
  ['setDetector', 'getDetector', /^SMP$/, 'detector'],
  ['powerUnit', 'getPowerUnit', /^DBM$/, 'unit'],
  ['traceFormat', 'getTraceFormat', /^P$/, 'trace format'],
] as const;

/** The preset does this at first. It is not read back, so a run sends it before each reading. */
export const VIDEO_AVERAGING_OFF = 'VAVG OFF';

const ILLEGAL_COMMAND_BIT = 1 << 5;

/** Reads and clears the 856x's list of errors or the 859x's status byte. Null if neither holds a complaint. */
export async function takeComplaint(commands: Commands<Name>, signal: AbortSignal): Promise<string | null> {
  const codes = (await commands.askIfAble('getErrorCodes', asNumberList, { signal }))?.filter((code) => code !== 0);
  if (codes?.length) return `error ${codes.join(' and ')}`;
  const status = (await commands.askIfAble('getStatus', asNumber, { signal })) ?? 0;
  return status & ILLEGAL_COMMAND_BIT ? 'an illegal command' : null;
}

export async function expectNoComplaint(commands: Commands<Name>, when: string, signal: AbortSignal): Promise<void> {
  const complaint = await takeComplaint(commands, signal);
  if (complaint) throw new InstrumentError(`The analyzer reported ${complaint} ${when}.`);
}

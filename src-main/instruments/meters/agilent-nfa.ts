import type { CommandTrial } from '../../../src-shared/api/checkout';
import { InputError, InstrumentError } from '../../../src-shared/core/errors';
import type { ReceiverSetup } from '../../../src-shared/setup/instrument-setup';
import type { ReceiverSettings } from '../../../src-shared/setup/run';
import { dbFromPowerRatio, powerRatioFromDb } from '../../../src-shared/noise/units';
import { formatFrequency } from '../../../src-shared/core/quantity';
import { Commands, overridden, type CommandTable } from '../commands';
import type { Link } from '../link';
import { asBoolean, asNumber, asText, excerpt, type Parser } from '../replies';
import { Trials, type Step } from '../trials';
import { asReceiverDriver } from './as-receiver';
import { WOULD_SWITCH_ON, type Meter, type PowerPair } from './meter';

const COMMANDS = {
  singleSweep: 'INIT:CONT OFF',
  abort: 'ABOR',
  amplifierMode: 'CONF:MODE:DUT AMPL',
  fixedFrequency: 'FREQ:MODE FIX',
  averagingOff: 'AVER OFF',
  lossBeforeOff: 'CORR:LOSS:BEF OFF',
  lossAfterOff: 'CORR:LOSS:AFT OFF',
  setRbw: 'BAND {value}',
  getRbw: 'BAND?',
  setFrequency: 'FREQ:FIX {value}',
  getFrequency: 'FREQ:FIX?',
  getContinuous: 'INIT:CONT?',
  getDut: 'CONF:MODE:DUT?',
  getFrequencyMode: 'FREQ:MODE?',
  getAveraging: 'AVER?',
  measure: 'INIT:IMM;*OPC?',
  getHot: 'FETC:SCAL:UNC:PHOT? LIN',
  getCold: 'FETC:SCAL:UNC:PCOL? LIN',
  getHotDb: 'FETC:SCAL:UNC:PHOT? DB',
  getColdDb: 'FETC:SCAL:UNC:PCOL? DB',
  getError: 'SYST:ERR?',
};
type Name = keyof typeof COMMANDS;

const SET_UP = [
  'singleSweep',
  'abort',
  'amplifierMode',
  'fixedFrequency',
  'averagingOff',
  'lossBeforeOff',
  'lossAfterOff',
] as const;
const OFF = /^(OFF|\+?0(\.0*E[+-]0+)?)$/i;
/** Each setting that is read back: its command, its query, the reply required, and its name. */
const READ_BACK = [
  ['singleSweep', 'getContinuous', OFF, 'continuous measurement'],
  ['amplifierMode', 'getDut', /^AMPL/i, 'kind of DUT'],
  ['fixedFrequency', 'getFrequencyMode', /^FIX/i, 'frequency mode'],
  ['averagingOff', 'getAveraging', OFF, 'averaging'],
] as const;
const FETCH = { linear: ['getHot', 'getCold'], decibels: ['getHotDb', 'getColdDb'] } as const;
type Unit = keyof typeof FETCH;
/** The two units are of one measurement, so only rounding parts them. */
const UNIT_TOLERANCE_DB = 0.02;
const WIDEST_HZ = 4e6;
/** Ranging and an alignment can come before a measurement. */
const LONGEST_MEASUREMENT_SECONDS = 2;
/** The NFA tunes in steps, and the reply is the step that it took. */
const TUNING_TOLERANCE_HZ = 1e3;
const NO_VALUE = 9e37;

/** Null for the code that stands for an invalid result. */
const asPower: Parser<number | null> = (payload) => (Number(asText(payload)) >= NO_VALUE ? null : asNumber(payload));

class AgilentNfa implements Meter {
  /** Both are estimates for an unaveraged measurement. */
  readonly pairSeconds = 0.05;
  readonly integrationSeconds = 0.01;
  private readonly table: CommandTable<Name>;
  private readonly commands: Commands<Name>;
  /** Null until the first measurement has shown which unit to fetch in. */
  private unit: Unit | null = null;

  constructor(link: Link, overrides: Record<string, string> | undefined) {
    this.table = overridden<Name>(COMMANDS, overrides);
    this.commands = new Commands(link, this.table);
    // A user who takes one unit's commands away vouches for the other's.
    if (!this.commands.has('getHot')) this.unit = 'decibels';
    else if (!this.commands.has('getHotDb')) this.unit = 'linear';
  }

  async configure(options: ReceiverSetup, signal: AbortSignal): Promise<ReceiverSettings> {
    const { commands } = this;
    if (options.attenuationDb !== undefined) {
      throw new InputError('An NFA chooses its own attenuation. Take "attenuationDb" out of the set-up.');
    }
    await commands.errors(signal);
    for (const name of SET_UP) await commands.apply(name, undefined, signal);
    // The N8972A has only the widest bandwidth, and may refuse the command.
    if (options.rbwHz === undefined) await commands.attempt('setRbw', WIDEST_HZ, signal);
    else await commands.apply('setRbw', options.rbwHz, signal);
    return this.readSettings(signal);
  }

  async readSettings(signal: AbortSignal): Promise<ReceiverSettings> {
    const { commands } = this;
    for (const [, query, required, subject] of READ_BACK) {
      const word = await commands.askIfAble(query, asText, { signal });
      if (word === null || required.test(word)) continue;
      throw new InstrumentError(
        `The NFA reports ${excerpt(word)} for its ${subject}, which is not what it was set to.`,
      );
    }
    const rbwHz = await commands.ask('getRbw', asNumber, { signal });
    return { rbwHz, vbwHz: null, attenuationDb: null, preamp: null, referenceLevelDbm: null, detector: 'power' };
  }

  async tryCommands(frequencyHz: number, signal: AbortSignal): Promise<CommandTrial[]> {
    const trials = new Trials<Name>(this.commands.link, this.table, signal, { optional: ['setRbw'] });
    const near = (hertz: number): Step<number> => ({
      send: hertz,
      expect: (gotHz) => Math.abs(gotHz - hertz) <= TUNING_TOLERANCE_HZ,
    });
    await trials.errorQuery();
    for (const name of SET_UP) {
      const [, query, required] = READ_BACK.find(([command]) => command === name) ?? [];
      if (query && required) await trials.setting(name, query, asText, [{ expect: (word) => required.test(word) }]);
      else await trials.command(name);
    }
    await trials.setting('setRbw', 'getRbw', asNumber, [1e6, WIDEST_HZ].map(near));
    await trials.setting('setFrequency', 'getFrequency', asNumber, [near(Math.round(frequencyHz))]);
    return trials.list(WOULD_SWITCH_ON);
  }

  async readPairs(frequencyHz: number, count: number, signal: AbortSignal): Promise<PowerPair[]> {
    const { commands } = this;
    const where = `at ${formatFrequency(frequencyHz)}`;
    await commands.send('setFrequency', Math.round(frequencyHz), signal);
    const actualHz = await commands.ask('getFrequency', asNumber, { signal });
    if (Math.abs(actualHz - frequencyHz) > TUNING_TOLERANCE_HZ) {
      // The meter's own complaint must not be blamed on the next command.
      await commands.errors(signal);
      throw new InstrumentError(
        `The NFA is at ${formatFrequency(actualHz)}, not ${formatFrequency(frequencyHz)}. Keep the sweep within its range.`,
      );
    }
    const pairs: PowerPair[] = [];
    while (pairs.length < count) {
      if (!(await commands.ask('measure', asBoolean, { signal, workSeconds: LONGEST_MEASUREMENT_SECONDS }))) {
        throw new InstrumentError('The NFA did not finish its measurement.');
      }
      this.unit ??= await this.proveUnit(where, signal);
      pairs.push(await this.fetch(this.unit, where, signal));
    }
    await commands.expectNoErrors(`while measuring ${where}`, signal);
    return pairs;
  }

  /** The NFA drives the source only while it measures. */
  async forceOff(): Promise<void> {
    await this.commands.send('singleSweep');
    await this.commands.send('abort');
    if (await this.commands.ask('getContinuous', asBoolean)) {
      throw new InstrumentError('The NFA is still measuring continuously, and so pulsing the source.');
    }
  }

  /** Continuous measurement stays off, because it would pulse the source. */
  release(): Promise<void> {
    return Promise.resolve();
  }

  /** Only `DB` has been seen as a unit word, so one pair is fetched both ways. */
  private async proveUnit(where: string, signal: AbortSignal): Promise<Unit> {
    const fromDb = await this.fetch('decibels', where, signal);
    let linear: PowerPair;
    try {
      linear = await this.fetch('linear', where, signal);
    } catch (error) {
      // A meter that refuses one unit word and takes the other has understood both.
      if (error instanceof InstrumentError && (await this.commands.errors(signal)).length > 0) return 'decibels';
      throw error;
    }
    for (const state of ['hot', 'cold'] as const) {
      if (Math.abs(dbFromPowerRatio(linear[state] / fromDb[state])) < UNIT_TOLERANCE_DB) continue;
      throw new InstrumentError(
        `The NFA gives one power as ${dbFromPowerRatio(fromDb[state]).toFixed(2)} in dB and as ${linear[state].toPrecision(4)} in linear units, which disagree. If its screen shows the first in dB, override the command "getHot" with an empty one.`,
      );
    }
    return 'linear';
  }

  private async fetch(unit: Unit, where: string, signal: AbortSignal): Promise<PowerPair> {
    const [hotQuery, coldQuery] = FETCH[unit];
    const hot = await this.commands.ask(hotQuery, asPower, { signal });
    const cold = await this.commands.ask(coldQuery, asPower, { signal });
    if (hot === null || cold === null) {
      await this.commands.expectNoErrors(where, signal);
      throw new InstrumentError(
        `The NFA has no valid power ${where}. Its input may be in overload: put a pad after the DUT.`,
      );
    }
    return unit === 'linear' ? { hot, cold } : { hot: powerRatioFromDb(hot), cold: powerRatioFromDb(cold) };
  }
}

export const agilentNfa = asReceiverDriver({
  id: 'agilent-nfa',
  title: 'Agilent NFA N8972A to N8975A',
  settings: { rbwHz: null },
  identityPattern: /^(Agilent|Hewlett|Keysight)[^,]*,\s*N897[2-5]A\b/i,
  create: (link, overrides) => new AgilentNfa(link, overrides),
});

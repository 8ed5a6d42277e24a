import { setTimeout as sleep } from 'node:timers/promises';
import type { CommandTrial } from '../../../src-shared/api/checkout';
import { InputError, InstrumentError } from '../../../src-shared/core/errors';
import type { ReceiverSetup } from '../../../src-shared/setup/instrument-setup';
import type { ReceiverSettings } from '../../../src-shared/setup/run';
import { powerRatioFromDb } from '../../../src-shared/noise/units';
import { formatFrequency } from '../../../src-shared/core/quantity';
import { Commands, overridden, type CommandTable } from '../commands';
import { lineFramer } from '../framing';
import type { Link } from '../link';
import { Trials } from '../trials';
import { asReceiverDriver } from './as-receiver';
import { REFUSALS, asFields, errorCodeIn, isData, meterError } from './hp-8970-replies';
import { WOULD_SWITCH_ON, type Meter, type PowerPair } from './meter';

const COMMANDS = {
  // Hold, source off, no service requests, amplifier mode, uncorrected, no loss, no smoothing, automatic IF range.
  setUp: 'T1N5Q0E0M1L0F0I0',
  setRange: 'R{value}',
  setFrequency: 'FR{value}MZ',
  // The two have different output formats, so that a late reply cannot pass for the other state.
  readHot: 'H0N6T2',
  readCold: 'H1N5T2',
  // The meter's own uncorrected Y, in dB.
  readY: 'H0M1N2T2',
  sourceOff: 'T1H1N5T2',
  release: 'N0N5R0T0',
};
type Name = keyof typeof COMMANDS;

const BANDWIDTH_HZ = 4e6;
const [MIN_HZ, MAX_HZ] = [10e6, 2047e6];
/** Below the most sensitive RF range, whose code is R1. */
const ATTENUATIONS_DB = [0, 10, 20, 30, 40, 50];
const READING_SECONDS = 0.11;
const POLL_MS = 50;
const DEFAULTS = { attenuationDb: 0 };
const IF_STEP_DB = 5;
/** Far above the scatter of a reading, and far below one step of the IF attenuators. */
const Y_TOLERANCE_DB = 1;

/**
 * The RF range is fixed. Left to itself the meter would change range between hot and cold, and between calibration
 * and measurement, and each range has its own gain error and noise figure. The IF attenuators stay automatic: the
 * meter calibrates them, and its detector needs them.
 */
class Hp8970 implements Meter {
  readonly pairSeconds = 2 * READING_SECONDS;
  /** An estimate, from a scatter of about 0.02 dB in one unsmoothed reading. */
  readonly integrationSeconds = 0.01;
  private readonly table: CommandTable<Name>;
  private readonly commands: Commands<Name>;
  private range = 1;
  /** The pairs of levels, in steps of the IF attenuators, at which the powers have given the meter's own Y. */
  private readonly provenLevels = new Set<string>();

  constructor(link: Link, overrides: Record<string, string> | undefined) {
    this.table = overridden<Name>(COMMANDS, overrides);
    this.commands = new Commands(link, this.table);
  }

  async configure(options: ReceiverSetup, signal: AbortSignal): Promise<ReceiverSettings> {
    const { rbwHz = BANDWIDTH_HZ, attenuationDb = DEFAULTS.attenuationDb } = options;
    if (rbwHz !== BANDWIDTH_HZ) {
      throw new InputError('The bandwidth of an HP 8970 is always 4 MHz. Take "rbwHz" out of the set-up.');
    }
    if (!ATTENUATIONS_DB.includes(attenuationDb)) {
      throw new InputError(`An HP 8970 attenuates by ${ATTENUATIONS_DB.join(', ')} dB, not by ${attenuationDb} dB.`);
    }
    this.range = 1 + ATTENUATIONS_DB.indexOf(attenuationDb);
    await this.setUp(signal);
    await this.take('readCold', 3, signal);
    return this.readSettings();
  }

  /** The meter reports none of its settings, so they are sent again before each reading. */
  readSettings(): Promise<ReceiverSettings> {
    const attenuationDb = ATTENUATIONS_DB[this.range - 1] ?? null;
    return Promise.resolve({
      rbwHz: BANDWIDTH_HZ,
      vbwHz: null,
      attenuationDb,
      preamp: null,
      referenceLevelDbm: null,
      detector: 'power',
    });
  }

  async tryCommands(frequencyHz: number, signal: AbortSignal): Promise<CommandTrial[]> {
    const trials: Trials<Name> = new Trials(this.commands.link, this.table, signal, {
      speech: {
        // The meter shows a refusal in place of its next reading.
        send: async (commands, name, value) => {
          await commands.send(name, value, signal);
          await this.forceOff();
          return true;
        },
      },
    });
    await trials.action('sourceOff', () => this.forceOff());
    if (!trials.works('sourceOff')) return trials.list('The meter did not confirm that the source is off.');
    await trials.command('setUp');
    await trials.command('setRange', this.range);
    const megahertz = Math.round(frequencyHz / 1e6);
    await trials.action('readCold', () => this.take('readCold', 3, signal));
    await trials.action('setFrequency', async (commands) => {
      await commands.send('setFrequency', megahertz, signal);
      const [actualHz = NaN] = await this.take('sourceOff', 3, signal);
      expectTuned(actualHz, megahertz * 1e6);
    });
    await trials.command('release');
    return trials.list(WOULD_SWITCH_ON);
  }

  async readPairs(frequencyHz: number, count: number, signal: AbortSignal): Promise<PowerPair[]> {
    const megahertz = Math.round(frequencyHz / 1e6);
    if (Math.abs(frequencyHz - megahertz * 1e6) > 0.5 || frequencyHz < MIN_HZ || frequencyHz > MAX_HZ) {
      throw new InputError(
        `An HP 8970 tunes only to whole megahertz from 10 MHz to at most 2047 MHz, so not to ${formatFrequency(frequencyHz)}. Change the sweep's ends or its number of points.`,
      );
    }
    // A device clear presets the meter, and none of its settings can be read back.
    await this.setUp(signal);
    await this.commands.send('setFrequency', megahertz, signal);
    const pairs: PowerPair[] = [];
    while (pairs.length < count) {
      const [hotDb = NaN] = await this.take('readHot', 1, signal);
      const [actualHz = NaN, , coldDb = NaN] = await this.take('readCold', 3, signal);
      expectTuned(actualHz, megahertz * 1e6);
      if (pairs.length === 0) await this.compareWithOwnY(hotDb, coldDb, signal);
      pairs.push({ hot: powerRatioFromDb(hotDb), cold: powerRatioFromDb(coldDb) });
    }
    return pairs;
  }

  async forceOff(): Promise<void> {
    // A query can be held up by an overdue reply, and a write cannot.
    await this.commands.send('sourceOff');
    const code = errorCodeIn(await this.commands.ask('sourceOff', asFields(3), { workSeconds: this.pairSeconds }));
    if (code !== null && REFUSALS.includes(code)) throw meterError(code);
  }

  release(): Promise<void> {
    return this.commands.send('release');
  }

  /** No source says that the powers allow for the IF attenuators. If they do not, Y is out by whole steps of them. */
  private async compareWithOwnY(hotDb: number, coldDb: number, signal: AbortSignal): Promise<void> {
    const levels = [hotDb, coldDb].map((levelDb) => Math.floor(levelDb / IF_STEP_DB)).join();
    if (this.provenLevels.has(levels) || !this.commands.has('readY')) return;
    const [ownDb = NaN] = await this.take('readY', 1, signal);
    await this.take('readCold', 3, signal);
    if (Math.abs(hotDb - coldDb - ownDb) > Y_TOLERANCE_DB) {
      throw new InstrumentError(
        `The HP 8970's two powers give a Y of ${(hotDb - coldDb).toFixed(2)} dB, but its own Y is ${ownDb.toFixed(2)} dB. Either the noise is unsteady, or this meter's powers leave out its IF attenuators and cannot be used.`,
      );
    }
    this.provenLevels.add(levels);
  }

  private async setUp(signal: AbortSignal): Promise<void> {
    await this.commands.send('setUp', undefined, signal);
    await this.commands.send('setRange', this.range, signal);
  }

  /** Triggers one reading, and listens until its last field, the noise power, is no longer blank. */
  private async take(name: Name, fieldCount: number, signal: AbortSignal): Promise<number[]> {
    const { link } = this.commands;
    const options = { signal, workSeconds: READING_SECONDS };
    const deadlineMs = performance.now() + (link.timeoutSeconds + READING_SECONDS) * 1000;
    let fields = await this.commands.ask(name, asFields(fieldCount), options);
    for (;;) {
      const code = errorCodeIn(fields);
      if (code !== null) throw meterError(code);
      if (isData(fields.at(-1) ?? Infinity)) return fields;
      if (performance.now() > deadlineMs) {
        throw new InstrumentError(`The HP 8970 still had no reading ready after ${link.timeoutSeconds} s.`);
      }
      await sleep(POLL_MS);
      fields = await link.query('', asFields(fieldCount), options);
    }
  }
}

function expectTuned(actualHz: number, wantedHz: number): void {
  if (actualHz === wantedHz) return;
  throw new InstrumentError(
    `The HP 8970 is at ${formatFrequency(actualHz)}, not ${formatFrequency(wantedHz)}. Keep the sweep within its range.`,
  );
}

export const hp8970 = asReceiverDriver({
  id: 'hp-8970',
  title: 'HP 8970A and 8970B',
  settings: DEFAULTS,
  /** It has no identity query, so the form of a reading shows what it is, and its address tells two apart. */
  async identify(link, signal) {
    link.dialect = { terminator: '\n', framer: lineFramer, gapMs: 0 };
    await link.query(COMMANDS.sourceOff, asFields(3), { signal, workSeconds: READING_SECONDS });
    return `HP 8970 at ${link.transport.name}`;
  },
  create: (link, overrides) => new Hp8970(link, overrides),
});

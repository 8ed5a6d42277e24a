import type { CommandTrial } from '../../src-shared/api/checkout';
import { InstrumentError } from '../../src-shared/core/errors';
import { Commands, type CommandTable, type CommandValue } from './commands';
import type { Link } from './link';
import type { Parser } from './replies';

type Finding = Pick<CommandTrial, 'outcome' | 'detail'>;

/** How a family of instruments is spoken to, where that is not SCPI. */
export interface Speech<Name extends string> {
  /** Sends a command, and rejects with an InstrumentError if the instrument refuses it. False if it cannot tell. */
  send(commands: Commands<Name>, name: Name, value: CommandValue): Promise<boolean>;
  ask<Value>(commands: Commands<Name>, name: Name, parse: Parser<Value>): Promise<Value>;
}

export interface TrialOptions<Name extends string> {
  channel?: number;
  speech?: Partial<Speech<Name>>;
  /** Commands that a run does without when they are refused. */
  optional?: readonly Name[];
  /** Other documented forms of a command, to try in turn when the driver's own fails. */
  spellings?(name: Name | 'getError'): readonly string[];
}

/** A value to send, and what the instrument must then report. */
export interface Step<Value> {
  send?: CommandValue;
  expect(reported: Value): boolean;
}

/** Every attenuator has 30 dB, and steps of 10 dB. */
const SURE_ATTENUATION_DB = 30;

/**
 * The values with which to try an attenuator. None is less than the set-up's, which may be all that protects the input
 * from a DUT that is still connected.
 */
export function attenuationSteps(setUpDb = 0): Step<number>[] {
  const leastDb = 10 * Math.ceil(setUpDb / 10);
  const valuesDb = leastDb < SURE_ATTENUATION_DB ? [leastDb + 10, leastDb] : [setUpDb];
  // A value between two steps of the attenuator is rounded to either.
  return valuesDb.map((send) => ({ send, expect: (gotDb) => Math.abs(gotDb - send) < (send % 10 === 0 ? 0.5 : 10) }));
}

/** Tries a driver's commands one by one, going on past each failure. A cure that works is used from then on. */
export class Trials<Name extends string> {
  private readonly table: CommandTable<Name>;
  private readonly found = new Map<string, CommandTrial>();
  private readonly speech: Speech<Name>;

  constructor(
    private readonly link: Link,
    private readonly own: CommandTable<Name>,
    private readonly signal: AbortSignal,
    private readonly options: TrialOptions<Name> = {},
  ) {
    this.table = { ...own };
    this.speech = {
      send: async (commands, name, value) => {
        await commands.apply(name, value, signal);
        return Boolean(this.table.getError);
      },
      ask: (commands, name, parse) => commands.ask(name, parse, { signal }),
      ...options.speech,
    };
  }

  /** The driver's commands with the cures found so far. */
  get commands(): Commands<Name> {
    return new Commands(this.link, this.table, this.options.channel);
  }

  /** Comes first on a SCPI instrument, as every other verdict rests on the error queue. */
  async errorQuery(): Promise<void> {
    const worked = await this.run('getError', async (commands) => {
      await commands.errors(this.signal);
      return { outcome: 'taken', detail: null };
    });
    const trial = this.found.get('getError');
    if (worked || !trial) return;
    this.table.getError = trial.cure = '';
  }

  /** Gives the reply, or undefined if there was none to read. */
  async query<Value>(name: Name, parse: Parser<Value>): Promise<Value | undefined> {
    let reply: Value | undefined;
    await this.run(name, async (commands) => {
      reply = await this.speech.ask(commands, name, parse);
      return { outcome: 'taken', detail: Array.isArray(reply) ? `${reply.length} values` : String(reply) };
    });
    return reply;
  }

  /** For a command that no query reads back. */
  async command(name: Name, value?: CommandValue): Promise<void> {
    await this.run(name, async (commands) => {
      const isConfirmed = await this.speech.send(commands, name, value);
      return { outcome: isConfirmed ? 'taken' : 'unconfirmed', detail: null };
    });
  }

  /** Tries a command and its query. Two steps with different values show up a command that is ignored. */
  async setting<Value>(name: Name, query: Name, parse: Parser<Value>, steps: readonly Step<Value>[]): Promise<void> {
    if (!this.found.has(query)) await this.query(query, parse);
    if (!this.works(query)) return this.command(name, steps.at(-1)?.send);
    await this.run(name, async (commands) => {
      for (const { send, expect } of steps) {
        await this.speech.send(commands, name, send);
        const reported = await this.speech.ask(commands, query, parse);
        if (expect(reported)) continue;
        return {
          outcome: 'ignored',
          detail: `After "${commands.text(name, send)}" it reports ${String(reported)}.`,
        };
      }
      return { outcome: 'taken', detail: null };
    });
  }

  /** For a command that only `work` can judge. It is refused if `work` rejects with an InstrumentError. */
  async action(name: Name, work: (commands: Commands<Name>) => Promise<unknown>): Promise<void> {
    await this.run(name, async (commands) => {
      await work(commands);
      return { outcome: 'taken', detail: null };
    });
  }

  /** Whether a command, or its cure, was taken. */
  works(name: Name): boolean {
    const trial = this.found.get(name);
    return trial?.outcome === 'taken' || Boolean(trial?.cure);
  }

  /** Every command of the driver: those tried in their order, then the rest, with the reason given. */
  list(whyNotTried: string | null = null): CommandTrial[] {
    const rest = (Object.keys(this.own) as Name[]).filter((name) => this.own[name] && !this.found.has(name));
    return [
      ...this.found.values(),
      ...rest.map((name) => this.trialOf(name, { outcome: 'not-tried', detail: whyNotTried })),
    ];
  }

  /** Tells whether the command or a cure worked. */
  private async run(
    name: Name | 'getError',
    attempt: (commands: Commands<Name>) => Promise<Finding>,
  ): Promise<boolean> {
    const own = this.own[name];
    if (!own) return false;
    const trial = this.trialOf(name, await this.attemptWith(name, own, attempt));
    this.found.set(name, trial);
    if (trial.outcome === 'taken' || trial.outcome === 'unconfirmed') return true;
    for (const spelling of new Set(this.options.spellings?.(name))) {
      if (spelling === own || (await this.attemptWith(name, spelling, attempt)).outcome !== 'taken') continue;
      this.table[name] = trial.cure = spelling;
      return true;
    }
    return false;
  }

  private async attemptWith(
    name: Name | 'getError',
    spelling: string,
    attempt: (commands: Commands<Name>) => Promise<Finding>,
  ): Promise<Finding> {
    try {
      return await attempt(new Commands(this.link, { ...this.table, [name]: spelling }, this.options.channel));
    } catch (error) {
      if (!(error instanceof InstrumentError)) throw error;
      // A refused query leaves an error in the queue, which must not be blamed on the next command.
      if (name !== 'getError') await this.commands.errors(this.signal);
      return { outcome: 'refused', detail: error.message };
    }
  }

  private trialOf(name: Name | 'getError', finding: Finding): CommandTrial {
    const optional = this.options.optional?.includes(name as Name) ?? false;
    return { name, command: this.own[name] ?? '', ...finding, optional, cure: null };
  }
}

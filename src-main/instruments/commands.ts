import { InputError, InstrumentError } from '../../src-shared/core/errors';
import { placeholdersIn } from '../../src-shared/setup/instrument-profile';
import type { Link, QueryOptions } from './link';
import type { Parser } from './replies';
import { describeErrors, readErrors, type ScpiError } from './scpi';

/** A driver's commands by name. `{value}` and `{channel}` are filled in. One that the instrument lacks is left out. */
export type CommandTable<Name extends string> = Partial<Record<Name | 'getError', string>>;

export type CommandValue = number | string | undefined;

/** A driver's table with the user's commands in place of its own. A name that it does not have is refused. */
export function overridden<Name extends string>(
  table: CommandTable<Name>,
  overrides: Record<string, string> = {},
): CommandTable<Name> {
  const unknown = Object.keys(overrides).find((name) => !Object.hasOwn(table, name));
  if (unknown !== undefined) {
    throw new InputError(
      `The driver has no command "${unknown}" to override. It has: ${Object.keys(table).join(', ') || 'none'}.`,
    );
  }
  for (const [name, own = ''] of Object.entries<string | undefined>(table)) {
    const stray = placeholdersIn(overrides[name] ?? '').find((each) => each !== '{channel}' && !own.includes(each));
    if (stray) throw new InputError(`${stray} has no meaning in the command "${name}". The driver's own is "${own}".`);
  }
  return { ...table, ...overrides };
}

/** Sends the commands of a table over a link. */
export class Commands<Name extends string> {
  constructor(
    readonly link: Link,
    private table: CommandTable<Name>,
    private readonly channel?: number,
  ) {}

  has(name: Name | 'getError'): boolean {
    return Boolean(this.table[name]);
  }

  /** Drops a command that the instrument has turned out to lack. */
  forgo(name: Name): void {
    this.table = { ...this.table, [name]: '' };
  }

  text(name: Name, value?: CommandValue): string {
    const template = this.table[name];
    if (!template) throw new InstrumentError(`The driver for ${this.link.transport.name} has no "${name}" command.`);
    return template.replaceAll('{value}', String(value)).replaceAll('{channel}', String(this.channel));
  }

  /** Does nothing for a command that the instrument lacks. */
  async send(name: Name, value?: CommandValue, signal?: AbortSignal): Promise<void> {
    if (this.has(name)) await this.link.write(this.text(name, value), signal);
  }

  /** As `send`, and then fails if the instrument queued an error. */
  async apply(name: Name, value?: CommandValue, signal?: AbortSignal): Promise<void> {
    if (!this.has(name)) return;
    await this.send(name, value, signal);
    await this.expectNoErrors(`after "${this.text(name, value)}"`, signal);
  }

  /** As `send`, for an option that may not be fitted. Tells whether the instrument took it. */
  async attempt(name: Name, value?: CommandValue, signal?: AbortSignal): Promise<boolean> {
    if (!this.has(name)) return false;
    await this.send(name, value, signal);
    return (await this.errors(signal)).length === 0;
  }

  ask<Value>(name: Name, parse: Parser<Value>, options?: QueryOptions): Promise<Value> {
    return this.link.query(this.text(name), parse, options);
  }

  async askIfAble<Value>(name: Name, parse: Parser<Value>, options?: QueryOptions): Promise<Value | null> {
    return this.has(name) ? this.ask(name, parse, options) : null;
  }

  async errors(signal?: AbortSignal): Promise<ScpiError[]> {
    return this.table.getError ? readErrors(this.link, this.table.getError, signal) : [];
  }

  /** `first` is the head of the error queue, if that has been read already. */
  async expectNoErrors(when: string, signal?: AbortSignal, first?: ScpiError): Promise<void> {
    if (first?.code === 0) return;
    const errors = [...(first ? [first] : []), ...(await this.errors(signal))];
    if (errors.length > 0) {
      throw new InstrumentError(`${this.link.transport.name} reported ${describeErrors(errors)} ${when}.`);
    }
  }
}

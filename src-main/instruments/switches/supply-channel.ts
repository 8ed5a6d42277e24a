import { InstrumentError } from '../../../src-shared/core/errors';
import { COUPLING_QUERIES } from '../../../src-shared/setup/switch-profile';
import { Commands } from '../commands';
import type { Link } from '../link';
import { asNumber } from '../replies';
import { ChannelInUse } from './channel-in-use';
import { COUPLED_AS, SCPI_REPLIES, SOURCE_V, type SupplyCommand, type SupplyModel } from './supply-model';

/** A 346-series source is specified for 28 ± 1 V. */
export const SOURCE_TOLERANCE_V = 1;

export interface Levels {
  voltageV: number;
  limitA: number;
}

export interface ChannelSettings extends Levels {
  range: string | null;
}

/** Reads and writes the settings of one channel of a supply. It never switches the output. */
export class SupplyChannel {
  readonly commands: Commands<SupplyCommand>;
  readonly model: SupplyModel & typeof SCPI_REPLIES;
  readonly title: string;
  /** The channel that the front panel had selected. */
  private selectedBefore: number | null = null;

  constructor(
    link: Link,
    model: SupplyModel,
    readonly number: number,
  ) {
    this.model = { ...SCPI_REPLIES, ...model };
    this.commands = new Commands(link, model.commands, number);
    this.title = `Channel ${number} of the supply`;
  }

  /** Precedes every use, as the front panel can change the selection. It waits for no reply, so nor does "off". */
  select(signal?: AbortSignal): Promise<void> {
    return this.commands.send('selectChannel', undefined, signal);
  }

  /** Selects the channel, and rejects if commands meant for it would reach another. */
  async enter(signal?: AbortSignal): Promise<void> {
    this.selectedBefore ??= await this.commands.askIfAble('getChannel', asNumber, { signal });
    await this.select(signal);
    const selected = await this.commands.askIfAble('getChannel', asNumber, { signal });
    if (selected !== null && selected !== this.number) {
      throw new InstrumentError(`${this.title} cannot be selected: the supply stays on channel ${selected}.`);
    }
  }

  /** Gives the front panel its selection back. */
  async leave(): Promise<void> {
    if (this.selectedBefore === null) return;
    const before = this.commandsFor(this.selectedBefore);
    this.selectedBefore = null;
    await before.send('selectChannel');
    // The reply shows that the command arrived before the link is closed.
    await before.ask('getChannel', asNumber);
  }

  /** Tells whether the output is on. Rejects with ChannelInUse unless the channel is free or set to 28 V. */
  async look(signal?: AbortSignal): Promise<boolean> {
    await this.enter(signal);
    const coupling = await this.findCoupling(signal);
    const on = await this.isOn(signal);
    const setV = on ? await this.commands.ask('getVoltage', asNumber, { signal }) : 0;
    if (!coupling && (!on || Math.abs(setV - SOURCE_V) <= SOURCE_TOLERANCE_V)) return on;
    // Two replies must agree that this is not the source's voltage, as either could be garbled.
    const mayPowerSource = on && Math.max(setV, await this.measureV(signal)) >= SOURCE_V - SOURCE_TOLERANCE_V;
    const finding = [on && `is on at ${setV} V`, coupling].filter(Boolean).join(' and ');
    const advice = coupling
      ? 'Make the channels independent at the supply.'
      : 'It may be powering something else. Choose the channel that feeds the noise source, or switch this one off yourself.';
    throw new ChannelInUse(this.number, finding, advice, mayPowerSource);
  }

  isOn(signal?: AbortSignal): Promise<boolean> {
    return this.commands.ask('getState', this.model.asState, { signal });
  }

  async measureV(signal?: AbortSignal): Promise<number> {
    await this.select(signal);
    return this.commands.ask('measureVoltage', asNumber, { signal });
  }

  async readSettings(signal?: AbortSignal): Promise<ChannelSettings> {
    const { commands, model } = this;
    const range = commands.has('setRange') ? await commands.askIfAble('getRange', model.asRange, { signal }) : null;
    return { ...(await this.readLevels(signal)), range };
  }

  /** Chooses the range that reaches 28 V, and sets and reads back both levels. */
  async program(levels: Levels, signal: AbortSignal): Promise<void> {
    await this.commands.errors(signal);
    await this.commands.apply('setRange', undefined, signal);
    await this.commands.apply('setCurrentLimit', this.format('current', levels.limitA), signal);
    await this.commands.apply('setVoltage', this.format('voltage', levels.voltageV), signal);
    await this.expectLevels(levels, signal);
  }

  /** The low range takes less voltage and more current than the high one, which decides the order. */
  async putBack(settings: ChannelSettings): Promise<void> {
    await this.commands.send('setVoltage', this.format('voltage', settings.voltageV));
    if (settings.range !== null) await this.commands.send('restoreRange', settings.range);
    await this.commands.send('setCurrentLimit', this.format('current', settings.limitA));
    await this.expectLevels(settings);
    if (settings.range === null || !this.commands.has('restoreRange')) return;
    const range = await this.commands.ask('getRange', this.model.asRange);
    if (range !== settings.range) throw new InstrumentError(`${this.title} stays in its range ${range}.`);
  }

  format(quantity: 'voltage' | 'current', value: number): string | number {
    const { decimals } = this.model;
    if (!decimals) return value;
    // Volts have two digits ahead of the point.
    return value.toFixed(decimals[quantity]).padStart(quantity === 'voltage' ? decimals.voltage + 3 : 0, '0');
  }

  private async readLevels(signal?: AbortSignal): Promise<Levels> {
    return {
      voltageV: await this.commands.ask('getVoltage', asNumber, { signal }),
      limitA: await this.commands.ask('getCurrentLimit', this.model.asCurrentLimit, { signal }),
    };
  }

  private async expectLevels(asked: Levels, signal?: AbortSignal): Promise<void> {
    const { voltageV, limitA } = await this.readLevels(signal);
    if (!isSameVoltage(voltageV, asked.voltageV)) {
      throw new InstrumentError(`${this.title} is set to ${voltageV} V after being asked for ${asked.voltageV} V.`);
    }
    if (!isSameCurrent(limitA, asked.limitA)) {
      throw new InstrumentError(`${this.title} has a limit of ${limitA} A after being asked for ${asked.limitA} A.`);
    }
  }

  private async findCoupling(signal?: AbortSignal): Promise<string | null> {
    for (const number of this.model.couplingChannels ?? [this.number]) {
      const commands = this.commandsFor(number);
      for (const name of COUPLING_QUERIES) {
        const mode = (await commands.askIfAble(name, this.model.asCoupling, { signal })) ?? 'OFF';
        if (mode !== 'OFF') return `${COUPLED_AS[name]} ("${commands.text(name)}" gives ${mode || 'nothing'})`;
      }
    }
    return null;
  }

  private commandsFor(number: number): Commands<SupplyCommand> {
    return new Commands(this.commands.link, this.model.commands, number);
  }
}

export const isSameVoltage = (aV: number, bV: number): boolean => Math.abs(aV - bV) <= 0.05;
export const isSameCurrent = (aA: number, bA: number): boolean => Math.abs(aA - bA) <= 0.002;

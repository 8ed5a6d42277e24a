import { InputError } from '../../../src-shared/core/errors';
import type { COUPLING_QUERIES } from '../../../src-shared/setup/switch-profile';
import type { CommandTable } from '../commands';
import { asBoolean, asKeyword, asNumber, type Parser } from '../replies';

export const SOURCE_V = 28;

export type CouplingQuery = (typeof COUPLING_QUERIES)[number];

export type SupplyCommand =
  | CouplingQuery
  | 'selectChannel'
  | 'getChannel'
  | 'setRange'
  | 'getRange'
  | 'restoreRange'
  | 'setVoltage'
  | 'getVoltage'
  | 'setCurrentLimit'
  | 'getCurrentLimit'
  | 'on'
  | 'off'
  | 'getState'
  | 'measureVoltage';

interface SupplyReplies {
  asState: Parser<boolean>;
  asCurrentLimit: Parser<number>;
  /** Gives the word that `restoreRange` takes. */
  asRange: Parser<string>;
  /** Gives the mode that ties channels together, or `OFF` if they are independent. */
  asCoupling: Parser<string>;
}

/** What sets one family of supplies apart. Parsers are given only for replies that are not plain SCPI. */
export interface SupplyModel extends Partial<SupplyReplies> {
  commands: CommandTable<SupplyCommand>;
  /** The highest voltage of each channel, from channel 1. Left out when only the supply can tell. */
  channelMaxV?: readonly number[];
  /** The channels of which the coupling queries are asked, where that is not just the one in use. */
  couplingChannels?: readonly number[];
  /** For a supply that takes only numbers of a fixed width. */
  decimals?: { voltage: number; current: number };
}

export const SCPI_REPLIES: SupplyReplies = {
  asState: asBoolean,
  asCurrentLimit: asNumber,
  asRange: asKeyword,
  asCoupling(payload) {
    const mode = payload.toString('latin1').replace(/[^\w,+]/g, '');
    return /^(\+?0|off|none)$/i.test(mode) ? 'OFF' : mode.slice(0, 40);
  },
};

export const COUPLED_AS: Record<CouplingQuery, string> = {
  getTracking: 'tracks another channel',
  getPairing: 'is paired with another in series or parallel',
  getCoupling: 'may be switched together with another',
};

export function checkReach(channelMaxV: readonly number[], channel: number): void {
  const maxV = channelMaxV[channel - 1];
  if (maxV !== undefined && maxV >= SOURCE_V) return;
  const able = channelMaxV.flatMap((eachV, index) => (eachV >= SOURCE_V ? [index + 1] : []));
  throw new InputError(
    (maxV === undefined
      ? `The supply has no channel ${channel}. `
      : `Channel ${channel} of the supply ends at ${maxV} V. `) +
      `A noise source needs ${SOURCE_V} V: use ${able.length > 0 ? `channel ${able.join(' or ')}` : 'another supply'}.`,
  );
}

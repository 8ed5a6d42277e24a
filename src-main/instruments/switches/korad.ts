import { InstrumentError } from '../../../src-shared/core/errors';
import { overridden } from '../commands';
import type { Framer } from '../framing';
import type { Link } from '../link';
import { asNumber, excerpt, type Parser } from '../replies';
import type { SwitchDriver } from '../roles';
import { BenchSupply } from './bench-supply';
import { sharedOutputError } from './options';
import type { SupplyModel } from './supply-model';

const commands: SupplyModel['commands'] = {
  setVoltage: 'VSET1:{value}',
  getVoltage: 'VSET1?',
  setCurrentLimit: 'ISET1:{value}',
  getCurrentLimit: 'ISET1?',
  on: 'OUT1',
  off: 'OUT0',
  getState: 'STATUS?',
  measureVoltage: 'VOUT1?',
};

/** Every model reaches 30 V, and some 60 V. */
const CHANNEL_MAX_V = [30];
const GAP_MS = 80;
/** libsigrok pull request 210. */
const VELLEMAN_GAP_MS = 530;
const OUTPUT_ON = 1 << 6;

/** Replies have no terminator. A voltage is known by its shape, and anything else ends in silence. */
const framer: Framer = (received, quiet) =>
  (quiet && received.length > 0) || /^\d\d\.\d\d$/.test(received.toString('latin1', 0, 6))
    ? { payload: received, length: received.length }
    : null;

/** Some firmware adds a byte that is not text. */
const asIdentity: Parser<string> = (payload) => {
  const text = payload.toString('latin1').replace(/[^ -~]+$/, '');
  if (!/^[A-Z][ -~]{5,99}$/i.test(text)) throw new InstrumentError(`${excerpt(text)} is no identity`);
  return text;
};

const asState: Parser<boolean> = (payload) => {
  if (!/^.\n?$/s.test(payload.toString('latin1'))) throw new InstrumentError('the reply is not one status byte');
  return (payload.readUInt8(0) & OUTPUT_ON) !== 0;
};

function askIdentity(link: Link, terminator: string, signal: AbortSignal): Promise<string> {
  link.dialect = { terminator, framer, gapMs: GAP_MS };
  return link.query('*IDN?', asIdentity, { signal });
}

/** It has no `identityPattern`, as its answer to `*IDN?` does not end like a SCPI reply. */
export const korad: SwitchDriver = {
  id: 'korad',
  title: 'Korad KA/KD, Tenma 72-25xx, RND and Velleman',
  async identify(link, signal) {
    await link.open(signal);
    // The KA3005PS answers only after a line feed (libsigrok pull request 269).
    const answer = await askIdentity(link, '', signal).catch(() => askIdentity(link, '\n', signal));
    const gapMs = /VELLEMAN/i.test(answer) ? VELLEMAN_GAP_MS : GAP_MS;
    link.dialect = { ...link.dialect, gapMs, fence: { command: '*IDN?', answer } };
    return answer;
  },
  channelMaxV: () => CHANNEL_MAX_V,
  create(connection) {
    if (/K[AD]3[23]0\d|72-133/i.test(connection.identity)) throw sharedOutputError(connection.identity);
    return new BenchSupply(connection, {
      commands: overridden(commands, connection.options.commands),
      channelMaxV: CHANNEL_MAX_V,
      decimals: { voltage: 2, current: 3 },
      asState,
      // A stray sixth byte can follow.
      asCurrentLimit: (payload) => asNumber(payload.subarray(0, 5)),
    });
  },
};

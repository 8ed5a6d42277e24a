import { z } from 'zod';
import { receiverSetupSchema, switchSetupSchema } from '../setup/instrument-setup';
import type { Warning } from '../core/warnings';
import type { InstrumentRecord } from '../setup/run';
import { decibels, frequencyHz } from '../setup/tables';
import type { BenchCheck } from './bench';
import type { InstrumentRole } from './instruments';

export const checkoutRequests = {
  'bench.checkout': z.strictObject({
    receiver: receiverSetupSchema,
    sourceSwitch: switchSetupSchema.optional(),
    frequencyHz,
    /** The source's ENR at that frequency, less its pads. It scales the through's error, and not its 0 dB. */
    enrDb: decibels.optional(),
    /** The user's consent to program the supply and switch the 28 V on. */
    toggle: z.boolean(),
  }),
};

export type CheckoutRequest = z.output<(typeof checkoutRequests)['bench.checkout']>;

export interface CheckoutResponses {
  'bench.checkout': Checkout & { transcript: Transcript };
}

export interface Checkout {
  /** No command that a run needs failed, and the toggle and the through passed if they were asked for. */
  passed: boolean;
  summary: string;
  instruments: InstrumentTrials[];
  toggle: BenchCheck | null;
  through: Through | null;
  /** What ended the toggle or the through early. */
  fault: string | null;
  warnings: Warning[];
}

export interface InstrumentTrials extends InstrumentRecord {
  role: InstrumentRole;
  commands: CommandTrial[];
  /** All the cures, as they go into the set-up's `commands`. */
  overrides: Record<string, string>;
  /** What kept the commands from being tried. */
  fault: string | null;
}

/**
 * What became of one command. `unconfirmed` was sent, but the instrument has no way to show that it acted on it.
 * `not-tried` was not sent.
 */
export type TrialOutcome = 'taken' | 'refused' | 'ignored' | 'unconfirmed' | 'not-tried';

export interface CommandTrial {
  /** The name by which a set-up's `commands` overrides it. */
  name: string;
  command: string;
  outcome: TrialOutcome;
  /** The reply, the instrument's complaint, or why it was not tried. */
  detail: string | null;
  /** A run goes on without it. */
  optional: boolean;
  /** An override that the instrument took in its place. An empty one sends nothing. */
  cure: string | null;
}

/** A calibration and a measurement with nothing between source and receiver, so both figures should be 0 dB. */
export interface Through {
  passed: boolean;
  message: string;
  gainDb: number | null;
  gainToleranceDb: number;
  noiseFigureDb: number | null;
  noiseFigureToleranceDb: number;
}

/** Every byte of a check-out, with no serial number or address, and the verdicts that a replay must reach again. */
export interface Transcript {
  format: 'noisebench-transcript';
  version: 1;
  simulated: boolean;
  request: CheckoutRequest;
  passed: boolean;
  outcomes: Partial<Record<InstrumentRole, Record<string, TrialOutcome>>>;
  /** Keyed by the addresses in `request`. */
  links: Record<string, TranscriptLink>;
}

export interface TranscriptLink {
  /** The instrument talks only when told to, as on GPIB. */
  talksOnRequest: boolean;
  /** Each message and all that came back, as Latin-1 text. A null message is a request to talk. */
  exchanges: [sent: string | null, received: string][];
}

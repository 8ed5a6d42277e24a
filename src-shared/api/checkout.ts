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

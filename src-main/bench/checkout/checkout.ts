import type { Progress } from '../../../src-shared/api';
import type { Checkout, CheckoutRequest, CommandTrial, InstrumentTrials } from '../../../src-shared/api/checkout';
import { blocksRun, curesOf, hasFailed } from '../../../src-shared/api/checkout-text';
import { InputError, InstrumentError } from '../../../src-shared/core/errors';
import type { InstrumentRecord } from '../../../src-shared/setup/run';
import { analyzerSpellings } from '../../instruments/analyzers/spellings';
import { checkBench } from '../bench-check';
import { NoiseReader } from '../noise-reader';
import type { Session } from '../session';
import { measureThrough } from './through';

/** A through is 0 dB whatever the ENR, so a set-up that has none yet is judged as if it had a 346B. */
const NOMINAL_ENR_DB = 15;

export interface CheckoutHooks {
  signal: AbortSignal;
  progress(progress: Progress): void;
  /** Called before the source is first switched on. */
  beforeToggle(): Promise<void>;
}

type Findings = Omit<Checkout, 'passed' | 'summary' | 'warnings'>;

/** Tries every command. With consent it then toggles the source and measures a through, using the cures it found. */
export async function checkOut(
  session: Session,
  request: CheckoutRequest,
  hooks: CheckoutHooks,
): Promise<Omit<Checkout, 'warnings'>> {
  const instruments = await tryInstruments(session, request, hooks.signal);
  const findings: Findings = { instruments, toggle: null, through: null, fault: null };
  const isUsable = instruments.every(
    ({ fault, commands }) => !fault && commands.every((trial) => !blocksRun(trial) || trial.cure !== null),
  );
  if (request.toggle && isUsable) {
    await toggleAndMeasure(session, request, hooks, findings).catch((error: unknown) => {
      findings.fault = faultOf(error);
    });
  }
  const passed =
    instruments.every(({ fault, commands }) => !fault && !commands.some(blocksRun)) &&
    (!request.toggle || findings.through?.passed === true);
  return { passed, summary: summaryOf(findings, request.toggle, passed), ...findings };
}

function faultOf(error: unknown): string {
  if (error instanceof InstrumentError || error instanceof InputError) return error.message;
  throw error;
}

/** The switch comes first, so that a source left on goes off even if the receiver is not there. */
async function tryInstruments(
  session: Session,
  { receiver, sourceSwitch, frequencyHz, toggle }: CheckoutRequest,
  signal: AbortSignal,
): Promise<InstrumentTrials[]> {
  const { connections } = session;
  const found: InstrumentTrials[] = [];
  async function add(
    role: InstrumentTrials['role'],
    record: InstrumentRecord,
    work: () => Promise<CommandTrial[] | undefined>,
  ): Promise<void> {
    let fault: string | null = null;
    const commands = (await work().catch((error: unknown) => void (fault = faultOf(error)))) ?? [];
    found.unshift({ role, ...record, commands, overrides: curesOf(commands), fault });
  }

  if (toggle || (sourceSwitch && sourceSwitch.driver !== 'manual')) {
    const { power, record } = await session.takeSwitch(sourceSwitch, receiver);
    await add('switch', record, () => power.tryCommands(toggle, signal));
  }
  const { instrument, record } = await connections.receiver(receiver);
  const spellings = analyzerSpellings(connections.linkTo(receiver));
  try {
    await add('receiver', record, async () => instrument.tryCommands?.(frequencyHz, signal, spellings));
  } finally {
    // A receiver that has gone cannot be tidied, and its fault has been reported already.
    await instrument.release().catch(() => undefined);
  }
  return found;
}

async function toggleAndMeasure(
  session: Session,
  { receiver, sourceSwitch, frequencyHz, enrDb = NOMINAL_ENR_DB }: CheckoutRequest,
  { signal, progress, beforeToggle }: CheckoutHooks,
  findings: Findings,
): Promise<void> {
  const [ofReceiver, ofSwitch] = findings.instruments;
  const cured = <Setup extends { commands?: Record<string, string> }>(setup: Setup, trials?: InstrumentTrials): Setup =>
    Object.keys(trials?.overrides ?? {}).length === 0
      ? setup
      : { ...setup, commands: { ...setup.commands, ...trials?.overrides } };
  await beforeToggle();
  const bench = await session.open(cured(receiver, ofReceiver), sourceSwitch && cured(sourceSwitch, ofSwitch));
  findings.toggle = await checkBench(bench, frequencyHz, progress, signal);
  if (!findings.toggle.passed) return;
  for (const trial of ofSwitch?.commands ?? []) {
    const isProven = ['on', 'off'].includes(trial.name) && !hasFailed(trial);
    if (isProven) Object.assign(trial, { outcome: 'taken', detail: 'The noise followed it.' });
  }
  findings.through = await measureThrough(new NoiseReader(bench, signal), frequencyHz, enrDb);
}

function summaryOf({ instruments, toggle, through }: Findings, wasAsked: boolean, passed: boolean): string {
  const failed = instruments.flatMap(({ commands }) => commands.filter(blocksRun));
  const uncured = failed.filter(({ cure }) => cure === null);
  if (instruments.some(({ fault }) => fault)) return 'The commands could not all be tried.';
  if (uncured.length > 0) return `No override was found for ${uncured.map(({ name }) => name).join(', ')}.`;
  if (wasAsked && !through?.passed) {
    return toggle?.passed
      ? 'The source switches, but the through was not shown to give 0 dB.'
      : 'The source was not seen to switch.';
  }
  if (!passed) return `This bench needs ${failed.length === 1 ? 'an override' : `${failed.length} overrides`}.`;
  return wasAsked
    ? 'The bench took every command that a run needs, the source switches, and a through gives 0 dB.'
    : 'The bench took every command that was tried and that a run needs. The source was not switched on.';
}

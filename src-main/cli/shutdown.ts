import { ENDING_SIGNALS, statusAfter, suspendWhenSafe } from '../../bin/signals.js';

/** The status for a fault in NoiseBench itself (EX_SOFTWARE), apart from those that scripts act on. */
export const INTERNAL_ERROR_STATUS = 70;
const INSTRUMENT_FAULT_STATUS = 3;

/** The process's hold on the 28 V. */
export interface PowerOwner {
  switchOff(): Promise<void>;
  isAtRest(): boolean;
}

const ending = new AbortController();
let forcedStatus: number | null = null;
let cleanUpNeeded = false;
let isPowerInDoubt = false;
let owner: PowerOwner | null = null;

function end(status: number): void {
  forcedStatus ??= status;
  if (!cleanUpNeeded) process.exit(forcedStatus);
  ending.abort();
}

function onSignal(signal: NodeJS.Signals): void {
  end(statusAfter(signal));
}

function catchSignals(): void {
  for (const signal of ENDING_SIGNALS) if (!process.listeners(signal).includes(onSignal)) process.on(signal, onSignal);
}

/** Catches every way out that can be caught. Call once, at the start. */
export function watchForShutdown(): void {
  catchSignals();
  suspendWhenSafe(
    async () => owner?.switchOff(),
    () => owner?.isAtRest() ?? true,
  );
  process.on('uncaughtException', (error) => {
    console.error(error);
    end(INTERNAL_ERROR_STATUS);
  });
  // On Windows the launcher passes signals on as messages. Its channel closes if it is killed.
  process.on('message', (message: { signal?: NodeJS.Signals }) => message.signal && onSignal(message.signal));
  process.on('disconnect', () => onSignal('SIGHUP'));
  process.channel?.unref();
}

/**
 * For long work on this thread, during which no listener could run. While there is nothing to wind up, the system may
 * end the process at once. `deferShutdown` takes that back.
 */
export function allowAbruptEnd(): void {
  if (!cleanUpNeeded) for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) process.off(signal, onSignal);
}

/** From this call on, the process does not exit on a signal: the caller must wind up when this one aborts. */
export function deferShutdown(): AbortSignal {
  if (!cleanUpNeeded && process.listeners('SIGQUIT').includes(onSignal)) catchSignals();
  cleanUpNeeded = true;
  return ending.signal;
}

export function untilShutdown(): Promise<void> {
  const signal = deferShutdown();
  return new Promise((resolve) => (signal.aborted ? resolve() : signal.addEventListener('abort', () => resolve())));
}

/** Asks whatever is going on to wind up, as a signal would, and leaves the status to the caller. */
export function windUp(): void {
  ending.abort();
}

/** Names what must be switched off before the process is suspended. */
export function setPowerOwner(next: PowerOwner | null): void {
  owner = next;
}

/** A signal's status promises that the 28 V is off, so after this call a signal gives that of an instrument's fault. */
export function notePowerInDoubt(): void {
  isPowerInDoubt = true;
}

/** The exit status that a signal or a crash dictates, if there was one. */
export function shutdownStatus(): number | null {
  return forcedStatus !== null && isPowerInDoubt ? INSTRUMENT_FAULT_STATUS : forcedStatus;
}

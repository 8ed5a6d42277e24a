// The signals that the command line, its launchers and the desktop app answer by switching the 28 V off.
import { constants } from 'node:os';

const known = (names) => names.filter((name) => name in constants.signals);

/**
 * Those that would end the process. Node ignores SIGPIPE and SIGXFSZ, so that the write fails instead. After a real
 * SIGSEGV, SIGBUS, SIGFPE or SIGILL no JavaScript can run, and a listener would turn the crash into a hang.
 */
export const ENDING_SIGNALS = known([
  ...['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT', 'SIGBREAK', 'SIGUSR1', 'SIGUSR2', 'SIGALRM', 'SIGVTALRM', 'SIGPROF'],
  ...['SIGXCPU', 'SIGABRT', 'SIGTRAP', 'SIGSYS', 'SIGPOLL', 'SIGPWR', 'SIGSTKFLT'],
]);

export const SUSPENDING_SIGNALS = known(['SIGTSTP', 'SIGTTIN', 'SIGTTOU']);

/** One key press reaches a launcher and its child, which gets it again from the launcher. Both count as one. */
export const ECHO_MS = 30;

export const statusAfter = (signal) => 128 + constants.signals[signal];

/** Suspends this process, and its launcher if it has one. Returns when it is continued. */
export function suspend() {
  if (process.connected) process.send({ suspended: true }, () => {});
  process.kill(process.pid, 'SIGSTOP');
}

/** At a suspending signal, calls `makeSafe` until `isSafe`, and only then suspends. Returns the function that ends this. */
export function suspendWhenSafe(makeSafe, isSafe) {
  let isPending = false;
  async function onSignal() {
    if (isPending) return;
    isPending = true;
    await Promise.all([makeSafe(), new Promise((resolve) => setTimeout(resolve, ECHO_MS))]);
    while (!isSafe()) await makeSafe();
    suspend();
    isPending = false;
  }
  for (const signal of SUSPENDING_SIGNALS) process.on(signal, onSignal);
  return () => SUSPENDING_SIGNALS.forEach((signal) => process.off(signal, onSignal));
}

import { InstrumentError } from '../../src-shared/core/errors';

/** Stops waiting for `work` after a time, or when `signal` aborts. The work itself goes on. */
export async function within<Value>(
  work: Promise<Value>,
  timeoutMs: number,
  what: string,
  signal?: AbortSignal,
): Promise<Value> {
  const cut = Promise.withResolvers<never>();
  const timer = setTimeout(() => cut.reject(new InstrumentError(`${what} within ${timeoutMs / 1000} s`)), timeoutMs);
  try {
    const outcome = Promise.race([work, cut.promise]);
    const result = await (signal ? unlessAborted(outcome, signal) : outcome);
    signal?.throwIfAborted();
    return result as Value;
  } finally {
    clearTimeout(timer);
  }
}

/** Undefined as soon as `signal` aborts. The work itself goes on. */
export function unlessAborted<Value>(work: Promise<Value>, signal: AbortSignal): Promise<Value | undefined> {
  return new Promise((resolve, reject) => {
    const abandon = (): void => resolve(undefined);
    if (signal.aborted) abandon();
    signal.addEventListener('abort', abandon);
    work.then(resolve, reject).finally(() => signal.removeEventListener('abort', abandon));
  });
}

/** Runs pieces of work one at a time, in the order given. */
export class Turns {
  private last: Promise<unknown> = Promise.resolve();

  take<Value>(work: () => Promise<Value>): Promise<Value> {
    const outcome = this.last.then(work);
    this.last = outcome.catch(() => undefined);
    return outcome;
  }
}

/** Something the user gave us cannot be used. The command line exits with status 2. */
export class InputError extends Error {
  override name = 'InputError';
}

/** An instrument, or the link to it, failed. The command line exits with status 3. */
export class InstrumentError extends Error {
  override name = 'InstrumentError';
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The `code` that Node and SQLite put on their errors, such as `ENOENT`. */
export function codeOf(error: unknown): string | undefined {
  return error instanceof Error && 'code' in error && typeof error.code === 'string' ? error.code : undefined;
}

/** Runs `work`, and starts the message of any input error with `place`, such as a file name. */
export function inContext<T>(place: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (error instanceof InputError) error.message = `${place}: ${error.message}`;
    throw error;
  }
}

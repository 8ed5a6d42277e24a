/** Places in the memory that a job shares with its owner, which a busy thread can read when it takes no message. */
export const STOP_WANTED = 0;
/** Set while the thread may be ended from outside. Ending it inside SQLite's binding could take the process with it. */
export const MAY_TERMINATE = 1;

export interface Order {
  name: string;
  input: unknown;
  flags: Int32Array;
}

export type Report = { fraction: number } | { value: unknown } | { error: { name: string; message: string } };

/** What a job can do besides its work. */
export interface Control {
  /** Tells the progress, and throws if a stop is wanted. */
  step(done: number, total: number): void;
  /** Throws if a stop is wanted. */
  check(): void;
  /** Says that the job holds nothing from here on, so that a stop need not wait for its next step. */
  holdsNothing(): void;
}

export const stopped = (): Error => new DOMException('Stopped.', 'AbortError');

import { randomUUID } from 'node:crypto';
import { setImmediate } from 'node:timers/promises';
import type { ApiEvent } from '../../src-shared/api';
import type { Work } from '../../src-shared/api/work';
import type { BenchControl } from './bench-control';
import { inWorker, type JobInput, type JobName, type JobOutput } from './worker/in-worker';

/** The service's jobs on other threads: it lists them for the windows, and stops them on request. */
export class LongWork {
  /** Settles when the job that holds the database's write lock has ended. Null if there is none. */
  writing: Promise<unknown> | null = null;
  private readonly running = new Map<string, { work: Work; stop: AbortController; ended: Promise<unknown> }>();

  constructor(
    private readonly bench: BenchControl,
    private readonly emit: (event: ApiEvent) => void,
  ) {}

  list(): Work[] {
    return [...this.running.values()].map(({ work }) => ({ ...work }));
  }

  run<Name extends JobName>(title: string, name: Name, input: JobInput<Name>): Promise<JobOutput<Name>> {
    const work: Work = { id: randomUUID(), title, fraction: null };
    const stop = new AbortController();
    const tell = (): void => this.emit({ type: 'work', work: this.list() });
    const outcome = inWorker(name, input, stop.signal, (fraction) => {
      work.fraction = fraction;
      tell();
    }).finally(() => {
      this.running.delete(work.id);
      tell();
    });
    this.running.set(work.id, { work, stop, ended: outcome.catch(() => undefined) });
    tell();
    return outcome;
  }

  /**
   * For a job that holds the write lock, which SQLite would wait for by blocking this thread. It is refused while the
   * bench is in use, and other requests wait for `writing`.
   */
  async write<Name extends JobName>(title: string, name: Name, input: JobInput<Name>): Promise<JobOutput<Name>> {
    const free = this.bench.reserve();
    const outcome = this.run(title, name, input).finally(() => (this.writing = null));
    this.writing = outcome.catch(() => undefined);
    try {
      return await outcome;
    } finally {
      // The requests that waited go first, so that a run among them is refused and cannot start after a Stop.
      await setImmediate();
      free();
    }
  }

  /** Stops one job, or all. Resolves when they have ended. */
  async stop(id?: string): Promise<void> {
    const chosen = [...this.running.values()].filter(({ work }) => id === undefined || work.id === id);
    for (const { stop } of chosen) stop.abort();
    await Promise.all(chosen.map(({ ended }) => ended));
  }
}

import { describeWork, type Work } from '../../src-shared/api/work';
import { inWorker, type JobInput, type JobName, type JobOutput } from '../service/worker/in-worker';
import { deferShutdown } from './shutdown';
import { showStatusLine } from './terminal';

/** Shows long work on a terminal's last line, and clears the line when there is none. */
export function showWork(work: Pick<Work, 'title' | 'fraction'> | undefined): void {
  showStatusLine(work ? `${describeWork(work)} Ctrl-C stops it.` : '');
}

/** Runs a job that needs no service, with progress on the terminal. A signal stops it. */
export async function workWithProgress<Name extends JobName>(
  title: string,
  name: Name,
  input: JobInput<Name>,
): Promise<JobOutput<Name>> {
  showWork({ title, fraction: null });
  try {
    return await inWorker(name, input, deferShutdown(), (fraction) => showWork({ title, fraction }));
  } finally {
    showWork(undefined);
  }
}

import type { ApiEvent, Method, Request, Responses } from '../../src-shared/api';
import type { Database } from '../store/database';
import type { History } from '../store/history';
import type { Settings } from '../store/settings';
import type { BenchControl } from './bench-control';
import type { LongWork } from './long-work';
import type { Runner } from './runner';

/** What every area's handlers share. */
export interface Context {
  database: Database;
  history: History;
  settings: Settings;
  bench: BenchControl;
  runner: Runner;
  work: LongWork;
  emit(event: ApiEvent): void;
}

/** The part of the handler table that gives these responses. */
export type Handlers<Part = Responses> = {
  [M in Method & keyof Part]: (request: Request<M>) => Responses[M] | Promise<Responses[M]>;
};

/** JSON has no `undefined`, so a request with nothing to tell answers null. */
export async function done(work: unknown): Promise<null> {
  await work;
  return null;
}

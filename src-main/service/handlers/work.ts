import type { WorkResponses } from '../../../src-shared/api/work';
import { done, type Context, type Handlers } from '../context';

export function workHandlers({ work }: Context): Handlers<WorkResponses> {
  return {
    'work.list': () => work.list(),
    'work.stop': ({ id }) => done(work.stop(id)),
  };
}

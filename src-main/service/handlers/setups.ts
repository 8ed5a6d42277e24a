import type { SetupResponses } from '../../../src-shared/api/setups';
import { SavedSetups } from '../../store/saved-setups';
import { done, type Context, type Handlers } from '../context';

export function setupHandlers({ database }: Context): Handlers<SetupResponses> {
  const setups = new SavedSetups(database);
  return {
    'setups.list': () => setups.list(),
    'setups.get': ({ name }) => setups.get(name),
    'setups.save': ({ name, setup }) => done(setups.save(name, setup)),
    'setups.delete': ({ name }) => done(setups.delete(name)),
  };
}

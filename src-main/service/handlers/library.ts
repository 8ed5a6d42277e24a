import type { LibraryResponses } from '../../../src-shared/api/library';
import { Library } from '../../store/library';
import { done, type Context, type Handlers } from '../context';

export function libraryHandlers({ database }: Context): Handlers<LibraryResponses> {
  const library = new Library(database);
  return {
    'library.list': () => library.list(),
    'library.damage': () => {
      const damage: string[] = [];
      library.list(damage);
      return damage;
    },
    'library.save': ({ id, item }) => library.save(item, id),
    'library.delete': ({ id }) => done(library.delete(id)),
  };
}

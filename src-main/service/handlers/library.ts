import type { LibraryResponses } from '../../../src-shared/api/library';
import { describeSource } from '../../../src-shared/setup/source-label';
import { calibrationSource } from '../../../src-shared/setup/chain';
import { runFrequenciesHz } from '../../../src-shared/setup/converter';
import { Library } from '../../store/library';
import { done, type Context, type Handlers } from '../context';

const MOST_CALIBRATIONS_LISTED = 100;

export function libraryHandlers({ database, history }: Context): Handlers<LibraryResponses> {
  const library = new Library(database);
  return {
    'library.list': () => library.list(),
    'library.save': ({ id, item }) => library.save(item, id),
    'library.delete': ({ id }) => done(library.delete(id)),
    'calibrations.list': () => {
      const listed: LibraryResponses['calibrations.list'] = [];
      for (const { id, finishedAt, setup } of history.calibrations()) {
        const { source } = calibrationSource(setup);
        const frequenciesHz = runFrequenciesHz('calibration', setup);
        const plain =
          source.enr === undefined
            ? `Loads at ${source.hotK} K and ${source.coldK} K`
            : typeof source.enr === 'number'
              ? `ENR ${source.enr} dB`
              : 'An ENR table';
        const span = { startHz: frequenciesHz[0] ?? 0, stopHz: frequenciesHz.at(-1) ?? 0 };
        if (
          listed.push({ id, finishedAt, sourceName: describeSource(source).name ?? plain, ...span }) ===
          MOST_CALIBRATIONS_LISTED
        )
          break;
      }
      return listed;
    },
  };
}

import type { StudyResponses } from '../../../src-shared/api/studies';
import { validateStudy } from '../../../src-shared/design/studies';
import { SavedStudies } from '../../store/saved-studies';
import { done, type Context, type Handlers } from '../context';

export function studyHandlers({ database, work }: Context): Handlers<StudyResponses> {
  const saved = new SavedStudies(database);
  return {
    'studies.list': () => saved.list(),
    'studies.get': ({ kind, name }) => saved.get(kind, name),
    'studies.save': ({ kind, name, study }) =>
      done(saved.save(kind, name, { ...validateStudy(kind, study), kind, name })),
    'studies.delete': ({ kind, name }) => done(saved.delete(kind, name)),
    'studies.export': (request) => work.run(`Exporting ${request.format}`, 'exportStudy', request),
  };
}

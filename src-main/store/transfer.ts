import type { Annotations, Run } from '../../src-shared/setup/run';
import { InputError } from '../../src-shared/core/errors';
import type { History } from './history';

export interface TransferredMeasurement {
  /** The original first. */
  revisions: Run[];
  annotations: Annotations;
}

export type MergeOutcome = 'added' | 'updated' | 'present';

/** `id` may be that of any revision. One that is still running is refused. */
export function exportMeasurement(history: History, id: string): TransferredMeasurement {
  const { notes, tags, binnedAt } = history.row(id);
  const revisions = history.finished(history.revisions(id).map((row) => row.id)).map((row) => history.get(row.id));
  return { revisions, annotations: { notes, tags, binnedAt } };
}

/** Adds what is missing and removes nothing. One that is already here stays in or out of the bin, as it was. */
export function mergeMeasurement(history: History, { revisions, annotations }: TransferredMeasurement): MergeOutcome {
  const [original, ...later] = revisions;
  if (original?.kind !== 'measurement' || original.revision)
    throw new InputError('A measurement to merge must start with its original.');
  if (original.status === 'running') throw new InputError(`Measurement ${original.id} is still running.`);

  return history.write(() => {
    const isNew = !history.has(original.id);
    if (isNew) history.import(original, true);
    const stored = history.get(original.id);
    if (stored.revision || stored.startedAt !== original.startedAt)
      throw new InputError(`The id ${original.id} belongs to a different measurement here.`);

    const known = new Set(history.revisions(stored.id).map(({ id }) => id));
    const missing = later.filter(({ id }) => !known.has(id));
    for (const { id, setup, revision } of missing) {
      if (revision?.originalId !== stored.id || history.has(id))
        throw new InputError(`${id} is not a revision of measurement ${stored.id}.`);
      const number = Math.max(revision.number, history.nextRevisionNumber(stored.id));
      history.addRevision({ ...stored, id, setup, revision: { ...revision, number } });
    }

    const ours = history.row(stored.id);
    const notes = uniteNotes(ours.notes, annotations.notes);
    const tags = [...new Set([...ours.tags, ...annotations.tags])];
    if (!isNew && missing.length === 0 && notes === ours.notes && tags.length === ours.tags.length) return 'present';
    history.annotate(stored.id, isNew ? annotations : { notes, tags });
    return isNew ? 'added' : 'updated';
  });
}

/** By paragraph, so that notes do not grow as bundles go back and forth. */
function uniteNotes(ours: string, theirs: string): string {
  if (theirs.startsWith(ours)) return theirs;
  const known = ours.split('\n\n');
  const added = theirs.split('\n\n').filter((paragraph) => !known.some((each) => each.startsWith(paragraph)));
  return [ours, ...added].join('\n\n');
}

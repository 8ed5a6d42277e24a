import type { Annotations, Run } from '../../src-shared/setup/run';
import { InputError } from '../../src-shared/core/errors';
import type { Database } from './database';
import { Notebook, refuseRunning } from './notebook';
import { RunLog } from './run-log';
import { originalIdOf } from './run-rows';

export interface TransferredMeasurement {
  /** The original first. */
  revisions: Run[];
  annotations: Annotations;
}

export type MergeOutcome = 'added' | 'updated' | 'present';

/** `id` may be that of any revision. One that is still running is refused. */
export function exportMeasurement(database: Database, id: string): TransferredMeasurement {
  const log = new RunLog(database);
  const notebook = new Notebook(database, log);
  const { notes, tags, binnedAt } = notebook.row(id);
  const revisions = notebook.revisions(id).map((row) => log.get(row.id));
  revisions.forEach(refuseRunning);
  return { revisions, annotations: { notes, tags, binnedAt } };
}

/** Adds what is missing and removes nothing. One that is already here stays in or out of the bin, as it was. */
export function mergeMeasurement(database: Database, { revisions, annotations }: TransferredMeasurement): MergeOutcome {
  const [original, ...later] = revisions;
  if (original?.kind !== 'measurement' || original.revision)
    throw new InputError('A measurement to merge must start with its original.');
  refuseRunning(original);
  const log = new RunLog(database);
  const notebook = new Notebook(database, log);

  return log.write(() => {
    const isNew = !log.has(original.id);
    if (isNew) log.import(original, true);
    const stored = log.get(original.id);
    if (stored.revision || stored.startedAt !== original.startedAt)
      throw new InputError(`The id ${original.id} belongs to a different measurement here.`);

    const missing = later.filter(({ id }) => !log.has(id) || originalIdOf(log.getHeading(id)) !== stored.id);
    for (const { id, setup, revision } of missing) {
      if (revision?.originalId !== stored.id || log.has(id))
        throw new InputError(`${id} is not a revision of measurement ${stored.id}.`);
      const number = Math.max(revision.number, notebook.nextNumber(stored.id));
      log.addRevision({ ...stored, id, setup, revision: { ...revision, number } });
    }

    const ours = notebook.row(stored.id);
    const notes = uniteNotes(ours.notes, annotations.notes);
    const tags = [...new Set([...ours.tags, ...annotations.tags])];
    if (!isNew && missing.length === 0 && notes === ours.notes && tags.length === ours.tags.length) return 'present';
    notebook.annotate(stored.id, isNew ? annotations : { notes, tags });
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

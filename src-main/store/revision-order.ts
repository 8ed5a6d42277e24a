/** The order of a measurement's revisions, which every bench must come to whatever order it learnt them in. */
import type { Revision } from '../../src-shared/setup/run';

export interface PlacedRevision {
  id: string;
  revision: Revision;
}

const timeOf = ({ revision }: PlacedRevision): number => Date.parse(revision.createdAt);

function compare(a: PlacedRevision, b: PlacedRevision): number {
  return timeOf(a) - timeOf(b) || Number(a.id > b.id) - Number(a.id < b.id);
}

/** A revision that was dated before the one that it follows, by a clock that went back, is put 1 ms after it. */
export function withRisingTimes(revisions: readonly PlacedRevision[]): PlacedRevision[] {
  let last: PlacedRevision | undefined;
  return revisions.map((each) => {
    const createdAt =
      last && compare(last, each) > 0 ? new Date(timeOf(last) + 1).toISOString() : each.revision.createdAt;
    return (last = { id: each.id, revision: { ...each.revision, createdAt } });
  });
}

/** The time of a new revision: the clock's, unless that would not put it after all the others. */
export function timeAfter(revisions: readonly PlacedRevision[], nowMs: number): string {
  const last = withRisingTimes(revisions).at(-1);
  return new Date(Math.max(nowMs, last ? timeOf(last) + 1 : nowMs)).toISOString();
}

/** Two benches' revisions, by time and then by id, numbered from 2. */
export function uniteRevisions(ours: readonly PlacedRevision[], theirs: readonly PlacedRevision[]): PlacedRevision[] {
  const united = new Map<string, PlacedRevision>();
  // Where the two differ on a revision's time, the earlier is the one that its clock gave.
  for (const each of [...withRisingTimes(ours), ...withRisingTimes(theirs)].sort(compare)) {
    if (!united.has(each.id)) united.set(each.id, each);
  }
  return [...united.values()].map(({ id, revision }, index) => ({ id, revision: { ...revision, number: index + 2 } }));
}

import { afterEach, expect, test, vi } from 'vitest';
import { mergeBundle, writeBundle } from '../../../src-main/store/bundle';
import { openDatabase } from '../../../src-main/store/database';
import { History } from '../../../src-main/store/history';
import { uniteRevisions } from '../../../src-main/store/revision-order';
import { uniteRemarks } from '../../../src-shared/history/remarks';
import { openService } from '../../support/bench';
import { databaseAt } from '../../support/databases';
import { storedRun } from '../../support/stored-run';

afterEach(() => vi.restoreAllMocks());

const NOON_MS = Date.parse('2025-06-01T12:00:00Z');
const send = (from, to) => mergeBundle(to, writeBundle(from).bytes);
const idsOf = (history) => history.revisions('unit').map(({ id }) => id);

function benches(count) {
  return Array.from({ length: count }, () => {
    const history = new History(openDatabase(':memory:'));
    history.import(storedRun('unit'));
    return history;
  });
}

function recomputeAt(history, seconds) {
  vi.spyOn(Date, 'now').mockReturnValue(NOON_MS + 1000 * seconds);
  return history.recompute([idsOf(history).at(-1)], { source: { enr: 14 } }, 'ENR')[0].id;
}

test('after a swap, both benches list the later revision as the newest', () => {
  const [a, b] = benches(2);
  const [later, earlier] = [recomputeAt(a, 9), recomputeAt(b, 1)];
  send(a, b);
  send(b, a);
  for (const history of [a, b]) {
    expect(history.search({}, 9, 0)).toMatchObject([{ id: later, revision: { number: 3 } }]);
    expect(history.search({ allRevisions: true }, 9, 0).map(({ id }) => id)).toEqual([later, earlier, 'unit']);
    expect(history.get(later).revision.number).toBe(3);
  }
});

test('revisions that were stored out of time order keep their order, unless the other bench has them by time', () => {
  const at = (id, hour) => ({ id, revision: { createdAt: `2025-01-01T0${hour}:00:00.000Z` } });
  const order = (ours, theirs) => uniteRevisions(ours, theirs).map(({ id }) => id);
  expect(order([], [at('b', 2), at('a', 1)])).toEqual(['b', 'a']);
  expect(order([at('b', 2), at('a', 1)], [at('a', 1), at('b', 2)])).toEqual(['a', 'b']);
});

test.each([1, 2, 3])('benches converge, seed %i', (seed) => {
  let state = seed * 7919;
  const below = (count) => (state = (state * 48271) % 2147483647) % count;
  const all = benches(2 + (seed % 2));
  const [follows, notes] = [[], []];
  const rewrites = seed % 3 === 0;
  for (let step = 0; step < 16; step++) {
    const history = all[below(all.length)];
    const word = `${'abcdef'[below(6)]}${step}`;
    [
      () => follows.push([idsOf(history).at(-1), recomputeAt(history, below(4))]),
      () => notes.push(word) && history.editRemarks('unit', { addNote: word, addTags: [word] }),
      () => send(history, all[below(all.length)]),
      () => rewrites && history.editRemarks('unit', { notes: `${word}\n\n\nsame\n\nsame`, tags: ['z', word] }),
    ][below(4)]();
  }
  // Where notes only grew, one exchange made at one moment is enough.
  for (let round = 0; round < (rewrites ? 2 : 1); round++) {
    const bundles = all.map((history) => writeBundle(history).bytes);
    for (const history of all)
      for (const bytes of below(2) ? bundles : bundles.toReversed()) mergeBundle(history, bytes);
  }
  for (const history of all) {
    expect(history.revisions('unit')).toEqual(all[0].revisions('unit'));
    expect(send(history, all[0])).toEqual({ added: 0, updated: 0, unchanged: 1 });
  }
  const ids = idsOf(all[0]);
  expect(ids).toHaveLength(follows.length + 1);
  for (const [parent, child] of follows) expect(ids.indexOf(parent)).toBeLessThan(ids.indexOf(child));
  if (!rewrites) expect(all[0].row('unit').notes.split('\n\n').filter(Boolean).sort()).toEqual(notes.sort());
});

test.each([
  ['Zero\n\nLid', 'Zero\n\nLid off', 'Zero\n\nLid off'],
  ['Lot 1', 'Lot 12', 'Lot 1\n\nLot 12'],
  ['Z\n\nA\n\nY', 'Z\n\nA\n\nB', 'Z\n\nA\n\nB\n\nY'],
])('notes %j and %j unite as %j', (one, other, notes) => {
  const [a, b] = [one, other].map((text) => ({ notes: text, tags: [] }));
  expect([uniteRemarks(a, b).notes, uniteRemarks(b, a).notes]).toEqual([notes, notes]);
});

test('edits from the command line and from a window that opened earlier are all kept', async () => {
  const path = databaseAt(4);
  const [window, command] = [openService(path), openService(path)];
  const edit = (service, changes) => service.call('history.annotate', { id: 'imported', ...changes });
  const { notes, tags } = await edit(window, { notes: 'Lid', tags: ['old'] });
  await Promise.all([
    edit(command, { addNote: 'One', addTags: ['one'] }),
    edit(window, { addNote: 'Two', removeTags: ['old'] }),
  ]);
  expect(await edit(window, { notes: 'Lid off', tags: ['old', 'new'], before: { notes, tags } })).toMatchObject({
    notes: 'Lid off\n\nOne\n\nTwo',
    tags: ['new', 'one'],
  });
  await expect(edit(command, { addNote: 'x'.repeat(20_000) })).rejects.toThrow('at most 20000 characters');
});

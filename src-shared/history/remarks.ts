/** How a measurement's notes and tags change, when two people or two benches may have changed them at once. */
import { InputError } from '../core/errors';
import type { Annotations } from '../setup/run';

export const MAX_NOTES_LENGTH = 20_000;
export const MAX_TAGS = 50;

type Remarks = Pick<Annotations, 'notes' | 'tags'>;

export interface RemarksEdit extends Partial<Remarks> {
  before?: Partial<Remarks>;
  addNote?: string;
  addTags?: string[];
  removeTags?: string[];
}

function paragraphsOf(notes: string): string[] {
  return notes
    .split(/\n{2,}/)
    .map((paragraph) => paragraph.replace(/^\n|\n$/g, ''))
    .filter(Boolean);
}

/** What `edited` lacks of the changes that someone else made between `before` and `stored`. */
function withOthersChanges(edited: string[], before: string[], stored: string[]): string[] {
  const [own, was, is] = [new Set(edited), new Set(before), new Set(stored)];
  return [
    ...edited.filter((each) => is.has(each) || !was.has(each)),
    ...stored.filter((each) => !was.has(each) && !own.has(each)),
  ];
}

export function editRemarks(stored: Remarks, edit: RemarksEdit): Remarks {
  const { before = {}, addNote, addTags = [], removeTags = [] } = edit;
  let { notes = stored.notes, tags = stored.tags } = edit;
  if (before.notes !== undefined && before.notes !== stored.notes && notes !== stored.notes) {
    notes = withOthersChanges(paragraphsOf(notes), paragraphsOf(before.notes), paragraphsOf(stored.notes)).join('\n\n');
  }
  if (before.tags) tags = withOthersChanges(tags, before.tags, stored.tags);
  notes = [notes, addNote].filter(Boolean).join('\n\n');
  tags = [...new Set([...tags, ...addTags])].filter((tag) => !removeTags.includes(tag));
  // A merge may have left more than can be typed, and that must not bar shortening it.
  if (notes.length > Math.max(MAX_NOTES_LENGTH, stored.notes.length)) {
    throw new InputError(
      `notes: this must have at most ${MAX_NOTES_LENGTH} characters, and would have ${notes.length}.`,
    );
  }
  if (tags.length > Math.max(MAX_TAGS, stored.tags.length)) {
    throw new InputError(`tags: this must have at most ${MAX_TAGS} entries, and would have ${tags.length}.`);
  }
  return { notes, tags };
}

/** The same on both benches: swapping the two arguments changes nothing. */
export function uniteRemarks(ours: Remarks, theirs: Remarks): Remarks {
  const notes = interleave(paragraphsOf(ours.notes), paragraphsOf(theirs.notes), isContinuedBy).join('\n\n');
  // Text that already holds every paragraph keeps its own blank lines.
  const asTyped = [ours.notes, theirs.notes].sort().find((text) => paragraphsOf(text).join('\n\n') === notes);
  return { notes: asTyped ?? notes, tags: [...new Set(interleave(ours.tags, theirs.tags, () => false))] };
}

/** Words were added to the paragraph. "Lot 12" does not continue "Lot 1", nor "1.5" "1". */
function isContinuedBy(paragraph: string, longer: string): boolean {
  return longer.startsWith(paragraph) && /^\p{P}*(\s|$)/u.test(longer.slice(paragraph.length));
}

/** Gives each item a key that tells a repeat of it from the first. */
function keyed(items: readonly string[]): Map<string, string> {
  const counts = new Map<string, number>();
  return new Map(
    items.map((item) => {
      const count = (counts.get(item) ?? 0) + 1;
      counts.set(item, count);
      return [`${item}\0${count}`, item];
    }),
  );
}

/**
 * Takes whichever list's next item sorts first. Each list keeps its own order, and lists that grew at their ends come
 * to one result in whatever order they meet.
 */
function interleave(
  ours: readonly string[],
  theirs: readonly string[],
  isReplacedBy: (item: string, other: string) => boolean,
): string[] {
  const sides = [keyed(ours), keyed(theirs)].map((items) => ({ items, left: [...items].reverse() }));
  const united = new Map<string, string>();
  for (;;) {
    for (const { left } of sides) while (united.has(left.at(-1)?.[0] ?? '')) left.pop();
    const [first, second] = sides
      .flatMap((side) => side.left.slice(-1).map(([key, item]) => ({ ...side, key, item })))
      .sort((a, b) => (a.key < b.key ? -1 : 1));
    if (!first) return [...united.values()];
    first.left.pop();
    const isEdited = second && !second.items.has(first.key) && !first.items.has(second.key);
    if (!isEdited || !isReplacedBy(first.item, second.item)) united.set(first.key, first.item);
  }
}

import { InputError } from './errors';

/** The rows of the longest table. */
const MAX_LIST_ENTRIES = 1_000_000;
/** More rows than 100 MB, the largest document of any kind, can hold. */
const MAX_ENTRIES_IN_ALL = 4_000_000;
const MAX_FIELDS = 10_000;
const MAX_DEPTH = 100;

interface Open {
  isList: boolean;
  commas: number;
  offset: number;
}

/**
 * Refuses JSON, with or without comments, that no schema of ours could take. A parser would first build all of it, at
 * up to fifty times the size of the text. Faults of syntax are left to the parser.
 */
export function checkJsonSize(text: string): void {
  const open: Open[] = [];
  let entries = 0;
  const refusal = (offset: number, problem: string): InputError => {
    const field = /"([^"]+)"\s*:\s*$/.exec(text.slice(Math.max(0, offset - 100), offset))?.[1];
    return new InputError(field ? `${field}: ${problem}.` : `${problem}.`);
  };
  for (let at = 0; at < text.length; at++) {
    const character = text[at];
    if (character === '"') {
      for (at++; at < text.length && text[at] !== '"' && text[at] !== '\n'; at++) if (text[at] === '\\') at++;
    } else if (character === '/') at = endOfComment(text, at);
    else if (character === ']' || character === '}') open.pop();
    else if (character === '[' || character === '{') {
      if (open.push({ isList: character === '[', commas: 0, offset: at }) > MAX_DEPTH) {
        throw new InputError('the brackets are nested too deeply.');
      }
      if (character === '[') entries++;
    } else if (character === ',') {
      const inner = open.at(-1);
      if (!inner) continue;
      // One comma more than the entries need is allowed, since a list may end with one.
      if (++inner.commas > (inner.isList ? MAX_LIST_ENTRIES : MAX_FIELDS)) {
        const problem = inner.isList
          ? 'a list may have at most 1,000,000 entries'
          : 'a group may have at most 10,000 fields';
        throw refusal(inner.offset, problem);
      }
      if (inner.isList) entries++;
    }
    if (entries > MAX_ENTRIES_IN_ALL) throw new InputError('the lists may have at most 4,000,000 entries in all.');
  }
}

function endOfComment(text: string, start: number): number {
  if (text[start + 1] === '*') {
    const end = text.indexOf('*/', start + 2);
    return end < 0 ? text.length : end + 1;
  }
  let end = start;
  if (text[start + 1] === '/') while (end < text.length && text[end] !== '\n' && text[end] !== '\r') end++;
  return end;
}

/** `JSON.parse`, for text from outside. */
export function parseBoundedJson(text: string): unknown {
  checkJsonSize(text);
  return JSON.parse(text);
}

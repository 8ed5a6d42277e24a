import { InputError, inContext } from '../core/errors';
import { MAX_TABLE_ROWS } from '../setup/tables';
import type { ReadOptions } from './file-content';
import { MAX_FILE_BYTES, MAX_HEADER_LINES, tooManyRows } from './rows';

const MARKS: [encoding: string, ...bytes: number[]][] = [
  ['utf-8', 0xef, 0xbb, 0xbf],
  ['utf-16le', 0xff, 0xfe],
  ['utf-16be', 0xfe, 0xff],
];
const ZIP_MARK = [0x50, 0x4b, 3, 4];
const OLD_OFFICE_MARK = [0xd0, 0xcf, 0x11, 0xe0];
const SNIFFED_BYTES = 2000;

const startsWith = (bytes: Uint8Array, mark: number[]): boolean => mark.every((byte, index) => bytes[index] === byte);

export const isWorkbook = (bytes: Uint8Array): boolean => startsWith(bytes, ZIP_MARK);

/** A file's text with `\n` for every line ending, however it was saved. */
export function decodeText(bytes: Uint8Array, options: ReadOptions = {}): string {
  checkSize(bytes);
  if (startsWith(bytes, OLD_OFFICE_MARK)) {
    throw new InputError('this is an old or password-protected Office file. Save it as .xlsx or CSV.');
  }
  const decoded = decode(bytes, options.encoding);
  // DOS programs end a file with Ctrl-Z.
  const text = (decoded.endsWith('\x1a') ? decoded.slice(0, -1) : decoded).replace(/^\uFEFF+/, '');
  // eslint-disable-next-line no-control-regex -- These never occur in text.
  if (/[\0-\x08\x0e-\x19]/.test(text)) throw new InputError('this is not a text file.');
  if (!/\S/.test(text)) throw new InputError('the file is empty.');
  checkLineCount(text, text.includes('\n') ? '\n' : '\r');
  return text.includes('\r') ? text.replace(/\r\r?\n|\r/g, '\n') : text;
}

/** As `decodeText`, but a sheet of an xlsx workbook comes as comma-separated text, one line for each row. */
export async function loadText(bytes: Uint8Array, options: ReadOptions = {}): Promise<string> {
  if (!isWorkbook(bytes)) return decodeText(bytes, options);
  checkSize(bytes);
  const { sheetAsText } = await import('./workbook');
  return sheetAsText(bytes, options.sheet);
}

/** As `loadText`, with the file's name in any error. */
export function loadFile(name: string, bytes: Uint8Array, options: ReadOptions): Promise<string> {
  return loadText(bytes, options).catch((error: unknown) =>
    inContext(name, () => {
      throw error;
    }),
  );
}

function checkSize(bytes: Uint8Array): void {
  if (bytes.length > MAX_FILE_BYTES) throw new InputError('the file is larger than the limit of 50 MB.');
}

function checkLineCount(text: string, ending: string): void {
  let lines = 0;
  for (let start = 0, end = text.indexOf(ending); end >= 0; start = end + 1, end = text.indexOf(ending, start)) {
    if (end - start > 1 && ++lines > MAX_TABLE_ROWS + MAX_HEADER_LINES) throw tooManyRows();
  }
}

function decode(bytes: Uint8Array, asked: string | undefined): string {
  const encoding = MARKS.find(([, ...mark]) => startsWith(bytes, mark))?.[0] ?? asked ?? unmarkedUtf16(bytes);
  if (encoding !== undefined) return decoderFor(encoding).decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    // Legacy code pages agree on digits and Latin units, so the choice can only affect a name.
    const western = new TextDecoder('windows-1252').decode(bytes);
    const declared = /^<\?xml[^>]{0,80}encoding=["'](?!utf)([\w-]+)/i.exec(western)?.[1];
    return declared === undefined ? western : decoderFor(declared).decode(bytes);
  }
}

function decoderFor(encoding: string): InstanceType<typeof TextDecoder> {
  try {
    return new TextDecoder(encoding);
  } catch {
    throw new InputError(`"${encoding}" is not a known encoding. Try utf-8, utf-16le, windows-1251 or shift_jis.`);
  }
}

/** In UTF-16, every other byte of digits and Latin letters is zero. */
function unmarkedUtf16(bytes: Uint8Array): string | undefined {
  const start = bytes.subarray(0, SNIFFED_BYTES);
  const mostlyZero = (parity: number): boolean =>
    start.filter((byte, index) => byte === 0 && index % 2 === parity).length > start.length / 4;
  if (mostlyZero(1)) return 'utf-16le';
  return mostlyZero(0) ? 'utf-16be' : undefined;
}

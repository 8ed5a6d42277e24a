import { Unzip, UnzipInflate, strFromU8, zipSync } from 'fflate';
import Papa from 'papaparse';
import readXlsxFile from 'read-excel-file/universal';
import { InputError } from '../core/errors';
import { AmbiguousFile } from './file-content';
import { MAX_FILE_BYTES } from './rows';

// Deflate expands about a thousandfold at most, so one step overshoots the limit by under 20 MB.
const STEP_BYTES = 16_384;
const MAX_CELLS = 10_000_000;

/** The sheet asked for, or else the only one with a table of numbers. */
export async function sheetAsText(bytes: Uint8Array, asked: string | undefined): Promise<string> {
  const sheets = (await readSheets(bytes)).filter(({ data }) => data.length > 0);
  const isNumeric = (cell: unknown): boolean => typeof cell === 'number' || /^\s*[+-]?\d/.test(cellText(cell));
  const tables = sheets.filter(({ data }) => data.some((row) => row.filter(isNumeric).length > 1));
  const offered = tables.length > 0 ? tables : sheets.slice(0, 1);
  const chosen =
    sheets.find(({ sheet }) => sheet.toLowerCase() === asked?.toLowerCase()) ??
    (asked === undefined && offered.length === 1 ? offered[0] : undefined);
  if (offered.length === 0) throw new InputError('the workbook is empty.');
  if (!chosen) {
    const problem = asked === undefined ? 'several sheets hold numbers.' : `there is no sheet "${asked}".`;
    throw new AmbiguousFile(
      problem,
      'sheet',
      offered.map(({ sheet }) => sheet),
    );
  }
  return Papa.unparse(
    chosen.data.map((row) => row.map(cellText)),
    { newline: '\n' },
  );
}

function cellText(cell: unknown): string {
  if (cell instanceof Date) return Number.isNaN(cell.getTime()) ? '' : cell.toISOString().slice(0, 10);
  if (typeof cell === 'number' || typeof cell === 'boolean') return String(cell);
  return typeof cell === 'string' ? cell.replace(/\s+/g, ' ') : '';
}

async function readSheets(bytes: Uint8Array): Promise<{ sheet: string; data: unknown[][] }[]> {
  try {
    // Handed an uncompressed archive, the library starts no worker, which the window's security policy would block.
    return await readXlsxFile(zipSync(unpack(bytes), { level: 0 }).buffer);
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError('this is not an .xlsx workbook, or it is damaged. Save it again as .xlsx or CSV.');
  }
}

/** Counts what really comes out, since an archive may understate its sizes. */
function unpack(bytes: Uint8Array): Record<string, Uint8Array> {
  const parts: Record<string, Uint8Array> = {};
  let totalBytes = 0;
  let totalCells = 0;
  const archive = new Unzip((file) => {
    if (!/\.(xml|rels)$/i.test(file.name)) return;
    const chunks: Uint8Array[] = [];
    file.ondata = (error, chunk, isLast) => {
      if (error) throw error;
      totalBytes += chunk.length;
      if (totalBytes > MAX_FILE_BYTES) {
        throw new InputError('the workbook unpacks to more than the limit of 50 MB. Save the sheet as CSV.');
      }
      chunks.push(chunk);
      if (!isLast) return;
      const part = (parts[file.name] = joined(chunks));
      totalCells += cellsSpanned(strFromU8(part));
      if (totalCells > MAX_CELLS) {
        throw new InputError('the workbook spans more than 10,000,000 cells. Copy the table to a new one.');
      }
    };
    file.start();
  });
  archive.register(UnzipInflate);
  for (let start = 0; start < bytes.length; start += STEP_BYTES) {
    archive.push(bytes.subarray(start, start + STEP_BYTES), start + STEP_BYTES >= bytes.length);
  }
  return parts;
}

function joined(chunks: Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(chunks.reduce((sum, { length }) => sum + length, 0));
  let offset = 0;
  for (const chunk of chunks) {
    whole.set(chunk, offset);
    offset += chunk.length;
  }
  return whole;
}

/** The library fills the whole rectangle up to the farthest cell. */
function cellsSpanned(xml: string): number {
  let rows = 0;
  let columns = 1;
  for (const [, letters = '', row] of xml.matchAll(/\sr=["']([A-Z]*)(\d+)["']/g)) {
    rows = Math.max(rows, Number(row));
    columns = Math.max(
      columns,
      letters.split('').reduce((sum, letter) => sum * 26 + parseInt(letter, 36) - 9, 0),
    );
  }
  return rows * columns;
}

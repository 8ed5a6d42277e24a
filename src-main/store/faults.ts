import { InputError, codeOf, messageOf } from '../../src-shared/core/errors';

const DAMAGED =
  'it is damaged. NoiseBench has not replaced it. Restore a backup, which sets this file aside: ' +
  '"noisebench history backups" lists them, and "noisebench history restore NAME" restores one';
const FULL = 'the disk is full. What was stored before is safe. Free some space, then try again';
const READ_ONLY =
  'it cannot be opened for writing. Check that it is a file, and that you may write to it and its folder';

const CAUSES: Record<string, string> = {
  SQLITE_CORRUPT: DAMAGED,
  SQLITE_NOTADB: DAMAGED,
  SQLITE_FULL: FULL,
  ENOSPC: FULL,
  SQLITE_IOERR: 'the disk failed to read or write it. Check that the disk is connected and not full, then try again',
  SQLITE_BUSY: 'another program is keeping it busy. Try again when that has finished',
  SQLITE_READONLY: READ_ONLY,
  SQLITE_CANTOPEN: READ_ONLY,
};

/** SQLite's extended codes, such as `SQLITE_IOERR_WRITE`, start with their primary one. */
export function primaryCodeOf(error: unknown): string {
  return (codeOf(error) ?? '').split('_', 2).join('_');
}

export function isDamage(error: unknown): boolean {
  return CAUSES[primaryCodeOf(error)] === DAMAGED;
}

/** For damage that a check finds, so that it is treated as damage that SQLite runs into. */
export function damage(finding: string): Error {
  return Object.assign(new Error(finding), { code: 'SQLITE_CORRUPT' });
}

export function causeOf(error: unknown): string {
  return CAUSES[primaryCodeOf(error)] ?? messageOf(error);
}

export function cannotUse(path: string, error: unknown): InputError {
  return new InputError(`Cannot use the database ${path}: ${causeOf(error)}.`, { cause: error });
}

/** Words a fault of the database file or its disk for the user. Null for any other error. */
export function storageFault(path: string, error: unknown): InputError | null {
  return primaryCodeOf(error) in CAUSES ? cannotUse(path, error) : null;
}

import Sqlite from 'better-sqlite3';
import { readdirSync, rmSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { InputError, codeOf } from '../../src-shared/core/errors';
import { realPathOf } from './real-path';

type Release = () => void;

/** The system drops a file lock when its process dies, which a stored process id could not tell reliably. */
function tryLock(path: string, statements: string): Release | null {
  const lock = new Sqlite(path, { timeout: 0 });
  try {
    lock.pragma('journal_mode = MEMORY');
    lock.exec(statements);
  } catch (error) {
    lock.close();
    if (codeOf(error) === 'SQLITE_BUSY') return null;
    throw error;
  }
  return () => void lock.close();
}

/** Takes the lock that marks a run as alive, and returns the function that releases it; null if a process holds it. */
export function tryLockRun(databasePath: string, runId: string): Release | null {
  const path = `${realPathOf(databasePath)}-run-${runId.replace(/[^\w-]/g, '')}`;
  const release = tryLock(path, 'BEGIN EXCLUSIVE');
  if (!release) return null;
  return () => {
    release();
    rmSync(path, { force: true });
  };
}

/** Asks the locks and not the database, which may be damaged. */
export function isAnyRunAlive(databasePath: string): boolean {
  const file = realPathOf(databasePath);
  const prefix = `${basename(file)}-run-`;
  return readdirSync(dirname(file))
    .filter((name) => name.startsWith(prefix) && /^[\da-f-]{36}$/.test(name.slice(prefix.length)))
    .some((name) => {
      const release = tryLockRun(databasePath, name.slice(prefix.length));
      release?.();
      return !release;
    });
}

/** A long write would block a run of any process at its next reading, and that process could not switch off meanwhile. */
export function refuseBesideRun(databasePath: string): void {
  if (isAnyRunAlive(databasePath))
    throw new InputError(
      'The bench is busy: a measurement is still running on this database. Wait for it, or stop it.',
    );
}

/** Any number of processes may hold this. Null while one holds `tryLockAlone`. */
export function tryLockInUse(databasePath: string): Release | null {
  return tryLock(`${realPathOf(databasePath)}-lock`, 'BEGIN; SELECT 1 FROM sqlite_schema');
}

/** Null while any process holds `tryLockInUse`. */
export function tryLockAlone(databasePath: string): Release | null {
  return tryLock(`${realPathOf(databasePath)}-lock`, 'BEGIN EXCLUSIVE');
}

import Sqlite from 'better-sqlite3';
import { existsSync, mkdirSync, readdirSync, renameSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type { Backup } from '../../src-shared/api/keeping';
import { InputError } from '../../src-shared/core/errors';
import { cannotUse, causeOf, isDamage } from './faults';
import { checkSound } from './format';
import { checkOneName, realPathOf } from './real-path';

export function backupFolder(databasePath: string): string {
  return `${realPathOf(databasePath)}-backups`;
}

/** The time in UTC, in a form that every file system takes and that sorts. */
export function timeStamp(): string {
  return new Date().toISOString().replace(/[:.]/g, '-');
}

export function newBackupPath(databasePath: string, occasion: string): string {
  mkdirSync(backupFolder(databasePath), { recursive: true });
  return join(backupFolder(databasePath), `${timeStamp()}-${occasion}.db`);
}

/** Newest first. */
export function listBackups(databasePath: string): Backup[] {
  const folder = backupFolder(databasePath);
  if (!existsSync(folder)) return [];
  return readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isFile() && entry.name.endsWith('.db'))
    .map(({ name }) => {
      const { size, mtime } = statSync(join(folder, name));
      return { name, madeAt: mtime.toISOString(), sizeBytes: size };
    })
    .sort((a, b) => b.madeAt.localeCompare(a.madeAt) || b.name.localeCompare(a.name));
}

/** Null unless the folder holds a backup of exactly this name. */
export function findBackup(databasePath: string, name: string): string | null {
  return listBackups(databasePath).some((each) => each.name === name) ? join(backupFolder(databasePath), name) : null;
}

/** Uses a connection of its own, which sees only what is committed and holds up no writer. */
export function reading<Value>(path: string, work: (database: Sqlite.Database) => Value): Value {
  const database = new Sqlite(path, { readonly: true });
  try {
    return work(database);
  } finally {
    database.close();
  }
}

/** Copies the database as it is at one instant. The copy gets its name only when it has been read back and is sound. */
export function backUp(databasePath: string, target: string): string {
  if (existsSync(target)) throw new InputError(`${target} already exists. Choose another name for the backup.`);
  try {
    checkOneName(databasePath);
  } catch (error) {
    throw cannotUse(databasePath, error);
  }
  const draft = `${target}.${process.pid}.part`;
  try {
    reading(databasePath, (database) => database.prepare('VACUUM INTO ?').run(draft));
    reading(draft, checkSound);
    renameSync(draft, target);
    return target;
  } catch (error) {
    rmSync(draft, { force: true });
    if (isDamage(error)) throw error;
    throw new InputError(`Cannot write the backup ${target}: ${causeOf(error)}.`, { cause: error });
  }
}

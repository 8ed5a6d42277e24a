import { lstatSync, readlinkSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, sep } from 'node:path';
import { codeOf } from '../../src-shared/core/errors';

/**
 * The one name of a file that may not exist yet, with every symbolic link followed. Locks and backups lie beside the
 * database, so two processes find the same ones only by this name.
 */
export function realPathOf(path: string): string {
  try {
    return realpathSync.native(path);
  } catch (error) {
    // Opening the file reports any other fault, such as a loop of links.
    if (codeOf(error) !== 'ENOENT' || dirname(path) === path) return path;
  }
  const folder = realPathOf(dirname(path));
  const file = join(folder, basename(path));
  if (!lstatSync(file, { throwIfNoEntry: false })?.isSymbolicLink()) return file;
  const target = readlinkSync(file);
  // `join` would cancel a ".." against a link before that link was followed.
  return realPathOf(isAbsolute(target) ? target : folder + sep + target);
}

/** SQLite names its write-ahead log after the file, so each hard link would get a log of its own. */
export function checkOneName(path: string): void {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats?.isFile() || stats.nlink < 2) return;
  throw new Error(
    `it has ${stats.nlink} names (hard links). SQLite keeps the newest changes beside the name, so each name would ` +
      'lose the changes made through another. Remove the extra names, or use a symbolic link',
  );
}

import { basename } from 'node:path';
import type { KeepingResponses } from '../../../src-shared/api/keeping';
import { InputError } from '../../../src-shared/core/errors';
import { backUp, backupFolder, findBackup, listBackups, newBackupPath } from '../../store/backups';
import { mergeBundle, writeBundle } from '../../store/bundle';
import { restore } from '../../store/restore';
import type { Context, Handlers } from '../context';

type WhileClosed = <Value>(work: () => Promise<Value>) => Promise<Value>;

export function keepingHandlers(
  { database, history, bench }: Context,
  whileClosed: WhileClosed,
): Handlers<KeepingResponses> {
  const path = database.name;
  // These can occupy the process for seconds, in which Stop could not switch the 28 V off.
  const requireIdle = (): void => {
    if (bench.state.activity !== 'idle') throw new InputError('The bench is busy. Wait for it, or press Stop.');
  };
  return {
    'backups.list': () => ({ folder: backupFolder(path), backups: listBackups(path) }),
    'backups.create': () => {
      requireIdle();
      return { name: basename(backUp(path, newBackupPath(path, 'manual'))) };
    },
    'backups.restore': ({ name }) => {
      requireIdle();
      const backupPath = findBackup(path, name);
      if (!backupPath) throw new InputError(`There is no backup named "${name}".`);
      return whileClosed(() => restore(path, backupPath));
    },
    'bundle.export': ({ ids }) => {
      requireIdle();
      const { bytes, count } = writeBundle(history, ids);
      return { base64: bytes.toString('base64'), count };
    },
    'bundle.merge': ({ base64 }) => {
      requireIdle();
      return mergeBundle(history, Buffer.from(base64, 'base64'));
    },
  };
}

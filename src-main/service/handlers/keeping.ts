import { basename } from 'node:path';
import type { KeepingResponses } from '../../../src-shared/api/keeping';
import { InputError } from '../../../src-shared/core/errors';
import { backupFolder, findBackup, listBackups } from '../../store/backups';
import { refuseBesideRun } from '../../store/run-lock';
import type { Context, Handlers } from '../context';

type WhileClosed = <Value>(work: () => Promise<Value>) => Promise<Value>;

export function keepingHandlers(
  { database, bench, work }: Context,
  whileClosed: WhileClosed,
): Handlers<KeepingResponses> {
  const path = database.name;
  return {
    'backups.list': () => ({ folder: backupFolder(path), backups: listBackups(path) }),
    'backups.create': async () => {
      const { file, ...found } = await work.run('Backing up', 'backUp', { path });
      return { name: basename(file), ...found };
    },
    'backups.restore': async ({ name }) => {
      bench.requireIdle();
      const backupPath = findBackup(path, name);
      if (!backupPath) throw new InputError(`There is no backup named "${name}".`);
      // No request is answered during a restore, so what the console left on goes off first.
      if (bench.state.leftToConsole) await bench.release();
      return whileClosed(() => work.write('Restoring', 'restore', { path, backupPath }));
    },
    'bundle.export': (request) => work.run('Packing the bundle', 'writeBundle', { path, ...request }),
    'bundle.merge': (request) => {
      bench.requireIdle();
      refuseBesideRun(path);
      return work.write('Merging', 'mergeBundle', { path, ...request });
    },
  };
}

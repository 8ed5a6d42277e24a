import { linkSync, mkdirSync, realpathSync, symlinkSync } from 'node:fs';
import { join, relative } from 'node:path';
import { expect, test } from 'vitest';
import { backUp, backupFolder } from '../../../src-main/store/backups';
import { History } from '../../../src-main/store/history';
import { restore } from '../../../src-main/store/restore';
import { openService } from '../../support/bench';
import { databaseAt } from '../../support/databases';
import { scratch } from '../../support/scratch';
import { storedRun } from '../../support/stored-run';

const ID = '00000000-0000-4000-8000-000000000000';

function link(target, path) {
  symlinkSync(target, path);
  return path;
}

test.skipIf(process.platform === 'win32').each([
  ['a link to the file', (folder) => link('log.db', join(folder, 'other.db'))],
  ['a link to a link', (folder) => link(link('log.db', join(folder, 'one')), join(folder, 'two'))],
  ['a link to the folder', (folder) => join(link(folder, join(scratch().folder, 'there')), 'log.db')],
  ['a relative path', (folder) => relative('.', link('log.db', join(folder, 'other.db')))],
  [
    'a link that climbs out of a linked folder',
    (folder) => {
      mkdirSync(join(folder, 'inner'));
      const elsewhere = scratch().folder;
      link(join(folder, 'inner'), join(elsewhere, 'in'));
      return link('in/../log.db', join(elsewhere, 'other.db'));
    },
  ],
])('a run begun through %s, made before the file, is alive under both names', async (_, nameIn) => {
  const { folder, db } = scratch();
  const other = nameIn(folder);
  const run = { ...storedRun(ID), calibration: null };
  const writer = new History(openService(other).database).begin({ ...run, status: 'running' });
  for (const path of [db, other]) {
    expect(await openService(path).call('history.list', { limit: 9, offset: 0 })).toMatchObject([
      { status: 'running' },
    ]);
    await expect(restore(path, databaseAt(4))).rejects.toThrow('A run is in progress');
    expect(backupFolder(path)).toBe(`${realpathSync(db)}-backups`);
  }
  writer.finish(run);
});

test('a hard link is refused, with the reason', async () => {
  const { folder, db } = scratch();
  const other = join(folder, 'other.db');
  linkSync(databaseAt(4, db), other);
  expect(() => openService(other)).toThrow('2 names (hard links)');
  expect(() => backUp(other, join(folder, 'copy.db'))).toThrow('hard links');
  await expect(restore(other, databaseAt(4))).rejects.toThrow('hard links');
});

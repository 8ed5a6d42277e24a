import { spawnSync } from 'node:child_process';
import { lstatSync, readdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { writeUserFile } from '../../../src-main/cli/write-file';
import { BIN } from '../../support/cli';
import { scratch } from '../../support/scratch';

const posixTest = test.skipIf(process.platform === 'win32');

posixTest('a file that is written over keeps its permissions, and a link to it stays a link', () => {
  const { folder } = scratch();
  const [path, link] = [join(folder, 'table.csv'), join(folder, 'link.csv')];
  writeFileSync(path, 'old and longer', { mode: 0o600 });
  symlinkSync(path, link);
  writeUserFile(link, 'new µ');
  expect(readFileSync(path, 'utf8')).toBe('new µ');
  expect([statSync(path).mode & 0o777, lstatSync(link).isSymbolicLink()]).toEqual([0o600, true]);
});

posixTest('a write that runs out of room half-way leaves the old file and no draft', () => {
  const { folder, write } = scratch();
  const path = write('report.html', 'old');
  const study = write('study.json', { stages: [{ lossDb: 10 }, { gainDb: 20, noiseFigureDb: 6 }] });
  const command = [process.execPath, BIN, 'cascade', study, '--out', path];
  const { status, stderr } = spawnSync('sh', ['-c', 'ulimit -f 1 && exec "$@"', 'sh', ...command], {
    encoding: 'utf8',
    // Node would write its compile cache on the way out, and the limit would kill it for that.
    env: { ...process.env, NODE_DISABLE_COMPILE_CACHE: '1' },
  });
  expect([status, stderr]).toEqual([2, expect.stringContaining(`Cannot write ${path}`)]);
  expect([readdirSync(folder).sort(), readFileSync(path, 'utf8')]).toEqual([['report.html', 'study.json'], 'old']);
});

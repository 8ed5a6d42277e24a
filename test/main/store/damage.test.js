import { expect, test } from 'vitest';
import { describeBackup } from '../../../src-shared/api/keeping';
import { damageInFile } from '../../../src-main/store/damage';
import { openService } from '../../support/bench';
import { databaseAt } from '../../support/databases';

const search = (service, filter = {}) => service.call('history.search', { filter, limit: 50, offset: 0 });

function damaged(sql) {
  const service = openService(databaseAt(4));
  service.database.exec(sql);
  return service;
}

test.each([1, 2, 3, 4, 5])('a sound database of version %i has no damage', (version) => {
  expect(damageInFile(databaseAt(version))).toEqual([]);
});

test.each([`'[' || substr(summary, 2)`, `json_set(summary, '$.meanGainDb', 'high')`])(
  'a summary changed to %s is named, and its figures come from the readings',
  async (summary) => {
    const service = damaged(`UPDATE runs SET summary = ${summary} WHERE id = 'imported'`);
    const rows = await search(service, { startHz: 1e9, stopHz: 1e9 });
    expect(rows.map(({ id, damage }) => [id, damage])).toEqual([
      ['killed', undefined],
      ['imported', expect.stringContaining('summary of measurement imported cannot be read')],
      ['revised', undefined],
    ]);
    // Rohde & Schwarz 1MA178, with the analyzer's noise left in.
    expect(rows[1].meanNoiseFigureDb).toBeCloseTo(3.91, 2);
    const { name, damage } = await service.call('backups.create', {});
    expect(describeBackup(name, damage)).toMatch(/damaged.*measurement imported/);
    expect(describeBackup(name, damage)).not.toContain('checked');
  },
);

test('a measurement that cannot be read at all is listed, left out of a bundle, and can be purged', async () => {
  const service = damaged(`UPDATE runs SET summary = '', setup = '' WHERE id = 'imported'`);
  expect((await search(service))[2]).toMatchObject({ id: 'imported', meanNoiseFigureDb: null, verdict: null });
  const { base64, ...counts } = await service.call('bundle.export', {});
  expect(counts).toEqual({ count: 3, damage: [expect.stringContaining('Measurement imported')] });
  expect(await openService().call('bundle.merge', { base64 })).toMatchObject({ added: 3 });
  await expect(service.call('bundle.export', { ids: ['imported'] })).rejects.toThrow('cannot be read');
  await service.call('history.bin', { ids: ['imported'], binned: true });
  await service.call('history.purge', { ids: ['imported'] });
  expect(await search(service)).toHaveLength(3);
});

test('damaged tags are named', async () => {
  const rows = await search(damaged(`UPDATE annotations SET tags = '{}'`));
  expect(rows.at(-1)).toMatchObject({ tags: [], damage: expect.stringContaining('tags of measurement revised') });
});

test('the window starts with a damaged setting, instrument, library item and calibration, and names each', async () => {
  const service = damaged(`
    UPDATE settings SET value = '[' WHERE name = 'setup';
    UPDATE instruments SET setup = '7' WHERE role = 'receiver';
    UPDATE library SET item = '{' WHERE id = 'cable';
    UPDATE runs SET instruments = '{}' WHERE id = 'calibration'`);
  expect(await service.call('app.state', {})).toMatchObject({
    setup: null,
    damage: ['setting "setup"', 'receiver "Lab analyzer"', 'library item cable', 'calibration calibration'].map(
      (name) => expect.stringContaining(`${name} cannot be read`),
    ),
  });
  expect(await service.call('instruments.list', {})).toMatchObject([{ name: 'Rear output' }]);
  await service.call('library.save', { item: { kind: 'adapter', name: 'New', loss: 0.1 } });
  expect(await service.call('library.list', {})).toHaveLength(5);
});

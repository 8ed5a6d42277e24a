import { expect, test } from 'vitest';
import { History } from '../../../src-main/store/history';
import { openService } from '../../support/bench';
import { databaseAt } from '../../support/databases';
import { storedRun } from '../../support/stored-run';

const search = (service, filter = {}) => service.call('history.search', { filter, limit: 50, offset: 0 });
const GET = ['history.get', { id: 'corrected' }];
const ofRun = (change, id = 'corrected') => `UPDATE runs SET ${change} WHERE id = '${id}'`;

test.each([
  [ofRun(`setup = '{"source":'`), GET, /measurement corrected cannot be read: it is not JSON/],
  [ofRun(`setup = json_set(setup, '$.source.coldK', json('[]'))`), GET, /measurement corrected .*source\.coldK/],
  [ofRun(`setup = json_set(setup, '$.laterMethod', 1)`), GET, /measurement corrected .*laterMethod/],
  [ofRun(`status = 'paused'`), GET, /measurement corrected .*status/],
  [ofRun(`warnings = '[7]'`), GET, /measurement corrected .*warnings/],
  [`UPDATE runs SET instruments = '{}' WHERE kind = 'calibration'`, GET, /stored calibration .*instruments/],
  [`UPDATE setups SET setup = '{}'`, ['setups.get', { name: 'Spot 1 GHz' }], /set-up "Spot 1 GHz" .*source/],
  [`UPDATE studies SET study = '7'`, ['studies.get', { kind: 'cascade', name: 'Line first' }], /study "Line first"/],
])('after %s, the error names the row', async (sql, [method, request], message) => {
  const service = openService(databaseAt(4));
  service.database.exec(sql);
  await expect(service.call(method, request)).rejects.toMatchObject({
    name: 'InputError',
    message: expect.stringMatching(message),
  });
});

test('an unreadable run, even an abandoned one, leaves the others open, and a finished one can be purged', async () => {
  const service = openService(databaseAt(4));
  service.database.exec(`UPDATE runs SET setup = 'lost' WHERE id IN ('killed', 'failed')`);
  expect((await service.call(...GET)).readings).toHaveLength(2);
  await service.call('history.bin', { ids: ['failed'], binned: true });
  await service.call('history.purge', { ids: ['failed'] });
  expect((await search(service)).map(({ id }) => id)).toEqual(['killed', 'imported', 'revised']);
});

test('what was stored past the limits on input, unfinished or with an unknown warning opens whole', async () => {
  const service = openService();
  const long = 'x'.repeat(300);
  const enr = { name: `Certificate ${long}`, points: [1e9, 2e9].map((frequencyHz) => ({ frequencyHz, enrDb: 15 })) };
  const run = { ...storedRun('long'), warnings: [{ code: 'retired-code', message: 'From another version.' }] };
  run.setup = { ...run.setup, dut: { serial: long }, source: { enr, coldK: 290 } };
  new History(service.database).import(run);
  expect(await service.call('history.get', { id: 'long' })).toEqual(run);
  expect(await search(service, { text: 'certificate' })).toMatchObject([{ dut: { serial: long } }]);

  const item = { kind: 'source', name: long, enr };
  await service.call('library.save', { item });
  expect(await service.call('library.list', {})).toMatchObject([{ item }]);

  const draft = { ...storedRun('any').setup, source: {}, sweep: { startHz: 1e9 }, converter: { sideband: 'upper' } };
  await service.call('setup.remember', { setup: draft });
  expect((await service.call('app.state', {})).setup).toEqual(draft);
});

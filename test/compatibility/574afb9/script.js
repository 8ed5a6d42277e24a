// What a user's programs could do with this release. Neither this file nor its recordings may change.
import { readFileSync, renameSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setOf, shapeOf } from '../shape.js';

const COMMANDS =
  'demo calibrate measure levels compute enr inspect history cascade station link calc ports probe simulate serve';
const HISTORY = 'list show setup recompute export note tag delete undelete purge backup backups restore bundle merge';
const STUDIES = `cascade-70cm-receiver cascade-hydrogen-line link-ku-band-bent-pipe link-ku-band-television
  link-uhf-both-ways station-2-m-yagi station-ku-band station-sun-noise`.split(/\s+/);

const figuresOf = ({ points }) =>
  points.map(({ frequencyHz, noiseFigureDb, gainDb, hotDbm, coldDbm }) => ({
    frequencyHz,
    noiseFigureDb,
    gainDb,
    hotDbm,
    coldDbm,
  }));

/** Runs lines with `--json`, and notes each one's status and shape, and any values that `pick` takes from it. */
function noting({ run }) {
  const noted = {};
  async function json(line, pick = () => null) {
    const { status, stdout } = await run(`${line} --json`);
    const value = stdout ? JSON.parse(stdout) : null;
    const name = line.replace(/[0-9a-f]{8}-[0-9a-f-]{27}/g, 'ID');
    noted[name] = { status, shape: shapeOf(value), values: value && pick(value) };
    return value;
  }
  return { noted, json };
}

export async function flags({ run }) {
  const noted = {};
  for (const command of [...COMMANDS.split(' '), ...HISTORY.split(' ').map((name) => `history ${name}`)]) {
    const { stdout } = await run(`${command} --help`);
    const options = [...stdout.matchAll(/^ +(?:-\w, )?(--[\w-]+)( <)?/gm)];
    noted[command] = setOf(options.map(([, flag, value]) => (value ? `${flag} VALUE` : flag)));
  }
  return noted;
}

export async function commands(product) {
  const { noted, json } = noting(product);
  await json('calibrate lna.json');
  await json('measure lna.json --serial 7 --operator Ada', ({ dut, verdict, corrected }) => ({
    dut,
    verdict,
    corrected,
  }));
  await json('levels lna.json');
  await json('compute readings.csv --setup whole-setup.json --monte-carlo', figuresOf);
  await json('compute readings.csv --setup converter.json', figuresOf);
  await json('compute readings.csv --setup gain-method.json', figuresOf);
  await json('compute readings.csv --setup loads.json', figuresOf);
  await json('compute --cold cold.csv --hot hot.csv --setup lna.json', figuresOf);
  await json('compute missing.csv --setup lna.json');
  await json(
    'enr source.csv --loss 10 --loss 0.3@23C --at 1296MHz --cold 296.5 --want 3 --working --out padded.enr',
    ({ points }) => points.map(({ frequencyHz, enrDb }) => ({ frequencyHz, enrDb })),
  );
  for (const file of ['padded.enr', 'cold.csv', 'readings.csv']) await json(`inspect ${file}`);
  for (const study of STUDIES) await json(`${study.split('-')[0]} ${study}.json`);
  await json('calc', (list) => setOf(list.map(({ name }) => name)));
  await json('calc nf-uncertainty dutNoiseFigureDb=3 dutGainDb=20 receiverNoiseFigureDb=10', ({ rssDb }) => rssDb);
  await json('probe demo --send FREQ:CENT? --check --log');

  const simulated = await product.launch('simulate --fast --seed 1 --receiver rs-fsv --supply rigol-dp832');
  noted.simulate = shapeOf(simulated);
  const { receiver, sourceSwitch } = simulated.setup;
  const setup = {
    ...simulated.setup,
    receiver: { address: receiver.address, profile: 'profiles/receiver.json' },
    sourceSwitch: { address: simulated.supplyAddress ?? sourceSwitch.address, profile: 'profiles/supply.json' },
    sweep: { frequenciesHz: [1e9] },
  };
  writeFileSync(join(product.folder, 'profiles.json'), JSON.stringify(setup));
  await json('calibrate profiles.json', ({ status }) => status);
  return noted;
}

export async function storedData(product) {
  const { noted, json } = noting(product);
  const whole = (shown) => {
    const { id, startedAt, setup, notes, tags, readings, calibrationId, revision, instruments } = shown;
    return {
      id,
      startedAt,
      setup,
      notes,
      tags,
      readings,
      calibrationId,
      revision,
      instruments,
      points: figuresOf(shown),
    };
  };
  async function readAll(source) {
    const rows = await json('history list --all-revisions', (all) => setOf(all.map(({ id }) => id)));
    for (const { id } of rows) {
      const { stdout } = await product.run(`history show ${id} --readings --json`);
      noted[`${source} ${id}`] = whole(JSON.parse(stdout));
    }
    return rows.at(-1).id;
  }
  await json('history merge stored.nbundle', (merged) => merged);
  await readAll('bundle');
  await product.run('history backup --out merged.db');
  renameSync(join(product.folder, 'log.db'), join(product.folder, 'unused.db'));
  renameSync(join(product.folder, 'stored.db'), join(product.folder, 'log.db'));
  const id = await readAll('database');

  await json(`history show ${id} --readings`);
  await json(`history setup ${id}`);
  await json(`history note ${id} Later`);
  await json(`history tag ${id} later`);
  await json(`history recompute ${id} --setup lna.json --reason Again`);
  for (const extension of ['csv', 'xlsx', 'json', 'html', 'pdf', 'png']) {
    const { status } = await product.run(`history export ${id} --out report.${extension}`);
    noted[`export ${extension}`] = {
      status,
      isWritten: statSync(join(product.folder, `report.${extension}`), { throwIfNoEntry: false })?.size > 100,
    };
  }
  await json('history bundle --out again.nbundle');
  await json('history backup');
  await json('history backups');
  for (const verb of ['delete', 'undelete', 'delete', 'purge']) await json(`history ${verb} ${id}`);
  await json('history restore merged.db');
  return noted;
}

export async function routes(product) {
  renameSync(join(product.folder, 'stored.db'), join(product.folder, 'log.db'));
  const { url } = await product.launch('serve --port 0');
  const token = url.split('#token=')[1];
  const noted = {};
  async function call(method, request = {}) {
    const headers = { Authorization: `Bearer ${token}`, 'Content-Type': 'application/json' };
    const reply = await (
      await fetch(new URL(`/api/${method}`, url), { method: 'POST', headers, body: JSON.stringify(request) })
    ).json();
    noted[method] = { ok: reply.ok, shape: shapeOf(reply) };
    return reply.value;
  }
  const events = await fetch(new URL(`/api/events?token=${token}`, url));
  const eventTypes = new Set();
  const listening = (async () => {
    for await (const text of events.body.pipeThrough(new TextDecoderStream())) {
      for (const [, type] of text.matchAll(/data: \{"type":"([\w-]+)"/g)) eventTypes.add(type);
      if (eventTypes.has('tune-reading')) return;
    }
  })();

  const receiver = { address: 'demo' };
  const sourceSwitch = { driver: 'receiver' };
  const setup = {
    receiver,
    sourceSwitch,
    source: { enr: 15.1 },
    sweep: { frequenciesHz: [1.3e9] },
    integration: { secondsPerState: 0.05 },
  };
  const study = JSON.parse(readFileSync(join(product.folder, 'cascade-hydrogen-line.json'), 'utf8'));
  for (const method of ['library.list', 'setups.list', 'studies.list', 'instruments.list']) {
    noted[`stored ${method}`] = await call(method);
  }
  noted['stored set-up'] = await call('setups.get', { name: 'Usual' });
  noted['stored study'] = await call('studies.get', { kind: 'cascade', name: 'Dish' });
  noted.drivers = setOf((await call('drivers.list')).map(({ role, id }) => `${role} ${id}`));
  await call('setup.remember', { setup });
  await call('app.state');
  await call('address.describe', { address: 'COM3' });
  await call('instruments.save', { role: 'receiver', name: 'Spare', setup: receiver });
  await call('instruments.forget', { role: 'receiver', name: 'Spare' });
  await call('receiver.test', { receiver });
  await call('switch.test', { sourceSwitch, receiver });
  await call('console.send', { target: { role: 'receiver', receiver, sourceSwitch }, commands: ['FREQ:CENT?'] });
  await call('console.release');
  await call('bench.check', { receiver, sourceSwitch, frequencyHz: 1e9 });
  await call('traffic.list');
  await call('levels.choose', { setup });
  await call('run.start', { kind: 'calibration', setup });
  await call('calibration.status', { setup });
  await call('calibrations.list');
  const { id, readings } = await call('run.start', { kind: 'measurement', setup });
  await call('prompt.confirm', { id });
  const tuning = call('tune.start', { setup, frequencyHz: 1.3e9 });
  await listening;
  await call('tune.state');
  await call('run.stop');
  await tuning;
  noted.events = setOf([...eventTypes].filter((type) => type !== 'traffic'));

  await call('history.import', { setup, readings, calibrationReadings: null, warnings: [] });
  await call('history.annotate', { id, notes: 'Seen', tags: ['seen'] });
  await call('history.recompute', { ids: [id], fix: { source: { enr: 15 } }, reason: 'New label' });
  await call('history.list', { limit: 10, offset: 0 });
  await call('history.search', { filter: { text: 'preamp' }, limit: 10, offset: 0 });
  for (const method of ['history.get', 'history.revisions']) await call(method, { id });
  await call('history.facets');
  await call('history.export', { id, format: 'csv' });
  await call('bundle.merge', { base64: (await call('bundle.export', { ids: [id] })).base64 });
  await call('history.bin', { ids: [id], binned: true });
  await call('history.purge', { ids: [id] });
  await call('library.delete', {
    id: (await call('library.save', { item: { kind: 'adapter', name: 'N', loss: 0.1 } })).id,
  });
  await call('setups.save', { name: 'Other', setup });
  await call('setups.delete', { name: 'Other' });
  await call('studies.save', { kind: 'cascade', name: 'Other', study });
  await call('studies.export', { kind: 'cascade', study, format: 'csv' });
  await call('studies.delete', { kind: 'cascade', name: 'Other' });
  const { name } = await call('backups.create');
  await call('backups.list');
  await call('backups.restore', { name });
  await call('no.such.route');
  return noted;
}

export async function exportedFunctions({ library }) {
  const all = await library();
  const source = all.sourceTemperatures(15, 296.5, 'fixed-hot');
  const pad = [{ lossDb: 3, temperatureK: 300 }];
  return {
    names: Object.fromEntries(
      Object.entries(all).map(([name, value]) => [name, typeof value === 'number' ? value : typeof value]),
    ),
    source,
    attenuated: all.attenuateSource(source, pad),
    chain: all.chainLosses(pad),
    response: all.solveYFactor({ hotW: 4e-12, coldW: 1e-12 }, source),
    conversions: [all.dbFromPowerRatio(2), all.powerRatioFromDb(3), all.dbmFromWatts(2), all.wattsFromDbm(3)],
    noise: [all.noiseFigureDbFromTemperature(75), all.noiseTemperatureKFromFigure(1)],
  };
}

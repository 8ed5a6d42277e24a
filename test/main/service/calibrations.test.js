import { afterEach, expect, test, vi } from 'vitest';
import { enforceStrict, reportOutcome } from '../../../src-main/cli/verdict';
import { describedResult } from '../../../src-shared/reports/run-document';
import { recordFacts } from '../../../src-shared/reports/run-facts';
import { openService, setupFor, simulate, worstErrorDb } from '../../support/bench';

afterEach(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
  process.exitCode = undefined;
});

/** A cable that is calibrated with the receiver lies in both paths, and is in no set-up. */
const CABLE = { atSource: [{ lossDb: 3, temperatureK: 296.5 }] };
const codes = (run) => describedResult(run).warnings.map(({ code }) => code);
const said = (run, code) => describedResult(run).warnings.find((each) => each.code === code)?.message;

async function openBench(model) {
  const [simulator, service] = [await simulate({ model }), openService()];
  const start =
    (kind) =>
    (changes = {}, wish = {}) =>
      service.call('run.start', { kind, setup: setupFor(simulator, changes), ...wish });
  const calibrate = start('calibration');
  async function abandon(changes) {
    const leave = service.subscribe(({ type }) => type === 'reading' && void service.call('run.stop', {}));
    return calibrate(changes).finally(leave);
  }
  return { simulator, service, calibrate, abandon, measure: start('measurement') };
}

test.each([
  ['DUT name', [{ dut: { name: 'B' } }], 'another DUT name'],
  ['losses', [{ losses: { afterDut: [{ loss: 1 }] } }], 'other losses'],
  ['override', [{ receiver: { commands: { setAttenuation: 'INP:ATT {value}' } } }], 'other command overrides'],
  ['file', [{}, { setupFile: '/b.json' }], 'another file'],
])('set-up A keeps its calibration when B, which differs in its %s, is calibrated later', async (_, b, words) => {
  const { simulator, calibrate, measure } = await openBench();
  const file = { setupFile: '/a.json' };
  await calibrate(...b);
  expect(said(await measure({}, file), 'calibration-other-setup')).toMatch(words);

  simulator.refit(CABLE);
  const own = await calibrate({}, file);
  simulator.refit({ atSource: [] });
  await calibrate(...b);
  simulator.refit(CABLE);
  const nextUnit = { dut: { name: 'LNA', serial: '8' }, limits: { gainDb: { lower: 1 } }, integration: undefined };
  const run = await measure(nextUnit, file);
  expect(run.calibration.id).toBe(own.id);
  expect(worstErrorDb(simulator, describedResult(run).points, 'gainDb')).toBeLessThan(0.1);
  expect(codes(run)).not.toContain('calibration-other-setup');
});

test('a later attempt that was stopped, killed or never connected is warned of, until it is retired', async () => {
  const { service, calibrate, abandon, measure } = await openBench();
  const good = await calibrate();
  const stopped = await abandon();
  const warning = async () => said(await measure(), 'calibration-unfinished');
  expect(await warning()).toMatch(`${good.id.slice(0, 8)}, which is used here, attempt ${stopped.id.slice(0, 8)} was`);
  // This is the row that a killed process leaves.
  service.database.prepare(`UPDATE runs SET status = 'running', finished_at = NULL WHERE id = ?`).run(stopped.id);
  expect(await warning()).toMatch('was stopped');
  await service.call('calibrations.retire', { id: stopped.id });
  expect(await warning()).toBeUndefined();

  await expect(calibrate({ sourceSwitch: { driver: 'no-such' } })).rejects.toThrow();
  expect(await warning()).toMatch('failed');
  await calibrate();
  expect(await warning()).toBeUndefined();
});

test('the order is the log’s, and a calibration from the future is a clock fault', async () => {
  const { service, calibrate, measure } = await openBench();
  const setClock = (time) => vi.useFakeTimers({ toFake: ['Date'], now: new Date(time), shouldAdvanceTime: true });
  setClock('2031-01-01T12:00Z');
  const first = await calibrate();
  vi.setSystemTime(new Date('2030-01-01T12:00Z'));
  const second = await calibrate();
  vi.setSystemTime(new Date('2030-01-01T12:30Z'));
  const run = await measure();
  const note = `${second.id.slice(0, 8)} (LNA), 30 min old`;
  expect(describedResult(run)).toMatchObject({ calibrationNote: expect.stringContaining(note), warnings: [] });
  expect(describedResult(run).calibrationAgeSeconds).toBeCloseTo(1800, -2);
  expect(Object.fromEntries(recordFacts(run)).Calibration).toMatch(note);

  const early = await measure({}, { calibrationId: first.id });
  expect(describedResult(early).calibrationAgeSeconds).toBeNull();
  expect(codes(early)).toEqual(['clock-fault']);
  const { rows } = await service.call('calibrations.search', { limit: 9 });
  expect(rows).toMatchObject([{ id: second.id }, { id: first.id, ageSeconds: null }]);
});

test('a named calibration must fit, and a retired one stays only with its measurements', async () => {
  const { service, calibrate, measure } = await openBench();
  const [older, newer] = [await calibrate(), await calibrate()];
  const named = { calibrationId: newer.id.slice(0, 8) };
  await expect(measure({ receiver: { attenuationDb: 10 } }, named)).rejects.toThrow('attenuation was 0 dB in that');
  await expect(measure({ sweep: { frequenciesHz: [2e9] } }, named)).rejects.toThrow('2 GHz is outside');
  const run = await measure({}, named);
  await expect(measure({}, { calibrationId: run.id })).rejects.toThrow('There is no calibration');

  await service.call('calibrations.retire', { id: newer.id });
  await expect(measure({}, named)).rejects.toThrow('It is retired');
  expect((await measure()).calibration.id).toBe(older.id);
  expect(await service.call('history.get', { id: run.id })).toEqual(run);
});

test('a damaged calibration is passed over, but not in silence', async () => {
  const { service, calibrate, measure } = await openBench();
  await calibrate();
  service.database.prepare(`UPDATE runs SET setup = '{}' WHERE id = ?`).run((await calibrate()).id);
  expect(said(await measure(), 'calibration-unfinished')).toMatch('damaged');
  expect(await service.call('calibrations.search', { limit: 9 })).toMatchObject({ rows: [{}], damage: { length: 1 } });
});

test('a receiver that has changed is warned of in the calibration, its measurements and Tune', async () => {
  const { simulator, service, calibrate, measure } = await openBench({ receiverNoiseFigureDb: 8 });
  const brief = { integration: { secondsPerState: 0.005 } };
  for (let count = 0; count < 4; count++) expect(codes(await calibrate(brief))).not.toContain('receiver-changed');
  const before = await calibrate();
  simulator.refit({ receiverNoiseFigureDb: 9 });
  const after = await calibrate();
  const message = said(after, 'receiver-changed');
  expect(Number(/noise figure is up ([\d.]+) dB\./.exec(message)[1])).toBeCloseTo(1, 1);
  expect(said(await measure(), 'receiver-changed')).toBe(message);
  expect(codes(await measure({}, { calibrationId: before.id }))).toEqual(['calibration-superseded']);

  const { curves } = await service.call('calibrations.get', { id: after.id });
  expect(curves.slice(0, 2).map(({ points }) => Math.round(points[1].noiseFigureDb))).toEqual([9, 8]);

  let session;
  service.subscribe((event) => {
    if (event.type === 'tune-started') session = event.session;
    if (event.type === 'tune-reading') void service.call('run.stop', {});
  });
  await service.call('tune.start', { setup: setupFor(simulator), frequencyHz: 800e6 });
  expect(session).toMatchObject({ warnings: [{ message }] });
  expect(session.calibration.note).toMatch(after.id.slice(0, 8));
});

test.each([8, 28])('a unit left in for the calibration lets no other pass, on a %d dB receiver', async (figureDb) => {
  const { simulator, service, calibrate, measure } = await openBench({
    receiverNoiseFigureDb: figureDb,
    dutGainDb: 20,
  });
  simulator.refit({ receiverNoiseFigureDb: figureDb, dutGainDb: 20, dutNoiseFigureDb: 1.4 });
  const leave = service.subscribe(({ type }) => type === 'run-started' && void simulator.setPath('dut'));
  expect(codes(await calibrate().finally(leave))).toContain('receiver-implausible');
  simulator.refit({ receiverNoiseFigureDb: figureDb, dutGainDb: 20, dutNoiseFigureDb: 2.3 });
  const limits = { noiseFigureDb: { upper: figureDb === 8 ? 2 : 20 } };
  const run = await measure({ limits });
  expect(describedResult(run).verdict).not.toBe('pass');
  expect(codes(run)).toContain('receiver-implausible');
  if (figureDb === 8) expect(said(run, 'limit-inconclusive')).toMatch('calibration is implausible');
  expect(codes(await measure({ limits, externalPreampGainDb: 20 }))).not.toContain('receiver-implausible');
});

test('a dead DUT fails its limits with status 1, and without limits --strict gives 4', async () => {
  vi.spyOn(console, 'error').mockImplementation(() => undefined);
  const { calibrate, measure } = await openBench({ dutGainDb: -80, dutNoiseFigureDb: 80 });
  await calibrate();
  const unlimited = describedResult(await measure());
  reportOutcome({}, unlimited);
  expect(process.exitCode).toBeUndefined();
  reportOutcome({ strict: true }, unlimited);
  expect(process.exitCode).toBe(4);
  reportOutcome({ strict: true }, describedResult(await measure({ limits: { noiseFigureDb: { upper: 2 } } })));
  expect(process.exitCode).toBe(1);
});

test.each([
  ['complete', 'pass', undefined],
  ['complete', 'inconclusive', 4],
  ['aborted', null, 4],
])('--strict on a %s run whose verdict is %s gives %s', (status, verdict, exitCode) => {
  vi.spyOn(console, 'error').mockImplementation(() => undefined);
  enforceStrict({ strict: true }, { status, verdict, points: [{ flags: [] }] });
  expect(process.exitCode).toBe(exitCode);
});

import { describe, expect, test } from 'vitest';
import { FaultInjector } from '../../../src-main/simulator/faults';
import { PERSONALITIES } from '../../../src-main/simulator/personalities/registry';
import { computeResult } from '../../../src-shared/result/result';
import { openService, setupFor, simulate, worstErrorDb } from '../../support/bench';

// 0.5 s in 1 MHz scatters a noise figure by 0.009 dB and a gain by 0.011 dB.
const TOLERANCE_DB = 0.06;
const codesOf = ({ warnings }) => warnings.map(({ code }) => code);

async function bench(receiver = 'rs-fsv', changes = {}) {
  const injector = new FaultInjector(1);
  const devices = {};
  const wrap = (device, role, physical) => injector.wrap((devices[role] = device), role, physical);
  const simulator = await simulate({ receiver, wrap, model: { dutGainDb: 20 } });
  const service = openService();
  const setup = setupFor(simulator, changes);
  /** Gives the run as stored, with `disturb` called after the reading of that index. */
  async function run(kind, index, disturb) {
    const leave = service.subscribe((event) => event.type === 'reading' && event.index === index && disturb());
    const { id } = await service.call('run.start', { kind, setup });
    leave();
    return service.call('history.get', { id });
  }
  return { simulator, service, setup, injector, panel: devices.receiver.panel, run };
}

function expectTruth(simulator, { points }) {
  expect(points.map(({ flags }) => flags)).toEqual([[], [], []]);
  expect(worstErrorDb(simulator, points)).toBeLessThan(TOLERANCE_DB);
  expect(worstErrorDb(simulator, points, 'gainDb')).toBeLessThan(TOLERANCE_DB);
}

describe('a setting that changes in mid-run', () => {
  test('RBW from 1 to 3 MHz does not pass a 20 dB unit on a 21.5 dB minimum', async () => {
    const { simulator, panel, run } = await bench('rs-fsv', { limits: { gainDb: { lower: 21.5 } } });
    await run('calibration');
    const stored = await run('measurement', 3, panel.knobs.rbw);
    const result = computeResult(stored);
    expectTruth(simulator, result);
    expect(result.verdict).toBe('fail');
    expect(result.warnings.find(({ code }) => code === 'settings-changed').message).toMatch(
      /resolution bandwidth of 3 MHz/,
    );
    const [{ fromIndex, toIndex }] = stored.findings.settings.changes;
    expect(stored.readings).toHaveLength(12 + toIndex - fromIndex);
  });

  test('every knob leaves the right result', async () => {
    const { simulator, panel, run } = await bench('keysight-n9020a');
    await run('calibration');
    for (const turn of Object.values(panel.knobs))
      expectTruth(simulator, computeResult(await run('measurement', 4, turn)));
  });

  test('a disturbed calibration is put right before it corrects anything', async () => {
    const { simulator, panel, run } = await bench();
    expect(codesOf(computeResult(await run('calibration', 7, panel.knobs.attenuation)))).toContain('settings-changed');
    expectTruth(simulator, computeResult(await run('measurement')));
  });

  test('recovering from a fault does not hide it', async () => {
    const { simulator, panel, injector, run } = await bench();
    await run('calibration');
    const stored = await run('measurement', 0, () => {
      panel.knobs.attenuation();
      // Two readings later, and so before a check is due.
      injector.arm({ kind: 'dropped-link', role: 'receiver', afterMessages: 2, messages: 1 });
    });
    expect(codesOf(computeResult(stored))).toEqual(expect.arrayContaining(['recovered', 'settings-changed']));
    expectTruth(simulator, computeResult(stored));
  });

  test.for([false, true])('a Stop is followed by a check (turned: %s)', async (isTurned) => {
    const { service, panel, run } = await bench();
    const stored = await run('measurement', 3, () => {
      if (isTurned) panel.knobs.rbw();
      void service.call('run.stop', {});
    });
    expect(computeResult(stored).points[0].flags).toEqual(isTurned ? ['settings-in-doubt'] : []);
  });

  test('readings that a kill left unchecked are flagged', async () => {
    const stored = await (await bench()).run('measurement');
    const killed = { ...stored, status: 'aborted', findings: { settings: { checkedCount: 8, changes: [] } } };
    expect(computeResult(killed).points.map(({ flags }) => flags)).toEqual([[], [], ['settings-in-doubt']]);
  });

  test('Tune withdraws its readings and goes on at the right level', async () => {
    const { service, setup, panel } = await bench();
    const coldDbm = [];
    let warning;
    service.subscribe((event) => {
      if (event.type === 'tune-disturbed') warning = event.warning;
      if (event.type !== 'tune-reading' || event.reading.state !== 'cold') return;
      if (coldDbm.push(event.reading.powerDbm) === 2) panel.knobs.rbw();
      if (warning) void service.call('run.stop', {});
    });
    await service.call('tune.start', { setup, frequencyHz: 1e9 });
    expect(warning.code).toBe('settings-changed');
    expect(Math.abs(coldDbm.at(-1) - coldDbm[0])).toBeLessThan(0.2);
  });
});

test('every simulated receiver has knobs to turn', async () => {
  for (const receiver of PERSONALITIES.receiver.keys()) {
    let panel;
    await simulate({ receiver, wrap: (device, role) => (role === 'receiver' && (panel = device.panel), device) });
    expect(Object.keys(panel?.knobs ?? {}), receiver).toContain(receiver === 'agilent-n8973a' ? 'rbw' : 'attenuation');
  }
});

import { describe, expect, test } from 'vitest';
import { turnByHand } from '../../../src-main/simulator/device';
import { openService, setupFor, simulate } from '../../support/bench';

/** `rewrite` stands between the link and the analyzer. */
async function bench(receiver, rewrite = (message) => message) {
  let analyzer;
  const toSupply = [];
  const wrap = (device, role) => {
    if (role === 'receiver') analyzer = device;
    const handle = (message) =>
      role === 'receiver' ? device.handle(rewrite(message)) : (toSupply.push(message), device.handle(message));
    return { ...device, handle };
  };
  const simulator = await simulate({ receiver, supply: 'rigol-dp832', wrap });
  const service = openService();
  const setup = setupFor(simulator, {
    sourceSwitch: { address: simulator.supplyAddress },
    sweep: { frequenciesHz: [1e9] },
  });
  const lockedKnobs = () => Object.keys(analyzer.panel.knobs).filter((knob) => analyzer.panel.isLocked(knob));
  return { service, setup, analyzer, lockedKnobs, toSupply };
}

describe.each([
  ['rs-fsw', 'SYST:KLOC ON'],
  ['keysight-n9918a', 'INST:GTR'],
  ['rigol-dsa815', 'SYST:KLOC 1,BW'],
])('the front panel of a %s', (receiver, lock) => {
  test('is locked during a run and given back after a Stop, while the supply stays free', async () => {
    const { service, setup, analyzer, lockedKnobs, toSupply } = await bench(receiver);
    let turned;
    service.subscribe((event) => {
      if (event.type !== 'reading') return;
      turned ??= Object.keys(analyzer.panel.knobs).filter((knob) => turnByHand(analyzer.panel, knob));
      void service.call('run.stop', {});
    });
    await service.call('run.start', { kind: 'calibration', setup });
    expect(turned).toEqual([]);
    await expect.poll(lockedKnobs).toEqual([]);
    expect(toSupply.join()).not.toMatch(/LOC|REM|RWL/i);
  });

  test('is given back after a kill, even by a job that fails before it locks', async () => {
    const { service, setup, analyzer, lockedKnobs } = await bench(receiver);
    await analyzer.handle(lock);
    expect(lockedKnobs()).toContain('rbw');
    const { sourceSwitch } = setup;
    const check = { receiver: { ...setup.receiver, attenuationDb: 99 }, sourceSwitch, frequencyHz: 1e9 };
    await expect(service.call('bench.check', check)).rejects.toThrow(/ATT|attenuation/);
    await expect.poll(lockedKnobs).toEqual([]);
  });
});

test('an analyzer that refuses the lock is measured all the same, and is not asked again', async () => {
  const refused = [];
  const refuse = (message) => (/KLOC/.test(message) ? (refused.push(message), 'SYST:UNKNOWN 1') : message);
  const { service, setup } = await bench('rs-fsw', refuse);
  const { id } = await service.call('run.start', { kind: 'calibration', setup });
  expect(await service.call('history.get', { id })).toMatchObject({ status: 'complete', warnings: [] });
  expect(refused).toEqual(['SYST:KLOC ON']);
});

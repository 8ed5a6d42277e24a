import { describe, test } from 'vitest';
import supplyProfile from '../../../resources/examples/profiles/supply.json';
import { Connections } from '../../../src-main/bench/connections';
import { Session } from '../../../src-main/bench/session';
import { Service } from '../../../src-main/service/service';
import { startSimulator } from '../../../src-main/simulator/simulator';
import { setupFor } from '../../support/bench';
import { scratch } from '../../support/scratch';
import { neverStopped } from '../../support/transcript';

const PLAIN = { set: ['VOLT 5', 'CURR 1.5'], on: 'OUTP ON', ask: ['VOLT?;:CURR?;:OUTP?'] };
const SELECTING = {
  set: [...PLAIN.set, 'INST:NSEL 2'],
  on: 'INST:NSEL 1;:OUTP ON;:INST:NSEL 2',
  ask: ['INST:NSEL?', 'INST:NSEL 1;:VOLT?;:CURR?;:OUTP?;:INST:NSEL 2'],
};
const DP832 = { ...PLAIN, supply: 'rigol-dp832', ask: [...PLAIN.ask, 'SOUR2:VOLT?'] };

/** How a previous user sets channel 1 to 5 V and 1.5 A, switches it on, and reads the front panel. */
// prettier-ignore
const SUPPLIES = {
  DP832,
  profile: { ...DP832, options: { profile: supplyProfile } },
  DP811: { ...PLAIN, supply: 'rigol-dp811', ask: [...PLAIN.ask, 'OUTP:RANG?'] },
  SPD3303X: { supply: 'siglent-spd3303x', set: ['CH1:VOLT 5', 'CH1:CURR 1.5'], on: 'OUTP CH1,ON',
    ask: ['CH1:VOLT?', 'CH1:CURR?', 'CH2:VOLT?', 'SYST:STAT?'] },
  E3632A: { ...PLAIN, supply: 'keysight-e3632a', ask: [...PLAIN.ask, 'VOLT:RANG?'] },
  E36234A: { ...PLAIN, supply: 'keysight-e36234a', ask: [...PLAIN.ask, 'VOLT? (@2);:OUTP? (@2)'] },
  HMP4040: { ...SELECTING, supply: 'rs-hmp4040' },
  NGE103B: { ...SELECTING, supply: 'rs-nge103b' },
  KA3005P: { supply: 'korad-ka3005p', options: { driver: 'korad' }, set: ['*IDN?', 'VSET1:05.00', 'ISET1:1.500'],
    on: 'OUT1', ask: ['VSET1?', 'ISET1?', 'STATUS?'] },
};
const NAMES = Object.keys(SUPPLIES);

async function bench(name, onTestFinished, options = {}) {
  const row = SUPPLIES[name];
  const devices = {};
  const wrap = (device, role) => (devices[role] = device);
  const simulator = await startSimulator({ supply: row.supply, wrap, realTime: false });
  const service = new Service(scratch(onTestFinished).db);
  onTestFinished(() => service.close().then(simulator.close));
  async function byHand(...messages) {
    const replies = [];
    for (const message of messages) replies.push(String(await devices.supply.handle(message)));
    return replies;
  }
  await byHand(...row.set);
  const sourceSwitch = { address: simulator.supplyAddress, ...row.options, ...options };
  const setup = setupFor(simulator, { sweep: { frequenciesHz: [1e9] }, sourceSwitch });
  const session = new Session({ signal: neverStopped, power: () => {} });
  onTestFinished(() => session.connections.close());
  return {
    simulator,
    service,
    session,
    sourceSwitch,
    byHand,
    switchOn: () => byHand(row.on),
    panel: () => byHand(...row.ask),
    run: () => service.call('run.start', { kind: 'calibration', setup }),
    orders: () => simulator.log.filter((message) => !/\?|^INST:NSEL|^\*CLS/.test(message)),
    async switchedHot() {
      const { power } = await session.openSwitch(sourceSwitch);
      await power.set('hot', neverStopped);
      return power;
    },
  };
}

describe.concurrent('a supply', { timeout: 30_000 }, () => {
  test.for(NAMES)('%s: a channel that is on at 5 V is refused untouched', async (name, { expect, onTestFinished }) => {
    const { service, sourceSwitch, switchOn, panel, run, orders } = await bench(name, onTestFinished);
    await switchOn();
    const before = await panel();
    const refusal = /^Channel 1 of the supply is on at 5 V, so it was left as it was\.[^2]*$/;
    await expect(run()).rejects.toThrow(refusal);
    await expect(service.call('switch.test', { sourceSwitch })).rejects.toThrow(refusal);
    const { channels } = await service.call('switch.channels', { sourceSwitch });
    expect(channels[0]).toMatchObject({ channel: 1, usable: false, state: 'is on at 5 V' });
    await service.call('console.send', { target: { role: 'switch', connection: sourceSwitch }, commands: ['*CLS'] });
    await expect(service.call('console.release', {})).rejects.toThrow(refusal);
    expect([orders(), await panel()]).toEqual([[], before]);
    expect((await service.call('app.state', {})).bench.power).toBe('unknown');
  });

  test.for([
    ['DP832', 'OUTP:TRAC CH1,ON', 'tracks'],
    ['DP832', 'OUTP:TRAC CH2,ON', 'tracks'],
    ['profile', 'OUTP:TRAC CH1,ON', 'tracks'],
    ['profile', 'OUTP:TRAC CH2,ON', 'tracks'],
    ['SPD3303X', 'OUTP:TRACK 1', 'series or parallel'],
    ['SPD3303X', 'OUTP:TRACK 2', 'series or parallel'],
    ['E36234A', 'OUTP:TRAC ON', 'tracks'],
    ['E36234A', 'OUTP:PAIR SER', 'series or parallel'],
    ['E36234A', 'OUTP:COUP:CHAN CH1,CH2', 'switched together'],
  ])('%s after %s is refused untouched', async ([name, tie, finding], { expect, onTestFinished }) => {
    const { byHand, panel, run, orders } = await bench(name, onTestFinished);
    await byHand(tie);
    const before = await panel();
    await expect(run()).rejects.toThrow(new RegExp(`${finding}.*independent at the supply\\.$`));
    expect([orders(), await panel()]).toEqual([[], before]);
  });

  test.for(NAMES)('%s: a test programs nothing, and a run puts all back', async (name, { expect, onTestFinished }) => {
    const { service, sourceSwitch, panel, run, orders } = await bench(name, onTestFinished);
    const before = await panel();
    await service.call('switch.test', { sourceSwitch });
    expect(orders()).toEqual([]);
    expect(await run()).toMatchObject({ status: 'complete', warnings: [] });
    expect(await panel()).toEqual(before);
  });

  test.for(NAMES)('%s: a check-out leaves it as it was', async (name, { expect, onTestFinished }) => {
    const { sourceSwitch, switchOn, panel, orders } = await bench(name, onTestFinished);
    const connections = new Connections({ signal: neverStopped });
    onTestFinished(() => connections.close());
    const { instrument } = await connections.sourceSwitch(sourceSwitch);
    const tryAll = async (mayProgram) => {
      const [before, sent] = [await panel(), orders().length];
      const trials = await instrument.tryCommands(mayProgram, neverStopped);
      expect(await panel()).toEqual(before);
      expect(trials.filter(({ outcome }) => /refused|ignored/.test(outcome))).toEqual([]);
      return [trials.find((each) => each.name === 'setVoltage').outcome, orders().length > sent];
    };
    expect(await tryAll(false)).toEqual(['not-tried', false]);
    expect(await tryAll(true)).toEqual(['taken', true]);
    await switchOn();
    expect(await tryAll(true)).toEqual(['not-tried', false]);
  });

  test.for(['HMP4040', 'NGE103B'])('%s: an armed channel is not powered', async (name, { expect, onTestFinished }) => {
    const { byHand, panel, run } = await bench(name, onTestFinished);
    await byHand('VOLT 5;:OUTP:SEL 1');
    const before = await panel();
    expect((await run()).warnings).toMatchObject([{ message: expect.stringContaining('also power channel 2') }]);
    expect([await panel(), await byHand('OUTP?')]).toEqual([before, ['0\n']]);
  });

  test('keeps the first settings through a recovery, and takes currentLimitA', async ({ expect, onTestFinished }) => {
    const { session, byHand, switchedHot } = await bench('DP832', onTestFinished, { currentLimitA: 0.25 });
    await (await switchedHot()).restore(neverStopped);
    expect(await byHand('VOLT?;:CURR?')).toEqual(['28.0000;0.2500\n']);
    expect(await session.close()).toBeNull();
    expect(await byHand('VOLT?;:CURR?;:OUTP?')).toEqual(['5.0000;1.5000;OFF\n']);
  });

  test('is not taken back by a recovery once it is in other use', async ({ expect, onTestFinished }) => {
    const { session, byHand, switchedHot } = await bench('DP832', onTestFinished);
    const power = await switchedHot();
    await power.set('cold', neverStopped);
    await byHand('VOLT 12;:OUTP ON');
    await expect(power.restore(neverStopped)).rejects.toThrow('is on at 12 V');
    expect(await session.close()).toMatchObject({ code: 'supply-not-restored' });
    expect(await byHand('VOLT?;:OUTP?')).toEqual(['12.0000;ON\n']);
  });

  test('goes off, but is not set, if tracking began while it was on', async ({ expect, onTestFinished }) => {
    const { session, byHand, switchedHot } = await bench('DP832', onTestFinished);
    await switchedHot();
    await byHand('OUTP:TRAC CH1,ON');
    expect((await session.close()).message).toMatch(/It had 5 V and 1.5 A.*tracks/);
    expect(await byHand('OUTP?;:SOUR2:VOLT?')).toEqual(['OFF;0.0000\n']);
  });

  test('goes off at the first reading above 29 V', async ({ expect, onTestFinished }) => {
    const { simulator, session, byHand, switchedHot } = await bench('DP832', onTestFinished);
    const power = await switchedHot();
    await byHand('VOLT 31');
    const overVoltage = () => power.check(neverStopped).catch((error) => error.message);
    await expect.poll(overVoltage).toMatch('can damage a noise source');
    await expect.poll(() => simulator.sourceOn()).toBe(false);
    expect(await session.close()).toBeNull();
    expect(await byHand('VOLT?')).toEqual(['5.0000\n']);
  });

  test('waits settleSeconds after switching', async ({ expect, onTestFinished }) => {
    const { simulator, session, sourceSwitch } = await bench('DP832', onTestFinished, { settleSeconds: 60 });
    const { power } = await session.openSwitch(sourceSwitch);
    // The supply itself has settled long before this stop, so only the extra wait can be cut short by it.
    await expect(power.set('hot', AbortSignal.timeout(1500))).rejects.toMatchObject({ name: 'AbortError' });
    expect([simulator.sourceOn(), power.switchSeconds]).toEqual([true, 60.3]);
  });
});

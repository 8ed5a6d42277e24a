import { readFileSync, readdirSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { judgeThrough } from '../../../src-main/bench/checkout/through';
import { TranscriptRecorder, outcomesOf, withoutSerialNumber } from '../../../src-main/bench/checkout/transcript';
import { PERSONALITIES } from '../../../src-main/simulator/personalities/registry';
import { transcriptText } from '../../../src-shared/api/checkout-text';
import { openService, simulate } from '../../support/bench';
import { cli } from '../../support/cli';
import { replayCheckout } from '../../support/replay';
import { scratch } from '../../support/scratch';

const TRANSCRIPTS = new URL('../../fixtures/transcripts/', import.meta.url);
const QUICK_SUPPLY = { supplyRiseSeconds: 1e-4, supplyFallSeconds: 1e-4 };

function checkOut(simulator, changes = {}) {
  return openService().call('bench.checkout', {
    sourceSwitch: { driver: 'receiver' },
    frequencyHz: 200e6,
    enrDb: 15.2,
    toggle: false,
    ...changes,
    receiver: { address: simulator.receiverAddress, timeoutSeconds: 1, ...changes.receiver },
  });
}

/** Makes the receiver hear `change(message)`, and nothing where that is null. */
const hearing = (change) => (device, role) =>
  role === 'receiver'
    ? { ...device, handle: async (message) => (change(message) === null ? null : device.handle(change(message))) }
    : device;

const trialOf = ({ instruments }, name) => instruments[0].commands.find((each) => each.name === name);

const NAMED = { tinysa: 'tinysa', 'hp-856': 'hp-856x', 'hp-859': 'hp-859x', 'hp-8970': 'hp-8970' };

test.each([...PERSONALITIES.receiver.keys()])('%s takes every command that a run needs', async (receiver) => {
  const driver = Object.entries(NAMED).find(([start]) => receiver.startsWith(start))?.[1];
  const simulator = await simulate({ receiver, transport: driver === 'hp-8970' ? 'prologix' : 'tcp' });
  const { passed, instruments } = await checkOut(simulator, { receiver: { driver }, sourceSwitch: undefined });
  const [{ commands, fault }] = instruments;
  expect(commands.filter(({ outcome, optional }) => /refused|ignored/.test(outcome) && !optional)).toEqual([]);
  expect(commands.filter(({ outcome }) => outcome === 'taken').length).toBeGreaterThan(4);
  expect({ passed, fault }).toEqual({ passed: true, fault: null });
});

describe('on an analyzer that differs from its driver', () => {
  test('a refused command is listed with the override that cures it, and the through then runs', async () => {
    // This one spells its attenuator as Keysight does.
    const wrap = hearing((message) => message.replace(/^INP:ATT/, 'NO:SUCH').replace(/^POW:ATT/, 'INP:ATT'));
    const found = await checkOut(await simulate({ wrap }), { toggle: true });
    expect(trialOf(found, 'setAttenuation')).toMatchObject({ outcome: 'refused', cure: 'POW:ATT {value}' });
    expect(found.instruments[0].overrides).toEqual({ setAttenuation: 'POW:ATT {value}', getAttenuation: 'POW:ATT?' });
    expect(found.through.passed).toBe(true);
    expect(found).toMatchObject({ passed: false, summary: 'This bench needs 2 overrides.' });
  });

  test('a command that is dropped without complaint is listed as ignored, and the source stays off', async () => {
    const simulator = await simulate({
      wrap: hearing((message) => (/^(BAND|BWID)\S*VID\S* \d/.test(message) ? null : message)),
    });
    const found = await checkOut(simulator, { toggle: true });
    expect(trialOf(found, 'setVbw')).toMatchObject({ outcome: 'ignored', cure: null });
    expect(trialOf(found, 'getTrace').outcome).toBe('taken');
    expect(found).toMatchObject({ passed: false, toggle: null, summary: 'No override was found for setVbw.' });
    expect(simulator.log).not.toContain('DIAG:SERV:NSO ON');
  });

  test('a missing error queue is cured by not asking', async () => {
    const wrap = hearing((message) => (message.includes('SYST:ERR') ? null : message));
    const found = await checkOut(await simulate({ wrap }), { sourceSwitch: undefined });
    expect(found.instruments[0].overrides).toEqual({ getError: '' });
    expect(trialOf(found, 'freeRun').outcome).toBe('unconfirmed');
    expect(trialOf(found, 'setRbw').outcome).toBe('taken');
  });

  test('one that cannot take a joined message gets the override that keeps commands apart', async () => {
    const wrap = hearing((message) => (message.split(';').length > 3 ? null : message));
    const found = await checkOut(await simulate({ wrap }), { toggle: true });
    expect(found.instruments[0].overrides).toEqual({ sweep: 'INIT:IMM;*OPC?' });
    expect(found.through.passed).toBe(true);
  });
});

test('without consent the supply is only asked, and switched off', async () => {
  const heard = [];
  const wrap = (device, role) =>
    role === 'supply' ? { ...device, handle: (message) => (heard.push(message), device.handle(message)) } : device;
  const simulator = await simulate({ wrap });
  const { passed, toggle } = await checkOut(simulator, { sourceSwitch: { address: simulator.supplyAddress } });
  expect({ passed, toggle }).toEqual({ passed: true, toggle: null });
  expect(heard.length).toBeGreaterThan(3);
  expect(heard.filter((message) => !message.includes('?') && !/NSEL|OFF$/.test(message))).toEqual([]);
});

test.each([
  ['rs-fsv', undefined, /^INP:ATT (\d+)/],
  ['siglent-ssa3021x', undefined, /^POW:ATT (\d+)/],
  ['hp-8563e', 'hp-856x', /\bAT (\d+)/],
  ['tinysa-ultra', 'tinysa', /^attenuate (\d+)/],
])(
  '%s keeps the attenuation and the preamplifier that protect its input',
  async (receiver, driver, setsAttenuation) => {
    const simulator = await simulate({ receiver });
    const { passed } = await checkOut(simulator, {
      receiver: { driver, attenuationDb: 30, preamp: false },
      sourceSwitch: undefined,
    });
    expect(passed).toBe(true);
    expect(new Set(simulator.log.flatMap((message) => setsAttenuation.exec(message)?.[1] ?? []))).toEqual(
      new Set(['30']),
    );
    expect(simulator.log.filter((message) => /(GAIN\S*|lna) on/i.test(message))).toEqual([]);
  },
);

test('a source that does not switch fails the toggle, and no through is claimed', async () => {
  const found = await checkOut(await simulate({ model: { enrDb: -60 } }), { toggle: true });
  expect(found).toMatchObject({ passed: false, toggle: { verdict: 'still' }, through: null });
});

test('a through is judged against its scatter', () => {
  const pair = (offsetDb) =>
    [
      ['cold', -100],
      ['hot', -94],
    ].map(([state, powerDbm]) => ({
      frequencyHz: 1e9,
      state,
      powerDbm: powerDbm + offsetDb,
      integrationSeconds: 1,
      elapsedSeconds: 0,
      relativeError: 0.001,
      overload: false,
    }));
  // Hot less cold scatters by 0.001 × √(3.981² + 1) / 2.981, or 0.00598 dB. Two steps and four sigma make 0.0338 dB.
  expect(judgeThrough(pair(0), pair(0.03), 15).gainToleranceDb).toBeCloseTo(0.05 + 0.0338, 3);
  expect(judgeThrough(pair(0), pair(0.03), 15).passed).toBe(true);
  expect(judgeThrough(pair(0), pair(0.2), 15)).toMatchObject({ passed: false, gainDb: expect.closeTo(0.2, 6) });
});

test('a through that is lost in the receiver’s noise does not pass', () => {
  const reading = { frequencyHz: 1e9, integrationSeconds: 1, elapsedSeconds: 0, relativeError: 0.01, overload: false };
  const pair = [
    { ...reading, state: 'cold', powerDbm: -80 },
    { ...reading, state: 'hot', powerDbm: -79.95 },
  ];
  expect(judgeThrough(pair, pair, 15)).toMatchObject({ passed: false, message: expect.stringMatching(/preamplifier/) });
});

describe('the transcript', () => {
  async function expectReplay(text) {
    const transcript = JSON.parse(text);
    const { checkout, unheard } = await replayCheckout(transcript);
    expect(unheard).toEqual([]);
    expect(outcomesOf(checkout)).toEqual(transcript.outcomes);
    expect(checkout.passed).toBe(transcript.passed);
    return checkout;
  }

  test.each([
    ['Rohde&Schwarz,FSV-7,1307.9002K07/102597,2.30 SP1', 'Rohde&Schwarz,FSV-7,0000.0000000/000000,2.30 SP1'],
    ['Hewlett-Packard, E4407B, MY45101234, A.14.01', 'Hewlett-Packard, E4407B, 0000000000, A.14.01'],
    ['KORAD KA3005P V5.8 SN:03379314', 'KORAD KA3005P V5.8 SN:00000000'],
    ['HP8563E,001,008', 'HP8563E,001,008'],
  ])('has no serial number in %s', (identity, shown) => expect(withoutSerialNumber(identity)).toBe(shown));

  test.each([
    { receiver: 'keysight-n9020a', transport: 'vxi11', hasSupply: true },
    { receiver: 'tinysa-ultra', transport: 'tcp', driver: 'tinysa', hasSupply: true },
    { receiver: 'hp-8970b', transport: 'prologix', driver: 'hp-8970' },
  ])('of $receiver over $transport replays to the same figures', async ({ driver, hasSupply, ...bench }) => {
    const simulator = await simulate({ ...bench, model: QUICK_SUPPLY });
    const sourceSwitch = hasSupply ? { address: simulator.supplyAddress } : undefined;
    const { transcript, ...found } = await checkOut(simulator, { receiver: { driver }, sourceSwitch, toggle: true });
    expect(found.passed, found.summary).toBe(true);
    expect(simulator.sourceOn()).toBe(false);
    const text = transcriptText(transcript);
    expect(text).not.toMatch(/127\.0\.0\.1/);

    expect((await expectReplay(text)).through).toEqual(found.through);
  });

  test.each([
    ['late, across two exchanges', ['Acme,SA1,XK47', '1193,2.0\n'], ['Acme,SA1,0000', '0000,2.0\n']],
    ['cut short', ['Acme,SA1,XK4711\n'], ['Acme,SA1,000000\n']],
    ['without its start', ['A1,XK471193,2.0\n', '-91.1193\n'], ['A1,00000000,2.0\n', '-91.1193\n']],
  ])('has no serial number from an identity that arrives %s', async (_, replies, shown) => {
    const recorder = new TranscriptRecorder();
    let sink;
    const echoing = { open: async (given) => (sink = given), write: async (bytes) => sink.data(bytes) };
    const transport = recorder.tap(echoing, 'analyzer:5025');
    await transport.open({ data() {} });
    for (const reply of replies) await transport.write(Buffer.from(reply));
    const instruments = [{ role: 'receiver', identity: 'Acme,SA1,XK471193,2.0', commands: [] }];
    const { links } = recorder.transcript({ receiver: { address: 'analyzer:5025' } }, { instruments }, false);
    expect(Object.values(links)[0].exchanges.map(([, received]) => received)).toEqual(shown);
  });

  test('shows up a driver that sends what the instrument never heard', async () => {
    const { transcript } = await checkOut(await simulate());
    transcript.request.receiver.commands = { freeRun: 'TRIG:SEQ:SOUR IMM' };
    expect((await replayCheckout(transcript)).unheard).toContain('TRIG:SEQ:SOUR IMM\n');
  });

  test.each(readdirSync(TRANSCRIPTS).filter((name) => name.endsWith('.json')))('%s replays', async (name) => {
    await expectReplay(readFileSync(new URL(name, TRANSCRIPTS), 'utf8'));
  });
});

test('the command prints each outcome and the through, and saves the transcript', async () => {
  const { db, write } = scratch();
  const out = write('transcript.json', '');
  const { status, stdout } = await cli('checkout', 'resources/examples/lna.json', '--toggle', '--out', out, '--db', db);
  expect(stdout).toMatch(/setRbw +BAND:RES \{value\} +taken/);
  expect(stdout).toMatch(/The through gives 0 dB/);
  expect(status).toBe(0);
  const text = readFileSync(out, 'utf8');
  expect(JSON.parse(text)).toMatchObject({ simulated: true, passed: true });
  expect(text).not.toContain('23 cm preamp');
});

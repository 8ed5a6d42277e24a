import { expect, onTestFinished, test } from 'vitest';
import { Connections } from '../../../src-main/bench/connections';
import { pointLevelsDbm, scansOver } from '../../../src-main/instruments/native-analyzers/tinysa-spans';
import { simulate } from '../../support/bench';
import { neverStopped } from '../../support/transcript';

const meanDbm = (levelsDbm) =>
  10 * Math.log10(levelsDbm.reduce((sum, levelDbm) => sum + 10 ** (levelDbm / 10), 0) / levelsDbm.length);

/** A tinySA that was left in zero span and in its precise mode. */
async function leftTinySa(receiver, options) {
  let panel;
  const simulator = await simulate({
    receiver,
    wrap: (device, role) => (role === 'receiver' ? (panel = device) : device),
  });
  for (const command of ['sweep cw 100000000', 'sweep precise']) await panel.handle(command);
  const connections = new Connections({ signal: neverStopped });
  onTestFinished(() => connections.close());
  const { instrument } = await connections.receiver({
    address: simulator.receiverAddress,
    driver: 'tinysa',
    ...options,
  });
  await instrument.configure(neverStopped);
  return { instrument, press: (command) => panel.handle(command) };
}

test.each(['tinysa', 'tinysa-ultra'])('%s: a span reads the same noise as zero span', async (receiver) => {
  const { instrument, press } = await leftTinySa(receiver);
  const request = { startHz: 100e6, stopHz: 300e6, points: 21, seconds: 2 };
  const trace = await instrument.spans.read(request, neverStopped);
  expect(trace).toMatchObject({ startHz: 100e6, stopHz: 300e6, overload: false, levelsDbm: { length: 21 } });
  expect(await press('sweep').then(String)).toMatch(/\n0 350000000 /);
  const { powerDbm } = await instrument.readPower(200e6, 0.5, neverStopped);
  // About 5,000 samples each differ by 0.09 dB. The higher of two samples would read 1.76 dB high.
  expect(Math.abs(meanDbm(trace.levelsDbm) - powerDbm)).toBeLessThan(4.5 * 0.09);
});

test('a span is refused outside the input’s range, and where it would take too many steps', async () => {
  const { instrument } = await leftTinySa('tinysa', { rbwHz: 10e3 });
  const read = (stopHz) => instrument.spans.read({ startHz: 1e6, stopHz, points: 11, seconds: 1 }, neverStopped);
  await expect(read(400e6)).rejects.toThrow(/not 400 MHz/);
  await expect(read(300e6)).rejects.toThrow(/most is 20000. Use stepped acquisition/);
});

test('samples lie evenly about each point, and are averaged as power', () => {
  const scans = scansOver({ startHz: 10e6, stopHz: 11e6, points: 3 }, 850e3);
  expect(scans).toEqual([{ startHz: 10.125e6, stopHz: 11.125e6, points: 4 }]);
  const passesDbm = [
    [1, 2, 4, 8],
    [3, 6, 8, 10],
  ].map((passMw) => passMw.map((mw) => 10 * Math.log10(mw)));
  expect(pointLevelsDbm(passesDbm, 3).map((dbm) => 10 ** (dbm / 10))).toEqual(
    [2, 5, 9].map((mw) => expect.closeTo(mw)),
  );
});

test('a long span is cut into scans that join up', () => {
  const scans = scansOver({ startHz: 100e6, stopHz: 1100e6, points: 101 }, 850e3);
  expect(scans.length).toBeGreaterThan(1);
  // Thirty steps to each 10 MHz.
  const stepHz = 10e6 / 30;
  const allHz = scans.flatMap(({ startHz, stopHz, points }) =>
    Array.from({ length: points }, (_, index) => startHz + index * Math.floor((stopHz - startHz) / points)),
  );
  expect(allHz).toHaveLength(3000);
  expect(Math.max(...allHz.map((hz, index) => Math.abs(hz - 100e6 - (index + 0.5) * stepHz)))).toBeLessThan(500);
});

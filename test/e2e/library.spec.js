import { readFile } from 'node:fs/promises';
import { LAPTOP, look } from './look.js';
import { expect, test } from './product.js';
import { button, enter, expectMeasured, openScreen, press, region, resultRows, setUpBench, status } from './window.js';

const ENR_ROWS = [
  { frequencyHz: 100e6, enrDb: 15.6 },
  { frequencyHz: 1e9, enrDb: 15 },
  { frequencyHz: 2e9, enrDb: 14.4 },
];
const SOURCE_FILE = ['Frequency;ENR (dB)', '100;15,6', '1000;15,0', '2000;14,4'].join('\r\n');
const PAD_FILE = ['# GHz S DB R 50', '0.1 -40 0 -6 0 -6 0 -40 0', '2 -40 0 -6 0 -6 0 -40 0'].join('\n');

async function importFile(page, name, text) {
  await button(page, 'Import…').click();
  await page
    .getByLabel('File', { exact: true })
    .setInputFiles({ name, mimeType: 'text/plain', buffer: Buffer.from(text) });
}

async function keep(page, name) {
  await button(page, 'Use this').click();
  await button(page, 'Save').click();
  await expect(region(page, 'Chosen item').getByRole('heading')).toHaveText(name);
}

test('imports a source and a pad, corrects the ENR, and measures with them', async ({ page, simulate, product }) => {
  const simulator = await simulate({ model: { enrDb: ENR_ROWS, atSource: [{ lossDb: 6, temperatureK: 296.5 }] } });
  await setUpBench(page, simulator, { 'DUT name': 'LNA', Bandwidth: '3 MHz', 'Time per state': '2 s' });

  await openScreen(page, 'Library');
  await importFile(page, 'Diode.csv', SOURCE_FILE);
  const question = page.getByRole('group', { name: 'Which unit are the frequencies in?' });
  await expect(question).toBeVisible();
  await expect(button(page, 'Use this')).toBeDisabled();
  await button(question, 'MHz').click();
  await keep(page, 'Diode');
  await button(page, 'Correct its ENR').click();
  await openScreen(page, 'Library');
  await importFile(page, 'Pad.s2p', PAD_FILE);
  await keep(page, 'Pad');
  expect(await product.call('library.list', {})).toHaveLength(2);

  await button(page, 'Add to the ENR correction').click();
  await enter(region(page, 'Loss 1'), { Temperature: '350 K' });
  // At 1 GHz, the available L = 3.9811 (1 − 0.01²): Th = 9460.6 / L + 350 (1 − 1/L) and Tc = 290 / L + 350 (1 − 1/L).
  const padded = page.getByRole('table', { name: 'After each element' }).getByRole('row').last().getByRole('cell');
  await expect(padded).toHaveText(['6.000', '350.0', '9.000', /\d/, '2638.7', '334.9', '≤ 1.06']);
  const [download] = await Promise.all([page.waitForEvent('download'), button(page, 'Export CSV').click()]);
  expect(await readFile(await download.path(), 'utf8')).toMatch(
    /^# ENR convention: fixed-excess.*^2000000000,8\.4004/ms,
  );

  await openScreen(page, 'Measure');
  await region(page, 'Signal chain').getByRole('button').first().click();
  await page.getByLabel('From the library').selectOption({ label: 'Diode' });
  await button(page, 'Add a loss at the source').click();
  await page.getByLabel('From the library').selectOption({ label: 'Pad' });
  await press(page, 'Calibrate');
  await expect(status(page, 'Calibration')).toContainText('Valid');
  await press(page, 'Measure');
  await expectMeasured(page, 'LNA');
  const rows = await resultRows(page);
  for (const [index, frequencyHz] of [0.5e9, 1e9, 1.5e9].entries()) {
    expect(Math.abs(rows[index].noiseFigureDb - simulator.truthAt(frequencyHz).noiseFigureDb)).toBeLessThan(0.05);
  }
});

test('measures the demo’s pad from the Library, and puts it with a jumper on a source', async ({ page, product }) => {
  await page.setViewportSize(LAPTOP);
  await button(page, 'Try the demo bench').click();
  await enter(page, { Points: '3', 'Time per state': '0.2 s' });
  await openScreen(page, 'Library');
  await button(page, 'Measure a cable or pad…').click();
  const dialog = page.getByRole('dialog');
  await enter(dialog, { Name: 'My pad' });
  await button(dialog, 'Calibrate').click();
  await button(dialog, 'Measure').click();
  await expect(dialog.getByRole('status').first()).toBeVisible();
  await look(page, 'Measure a pad');
  await button(dialog, 'Save').click();
  await expect(region(page, 'Chosen item').getByRole('heading')).toHaveText('My pad');
  const [{ item }] = await product.call('library.list', {});
  expect(item.loss.points.map(({ lossDb }) => lossDb)).toEqual(Array(3).fill(expect.closeTo(3, 1)));
  expect(item.notes).toContain('SIMULATED');

  await button(page, 'Add to the ENR correction').click();
  await enter(region(page, 'Source'), { ENR: '15' });
  const loss = region(page, 'Loss 1');
  await loss.getByLabel('Cable type').selectOption({ label: 'RG-316/U' });
  await enter(loss, { 'Length, in m or ft': '30 cm' });
  await enter(page, { 'At frequency': '2.4 GHz' });
  // 0.3·(0.7727·√2.4 + 0.0972·2.4) dB.
  await expect(page.getByRole('table', { name: 'After each element' })).toContainText('0.429');
});

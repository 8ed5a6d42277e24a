import { readFile } from 'node:fs/promises';
import { expect, test } from './product.js';
import { button, enter, numbersIn, openScreen, openTab, region } from './window.js';

test('a measured amplifier goes into a station’s G/T, and on to a link’s margin and its sheet', async ({
  page,
  product,
  simulate,
}) => {
  const simulator = await simulate({ transport: 'tcp', model: { dutNoiseFigureDb: 1, dutGainDb: 20 } });
  const setup = {
    dut: { name: 'LNA' },
    receiver: { address: simulator.receiverAddress, rbwHz: 3e6 },
    sourceSwitch: { driver: 'receiver' },
    source: { enr: 15.2 },
    sweep: { frequenciesHz: [1.2e9, 1.4e9] },
    integration: { secondsPerState: 1 },
  };
  for (const kind of ['calibration', 'measurement']) await product.call('run.start', { kind, setup });

  await button(page, 'Use my own instruments').click();
  await openScreen(page, 'Design');
  await openTab(page, 'Station');
  await expect(region(page, 'Antenna').getByLabel('Elevation', { exact: true })).toHaveAttribute('placeholder', '°');
  await enter(region(page, 'Antenna'), { Frequency: '1296M', Diameter: '3 m', 'Aperture efficiency': '60 %' });
  const antennaNoise = region(page, 'Antenna temperature');
  await antennaNoise.getByRole('heading').click();
  await enter(antennaNoise, { 'In clear sky': '40 K' });
  await button(page, 'Add from History').click();
  await page.getByRole('dialog').getByRole('button', { name: /^LNA/ }).click();
  await button(page, 'Add loss').click();
  await enter(region(page, 'Receiver'), { Loss: '3 dB', 'Stage name': 'Cable' });
  await expect(region(page, 'Receiver').getByRole('rowheader')).toContainText(['LNA', 'Cable']);
  await expect(page.getByRole('status').filter({ hasText: /simulated/i })).toBeVisible();

  // The dish has 0.6·(π·3 m / 0.2313 m)² = 29.98 dBi. The amplifier adds 75.1 K, and the cable (L = 1.995) 288.6 K.
  // Amplifier first: 40 + 75.1 + 288.6 / 100 = 118.0 K, and so 9.26 dB/K.
  const readout = page.getByRole('group', { name: 'Nominal G/T' }).locator('strong');
  const [beforeDbPerK] = await numbersIn(readout);
  expect(Math.abs(beforeDbPerK - 9.26)).toBeLessThan(0.15);

  // Cable first: 40 + 288.6 + 1.995·75.1 = 478.4 K, which is 6.08 dB more.
  await button(page, 'Move Cable earlier').press('Enter');
  await expect(region(page, 'Receiver').getByRole('rowheader')).toContainText(['Cable', 'LNA']);
  const [afterDbPerK] = await numbersIn(readout);
  expect(Math.abs(beforeDbPerK - afterDbPerK - 6.08)).toBeLessThan(0.08);

  await enter(page, { 'Study name': 'Dish' });
  await button(page, 'Save').click();
  await expect(page.getByRole('group', { name: 'Study' }).getByRole('status')).toHaveText('Saved');
  await openTab(page, 'Link');
  await enter(region(page, 'Transmitter'), { Frequency: '1296M', Power: '40 dBm', 'Antenna gain': '0.85 dBd' });
  await enter(region(page, 'Path'), { 'Distance (km)': '2000' });
  await region(page, 'Receiver').getByRole('heading').click();
  await button(page, 'Copy a saved station').click();
  await page.getByRole('dialog').getByRole('button', { name: /^Dish/ }).click();
  await expect(region(page, 'Receiver').getByRole('rowheader')).toContainText(['Cable', 'LNA']);
  await expect(region(page, 'Receiver').getByRole('row', { name: /LNA/ })).toContainText(/(19\.9|20\.0)\d/);
  const signal = region(page, 'Signal and threshold');
  await signal.getByRole('heading').click();
  await enter(signal, { 'Noise bandwidth': '100k', 'Required C/N': '12' });

  // 13 dBW of EIRP, less 20·log(4π·2000 km / 0.2313 m) = 160.72 dB, meets a G/T of 9.26 − 6.08 = 3.18 dB/K.
  // With Boltzmann's 228.60 dB, C/N0 is 84.06 dBHz. Less 50 dBHz and the 12 dB required, 22.06 dB are left.
  const [marginDb] = await numbersIn(page.getByRole('group', { name: 'Margin', exact: true }).locator('strong'));
  expect(Math.abs(marginDb - 22.06)).toBeLessThan(0.1);
  const verdict = `Closes with ${marginDb.toFixed(2)} dB to spare`;
  await expect(page.getByRole('status').filter({ hasText: verdict })).toBeVisible();

  await page.getByRole('button', { name: 'Export' }).click();
  const [file] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('menuitem', { name: 'HTML' }).click(),
  ]);
  const sheet = await readFile(await file.path(), 'utf8');
  expect(sheet).toContain(verdict);
  expect(sheet).toContain('SIMULATED');

  // A calculator from the foot of the list opens in view.
  await openTab(page, 'Calculators');
  await button(page, 'Trunk blocking').click();
  await expect(page.getByRole('heading', { name: 'Trunk blocking' })).toBeInViewport();
});

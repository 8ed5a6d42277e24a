import { LAPTOP, look } from './look.js';
import { expect, test } from './product.js';
import { readings } from './typed-readings.js';
import {
  button,
  enter,
  expectMeasured,
  numbersIn,
  openScreen,
  openWithBench,
  press,
  region,
  resultRows,
  status,
} from './window.js';

const QUICK_RADIO = { receiver: 'rtl-sdr', transport: 'tcp', radio: { blockBytes: 16384, retuneSeconds: 0.002 } };

async function openWithRadio(page, product, simulator) {
  await openWithBench(page, product, simulator, {
    dut: { name: 'LNA' },
    receiver: { driver: 'rtl-tcp' },
    sourceSwitch: { address: simulator.supplyAddress },
    source: { enr: 15.2, coldK: 296.5 },
    sweep: { startHz: 435e6, stopHz: 1e9, points: 2 },
  });
}

test('a software radio measures an amplifier, with its spectrum in sight', async ({ page, simulate, product }) => {
  const simulator = await simulate(QUICK_RADIO);
  await openWithRadio(page, product, simulator);
  await openScreen(page, 'Bench');
  await expect(page.getByLabel('Sample rate', { exact: true })).toHaveAttribute('placeholder', 'Automatic');
  await enter(region(page, 'Receiver'), { 'Tuner gain': '38.6' });
  await page.getByLabel('Bias tee', { exact: true }).selectOption('On');
  await expect(region(page, 'Receiver')).toContainText('no DC block');
  await look(page, 'Bench with a radio');
  await page.getByLabel('Bias tee', { exact: true }).selectOption('Off');

  await openScreen(page, 'Measure');
  await press(page, 'Calibrate');
  await expect(region(page, 'Live spectrum')).toContainText(/gain 38\.6 dB.*dBFS.*Left out/s);
  await look(page, 'Live spectrum');
  await expect(status(page, 'Calibration')).toContainText('Valid');
  await press(page, 'Measure');
  await expectMeasured(page, 'LNA');
  const rows = await resultRows(page);
  for (const [index, frequencyHz] of [435e6, 1e9].entries()) {
    // The default time leaves a scatter of about 0.02 dB.
    expect(Math.abs(rows[index].noiseFigureDb - simulator.truthAt(frequencyHz).noiseFigureDb)).toBeLessThan(0.1);
  }
  await expect(status(page, '28 V')).toContainText('OFF');
});

test('a radio’s noise against its gain is plotted, and opens again from History', async ({
  page,
  simulate,
  product,
}) => {
  const simulator = await simulate(QUICK_RADIO);
  await page.setViewportSize(LAPTOP);
  await openWithRadio(page, product, simulator);
  await button(page, 'Noise against gain…').click();
  const dialog = page.getByRole('dialog');
  await dialog.getByLabel('Frequency', { exact: true }).fill('435 MHz');
  await dialog.getByLabel('Gains in dB', { exact: true }).fill('29.7, 38.6, 49.6');
  await look(page, 'Gain sweep dialog');
  await button(dialog, 'Start').click();
  await expectMeasured(page, 'Receiver noise against gain');
  await expect(status(page, 'Calibration')).not.toContainText('Valid');

  await openScreen(page, 'History');
  await page.getByRole('button', { name: /^Receiver noise against gain/ }).click();
  await expect(page.getByRole('img', { name: 'Receiver noise figure against gain' })).toBeVisible();
  await look(page, 'Gain sweep');
  const [gainDb, noiseFigureDb] = await numbersIn(page.getByRole('group', { name: 'Best gain' }));
  expect(gainDb).toBe(49.6);
  expect(Math.abs(noiseFigureDb - simulator.radio.noiseFigureDb(435e6, 49.6))).toBeLessThan(0.1);

  // A gain sweep is no curve to lay under another.
  const powersDbm = { cold: -93.6, hot: -82.5 };
  const setup = { dut: { name: 'LNA' }, source: { enr: 14.66 } };
  await product.call('history.import', {
    setup,
    readings: readings([4e8, 5e8], powersDbm),
    calibrationReadings: null,
    warnings: [],
  });
  await button(page, '← All measurements').click();
  await button(page, 'LNA').click();
  await button(page, 'Overlays').click();
  await expect(page.getByText('No other measurement in this band')).toBeVisible();
});

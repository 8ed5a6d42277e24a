import { halfIntervalDb } from '../support/sinusoid-interval.js';
import { LAPTOP, look } from './look.js';
import { expect, test } from './product.js';
import {
  bandPixels,
  button,
  enter,
  expectMeasured,
  numbersIn,
  openScreen,
  openTab,
  press,
  region,
  resultRows,
  runDemo,
  setUpBench,
  status,
} from './window.js';

test('measures an amplifier over a serial port, and finds it again after a restart', async ({
  page,
  simulate,
  product,
}) => {
  const simulator = await simulate();
  await setUpBench(page, simulator, { 'DUT name': '<b>LNA</b> 7', Bandwidth: '3 MHz', 'Time per state': '500 ms' });
  await press(page, 'Calibrate');
  await expect(status(page, 'Calibration')).toContainText('Valid');
  await press(page, 'Measure');
  await expectMeasured(page, '<b>LNA</b> 7');

  const rows = await resultRows(page);
  expect(rows.map((row) => row.frequency)).toEqual(['500 MHz', '1 GHz', '1.5 GHz']);
  for (const [index, frequencyHz] of [0.5e9, 1e9, 1.5e9].entries()) {
    const truth = simulator.truthAt(frequencyHz);
    expect(Math.abs(rows[index].noiseFigureDb - truth.noiseFigureDb)).toBeLessThan(0.05);
    expect(Math.abs(rows[index].gainDb - truth.gainDb)).toBeLessThan(0.05);
  }
  expect(simulator.sourceOn()).toBe(false);

  await product.restart();
  await enter(page, { 'DUT name': 'The next one' });
  await openScreen(page, 'History');
  await button(page, '<b>LNA</b> 7').click();
  await expectMeasured(page, '<b>LNA</b> 7');
  expect(await resultRows(page)).toEqual(rows);
  await openScreen(page, 'Measure');
  await expect(page.getByLabel('DUT name')).toHaveValue('The next one');
});

test('a new bench on a slow link starts swept, and says how long each run takes', async ({
  page,
  simulate,
  product,
}) => {
  await setUpBench(page, await simulate(), { Points: '11', 'Time per state': '10 ms' });
  const acquisition = page.getByLabel('Acquisition', { exact: true });
  await expect(button(page.getByRole('banner'), 'Measure')).toHaveAttribute('title', /^About \d+ s, from assumed/);
  await press(page, 'Calibrate');
  await expect(status(page, 'Calibration')).toContainText('Valid');
  await expect(acquisition.locator(':checked')).toHaveText('Swept');
  await expect(button(page.getByRole('banner'), 'Measure')).toHaveAttribute('title', /going by the last run/);
  await press(page, 'Measure');
  await expectMeasured(page, '');
  const table = page.getByRole('table', { name: 'Result' });
  await expect(table.locator('tbody tr').nth(5)).toContainText('100 MHz');

  await acquisition.selectOption({ label: 'Stepped' });
  await expect(status(page, 'Calibration')).toHaveText('Missing');
  await button(page, 'Use swept').click();
  await expect(status(page, 'Calibration')).toContainText('Valid');

  await openScreen(page, 'Bench');
  await region(page, 'Receiver').getByLabel('Driver').selectOption({ label: 'HP 8970A and 8970B' });
  await openScreen(page, 'Measure');
  await expect(acquisition.locator('option')).toHaveText(['Stepped']);
  await expect.poll(async () => (await product.call('app.state', {})).setup.receiver.driver).toBe('hp-8970');
});

async function expectBandAndDisplays(page) {
  const chart = (name) => page.getByRole('img', { name: `${name} against frequency` });
  for (const name of ['Noise figure', 'Gain']) expect(await bandPixels(chart(name))).toBeGreaterThan(5000);
  await page.getByLabel('Charts show').selectOption('Raw powers');
  await expect(chart('Gain')).toBeHidden();
  expect(await bandPixels(chart('Raw powers'))).toBeLessThan(1000);
  await page.getByLabel('Charts show').selectOption('Noise temperature');
  expect(await bandPixels(chart('Noise temperature'))).toBeGreaterThan(5000);
}

async function expectBudget(page) {
  const readout = page.getByRole('group', { name: 'Noise figure', exact: true });
  const [figureDb, boundDb] = await numbersIn(readout);
  await openTab(page, 'Uncertainty');
  const budget = page.getByRole('table', { name: 'Uncertainty budget' });
  const termsDb = await numbersIn(budget);
  expect(termsDb).toEqual(termsDb.toSorted((a, b) => b - a));
  expect(Math.abs(Math.hypot(...termsDb) - boundDb)).toBeLessThan(0.007);
  await expect(page.getByRole('list', { name: 'What would help most' })).toContainText(/±0\.\d+ → ±0\.\d+ dB/);

  const check = page.getByRole('group', { name: 'Monte Carlo check' });
  await expect(check).toContainText('95 % interval');
  const [lowDb, highDb] = await numbersIn(check);
  // The input mismatch leads, and is a sinusoid. The other terms are small or normal.
  const [mismatchDb] = await numbersIn(budget.getByRole('row', { name: 'Mismatch, source to DUT' }));
  const halfDb = halfIntervalDb(mismatchDb, Math.hypot(...termsDb));
  // Two roundings of 0.005 dB, and 0.015 dB for the scatter of 10,000 trials and the solver's curvature.
  expect(Math.abs(lowDb - (figureDb - halfDb))).toBeLessThan(0.025);
  expect(Math.abs(highDb - (figureDb + halfDb))).toBeLessThan(0.025);
  await expect(check).toContainText('narrower than the error bar');

  // Behind 20 dB of gain an error in the ENR passes into the noise figure almost whole.
  const enrTerm = budget.getByRole('row', { name: 'ENR of the source' });
  await expect(enrTerm).toContainText('assumed');
  const [assumedDb] = await numbersIn(enrTerm);
  await enter(page, { 'ENR ±': '1' });
  await expect(enrTerm).not.toContainText('assumed');
  const [statedDb] = await numbersIn(enrTerm);
  expect(statedDb).toBeCloseTo(1, 1);
  // The other terms stay as they were, and the readout rounds to 0.1 dB.
  const widenedDb = Math.sqrt(Math.hypot(...termsDb) ** 2 - assumedDb ** 2 + statedDb ** 2);
  expect(Math.abs((await numbersIn(readout))[1] - widenedDb)).toBeLessThan(0.052);
  await expect(check).toContainText('95 % interval');
  expect((await numbersIn(check))[1]).toBeGreaterThan(figureDb + 0.8);
  await button(page, 'Undo the edits').click();

  await openTab(page, 'Corrections');
  const lastStep = await numbersIn(page.getByRole('row', { name: 'Second stage' }).getByRole('cell').last());
  expect(Math.abs(lastStep[0] - figureDb)).toBeLessThan(0.006);
  await openTab(page, 'Table');
}

test('the demo draws a curve with its uncertainty in two clicks, and edits redraw it', async ({ page, product }) => {
  expect(product.url()).toContain('#token=');
  await runDemo(page);
  expect(page.url()).not.toContain('token');
  const curves = region(page, 'Curves');
  await expect(curves).toContainText('SIMULATED');
  await expect(status(page, 'Receiver')).toContainText('FSV');
  const before = await resultRows(page);
  expect(before).toHaveLength(20);
  await expectBandAndDisplays(page);
  await expectBudget(page);

  // A loss at 290 K ahead of an amplifier adds its own dB to the noise figure, and takes them from the gain.
  await button(page, 'Add a loss before the DUT').click();
  await enter(page, { Loss: '0,3', Temperature: '16.85 °C' });
  await expect(curves).toContainText('Recomputed');
  for (const [index, row] of (await resultRows(page)).entries()) {
    expect(row.noiseFigureDb).toBeCloseTo(before[index].noiseFigureDb - 0.3, 2);
    expect(row.gainDb).toBeCloseTo(before[index].gainDb + 0.3, 2);
  }

  await button(page, 'Table or file…').click();
  await page.getByRole('dialog').getByRole('textbox').fill('1 GHz, 0.2\n3 GHz, 0.4');
  await button(page, 'Use this').click();
  await expect(curves.getByRole('alert')).toContainText('covers 1 GHz to 3 GHz; 100 MHz is outside it');
  await button(page, 'Undo the edits').click();
  expect(await resultRows(page)).toEqual(before);

  await enter(page, { Start: '5 parsecs' });
  await press(page, 'Measure');
  await expect(page.getByRole('alert')).toContainText(['Correct the marked field', 'unknown unit']);

  await openScreen(page, 'Bench');
  await button(page, 'Use my own instruments').click();
  await openScreen(page, 'Measure');
  await expect(region(page, 'Signal chain')).toContainText('No ENR yet');
});

test('the guide follows the method, and a half-filled converter is remembered', async ({ page, product }) => {
  const choose = (label, option) => page.getByLabel(label).selectOption({ label: option });
  const remembered = async () => (await product.call('app.state', {})).setup;
  const steps = region(page, 'Steps');
  await page.setViewportSize(LAPTOP);
  await button(page, 'Try the demo bench').click();
  await page.getByText('Method', { exact: true }).click();
  await choose('Frequency conversion', 'Converter, fixed LO');
  await expect(steps).toContainText('Enter the converter’s fixed LO or IF');
  await expect.poll(async () => (await remembered())?.converter).toEqual({ sideband: 'upper' });

  // The demo sweeps from 100 MHz to 2 GHz.
  await enter(page, { LO: '2.5 GHz' });
  await expect(steps).toContainText('cannot be the "upper" sideband');
  await choose('Sideband', 'Lower: RF below the LO');
  await expect(page.getByText('IF: 500 MHz to 2.4 GHz')).toBeVisible();

  await choose('Measure by', 'Y factor, hot and cold loads');
  await expect(region(page, 'Signal chain')).toContainText('296.5 K · 77.4 K');
  await button(steps, 'Step 3: Insert the DUT').click();
  await expect(steps.getByRole('img')).toHaveAccessibleName(/each load in turn into the converter/);
  await look(page, 'Converter and loads');
  await choose('Measure by', 'Y factor, noise source');
  await expect(region(page, 'Signal chain')).toContainText('ENR table · 296.5 K');

  await choose('Measure by', 'Gain method (cold source)');
  await page.getByLabel('Gain of the DUT', { exact: true }).fill('20');
  await button(page, 'Cancel').click();
  await expect(page.getByLabel('Measure by').locator(':checked')).toHaveText('Y factor, noise source');
  await choose('Measure by', 'Gain method (cold source)');
  await enter(page, { 'Gain of the DUT': '30' });
  await expect(page.getByLabel('Known gain', { exact: true })).toHaveValue('30 dB');
});

test('four saved traces give a measurement with no instrument, and History keeps it', async ({ page, product }) => {
  // The worked example of Rohde & Schwarz application note 1MA178: ENR 14.66 dB at 290 K.
  const powersDbm = {
    'DUT, source off': -93.6,
    'DUT, source on': -82.5,
    'Calibration, source off': -104.5,
    'Calibration, source on': -97.6,
  };
  await button(page, 'Use my own instruments').click();
  await openScreen(page, 'Measure');
  const opener = button(page, 'Measure from saved traces');
  expect(await opener.evaluate(({ scrollWidth, clientWidth }) => scrollWidth - clientWidth)).toBe(0);
  await opener.click();
  await enter(page, { ENR: '14.66', 'Cold temperature': '290', 'DUT name': 'From files' });
  for (const [title, dbm] of Object.entries(powersDbm)) {
    const buffer = Buffer.from(`Frequency (MHz),Power (dBm)\n1000,${dbm}\n1100,${dbm}\n`);
    await button(page, `${title}…`).click();
    await page
      .getByLabel('File', { exact: true })
      .setInputFiles({ name: `${title}.csv`, mimeType: 'text/csv', buffer });
    await button(page, 'Use this').click();
  }
  const repeat = Buffer.from('Frequency (MHz),Power (dBm)\n1000,-93.6\n1100,-93.6\n');
  await button(page, 'Add a repeat to DUT, source off').click();
  await page.getByLabel('File', { exact: true }).setInputFiles({ name: 'b.csv', mimeType: 'text/csv', buffer: repeat });
  await button(page, 'Use this').click();
  await expect(page.getByText('2 files, averaged as power.')).toBeVisible();
  await look(page, 'Saved traces');
  await button(page, 'Compute and store').click();
  await expectMeasured(page, 'From files');
  expect(await resultRows(page)).toEqual(
    ['1 GHz', '1.1 GHz'].map((frequency) => ({ frequency, noiseFigureDb: 3.594, gainDb: 15.741 })),
  );
  await openScreen(page, 'History');
  await expect(page.getByRole('row', { name: 'From files' })).toContainText('3.59');
  expect(await product.call('history.list', { limit: 5, offset: 0 })).toMatchObject([{ simulated: false }]);
});

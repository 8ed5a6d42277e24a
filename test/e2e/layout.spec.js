import { LAPTOP, look, lookAtDialog, lookAtTabs, openFolds } from './look.js';
import { expect, test } from './product.js';
import { findTextFaults, recordCanvasText } from './text-faults.js';
import { readings } from './typed-readings.js';
import { button, enter, expectMeasured, openScreen, openTab, press, region } from './window.js';

const BAND_HZ = [1.2e9, 1.4e9];
const DOUBTFUL = {
  setup: { dut: { name: 'Doubtful' }, source: { enr: 14.66 } },
  readings: readings(BAND_HZ, { cold: -93.6, hot: -82.5 }),
  calibrationReadings: readings(BAND_HZ, { cold: -104.5, hot: -97.6 }),
  warnings: [
    { code: 'guideline-dut', message: 'A mild warning.' },
    { code: 'standards-drift', message: 'A warning that bars a pass.' },
  ],
};

test.beforeEach(({ page }) => page.setViewportSize(LAPTOP));

async function chartsShare(page) {
  const charts = region(page, 'Curves').getByRole('img', { name: /against frequency/ });
  const boxes = await charts.evaluateAll((all) => all.map((chart) => chart.getBoundingClientRect().toJSON()));
  return boxes.reduce((sum, { top, bottom }) => sum + Math.min(bottom, LAPTOP.height) - top, 0) / LAPTOP.height;
}

test('the search for cut-off and overlapping text finds each kind', async ({ page }) => {
  await page.setContent(`
    <p>Sound text, <b>side</b> by side</p>
    <div style="height: 20px; overflow: auto">Scrolls<br>down<br>and down</div><p>Under the scroller</p>
    <div style="width: 30px; overflow: hidden; text-overflow: ellipsis">Shortened</div>
    <div style="height: 8px; overflow: hidden">Shallow</div>
    <div style="width: 30px; overflow: auto">Sideways</div>
    <button style="width: 30px">Spilling</button>
    <p>Under</p><p style="margin-top: -32px">Over</p>
    <input style="width: 30px" value="A long value"><select style="width: 50px"><option>A long choice</select>
    <canvas width="60" height="40"></canvas>`);
  await page.evaluate(recordCanvasText);
  await page.locator('canvas').evaluate((canvas) => {
    const context = canvas.getContext('2d');
    context.fillText('Off the edge', 40, 10);
    for (const text of ['1 GHz', '2 GHz']) context.fillText(text, 5, 30);
  });
  expect((await page.evaluate(findTextFaults)).sort()).toEqual([
    'A chart is lettered in 10px sans-serif',
    '“1 GHz” overlaps “2 GHz”',
    '“A long choice” is cut off in its field',
    '“A long value” is cut off in its field',
    '“Off the edge” is cut off',
    '“Shallow” is cut off',
    '“Shortened” is cut off',
    '“Sideways” is cut off',
    '“Spilling” leaves its box',
    '“Under” overlaps “Over”',
  ]);
});

test('Measure shows all its text, and the curves have their room', async ({ page, product, simulate }) => {
  await button(page, 'Try the demo bench').waitFor();
  await look(page, 'Welcome');
  const simulator = await simulate({ transport: 'tcp' });
  const setup = {
    dut: { name: '23 cm preamplifier', serial: 'SN-0041' },
    operator: 'Bench 2',
    receiver: { address: simulator.receiverAddress, rbwHz: 3e6 },
    sourceSwitch: { driver: 'receiver' },
    source: { enr: 15.2 },
    sweep: { startHz: 1.2e9, stopHz: 1.4e9, points: 3 },
    integration: { secondsPerState: 0.02 },
    limits: { noiseFigureDb: { upper: 3 } },
  };
  await product.call('setup.remember', { setup });
  await product.call('run.start', { kind: 'calibration', setup });
  await page.reload();
  await press(page, 'Measure');
  await expectMeasured(page, 'preamplifier');
  await button(page, 'Measure next unit').waitFor();
  await look(page, 'Measure');
  await page.getByLabel('Bandwidth', { exact: true }).press('F1');
  await page.getByRole('tooltip').waitFor();
  await look(page, 'Help tip');
  await page.keyboard.press('Tab');

  await test.step('the curves take half the window, or fill it, and folds are remembered', async () => {
    await page.setViewportSize(LAPTOP);
    expect(await chartsShare(page)).toBeGreaterThanOrEqual(0.5);
    await page.setViewportSize({ width: 1200, height: 680 });
    await expect(button(page, 'Copy table')).toBeInViewport({ ratio: 1 });
    await page.setViewportSize(LAPTOP);
    await button(page, 'Fill the window').click();
    expect(await chartsShare(page)).toBeGreaterThan(0.66);
    await look(page, 'Filled');
    await button(page, 'Show the controls').click();
    await button(page, 'Fold the settings').click();
    await button(page, 'Unfold the tabs').click();
    await page.reload();
    await press(page, 'Measure');
    await button(page, 'Measure next unit').waitFor();
    await expect(page.getByRole('table', { name: 'Result' })).toBeVisible();
    await look(page, 'Folded');
    await button(page, 'Unfold the settings').click();
  });

  await openFolds(page);
  for (const key of ['Home', 'End']) {
    await page.getByLabel('Readout frequency').press(key);
    await button(page, 'Add marker').click();
  }
  await lookAtTabs(page, 'Details');
  await region(page, 'Signal chain').getByRole('button').first().click();
  await look(page, 'Source editor');
  await region(page, 'Signal chain').getByRole('button', { name: /^DUT/ }).click();
  await look(page, 'DUT editor');
  await button(page, 'Add a loss before the DUT').click();
  await look(page, 'Loss editor');
  await lookAtDialog(page, 'Table or file…', button(page, 'Table or file…'));
  await lookAtDialog(page, 'Set-ups', page.getByRole('button', { name: /set-ups/i }));
});

test('History, Library, ENR, Design and Help show all their text, and a grave warning is in sight', async ({
  page,
  product,
}) => {
  const setup = {
    ...DOUBTFUL.setup,
    dut: { name: '23 cm preamplifier', serial: 'SN-0041' },
    operator: 'Bench 2',
    limits: { noiseFigureDb: { upper: 3 } },
  };
  const sound = { ...DOUBTFUL, setup, warnings: [] };
  const better = { ...sound, readings: readings(BAND_HZ, { cold: -94.5, hot: -82.6 }) };
  for (const run of [DOUBTFUL, sound, better]) await product.call('history.import', run);
  const enr = [0.01, 1, 3].map((gigahertz, index) => ({ frequencyHz: gigahertz * 1e9, enrDb: 15.3 - index / 10 }));
  await product.call('library.save', { item: { kind: 'source', name: 'Bench diode', enr: { points: enr } } });
  await page.reload();
  await button(page, 'Try the demo bench').click();
  await openScreen(page, 'History');
  await page.getByLabel('Select all shown').check();
  await look(page, 'History');
  await lookAtDialog(page, 'Backups', page.getByRole('button', { name: /backups/i }));
  await button(page, 'Compare').click();
  await lookAtTabs(page, 'Comparisons');
  await page.getByRole('button', { name: /All measurements/ }).click();
  await button(page, DOUBTFUL.setup.dut.name).click();
  await expect(region(page, 'Curves').getByRole('status')).toHaveText([/^A warning that bars a pass/]);
  await look(page, 'A stored measurement');
  await page.getByRole('button', { name: /^See all/ }).click();
  await expect(page.getByText('A mild warning')).toBeInViewport();

  await openScreen(page, 'Library');
  await page.getByRole('button', { name: /Bench diode/ }).click();
  await look(page, 'Library');
  await lookAtDialog(page, 'Library editor', page.getByRole('button', { name: /^Edit/ }));
  await lookAtDialog(page, 'Transfer calibration', page.getByRole('button', { name: /^Transfer/ }));
  await button(page, 'Correct its ENR').click();
  await page.getByRole('button', { name: /Add a/ }).first().click();
  await enter(region(page, 'Loss 1'), { Loss: '6' });
  await lookAtTabs(page, 'Details', 'ENR');

  const dialog = page.getByRole('dialog');
  await openScreen(page, 'Design');
  for (const study of ['Cascade', 'Station', 'Link']) {
    await openTab(page, study);
    await button(page, 'Examples').click();
    if (study === 'Link') await look(page, 'Examples');
    await dialog.getByRole('button').first().click();
    await dialog.waitFor({ state: 'hidden' });
    await openFolds(page);
    if (study === 'Cascade') await button(page, 'Feeder').click();
    if (study !== 'Link') await look(page, study);
  }
  await openTab(page, 'Sweep');
  await page.getByLabel('Input to sweep').selectOption({ index: 1 });
  await lookAtTabs(page, 'Link results');
  await openTab(page, 'Calculators');
  await button(page, 'RLC noise spectrum').click();
  await look(page, 'Calculators');
  await button(page.getByRole('navigation'), 'Help').click();
  await page.getByRole('link', { name: 'Measure an amplifier' }).first().click();
  await look(page, 'Help');
});

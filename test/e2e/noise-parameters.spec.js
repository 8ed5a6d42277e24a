import { readFile } from 'node:fs/promises';
import { readTouchstone } from '../../src-shared/formats/touchstone/index.ts';
import { mismatchedDemoSetup } from '../../src-shared/setup/demo.ts';
import { LAPTOP, look } from './look.js';
import { expect, test } from './product.js';
import { readings } from './typed-readings.js';
import { button, enter, expectMeasured, numbersIn, openScreen, openTab, region, resultRows } from './window.js';

/** What the demo bench's amplifier is built with. */
const TRUE = { resistanceOhm: 6, optimumMagnitude: 0.3, optimumAngleDeg: 50 };

const group = (scope, name) => scope.getByRole('group', { name, exact: true });

function onePortText({ points }) {
  return ['# Hz S MA R 50', ...points.map((row) => `${row.frequencyHz} ${row.magnitude} ${row.angleDeg}`)].join('\n');
}

async function drop(slot, name, text) {
  await slot.evaluate(
    (element, [name, text]) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([text], name));
      element.dispatchEvent(new globalThis.DragEvent('drop', { dataTransfer, bubbles: true }));
    },
    [name, text],
  );
  await expect(slot).toContainText(name);
}

test('standards give noise circles, and the exported file reads back', async ({ page, product }) => {
  const { standards } = mismatchedDemoSetup({ standards: true });
  await page.setViewportSize(LAPTOP);
  await button(page, 'Try the demo bench').click();
  await page.locator('summary', { hasText: 'Noise parameters' }).click();
  await button(page, 'Try its mismatch correction alone').click();
  await enter(page, { Points: '3' });

  await test.step('the editor suggests a cable, and warns of standards on one line', async () => {
    await button(page, 'Standards…').click();
    // 0.7 × 299.8 mm ÷ 8, at the band's middle of 1 GHz.
    await expect(group(page, 'Suggested cable')).toContainText('26.2 mm');
    const slot = (number) => group(group(page, `Standard ${number}`), 'Reflection');
    await drop(slot(1), 'open.s1p', onePortText(standards[0].reflection));
    await drop(slot(2), 'short.s1p', onePortText(standards[1].reflection));
    await drop(slot(3), 'wrong.s1p', onePortText(standards[0].reflection));
    await expect(page.getByRole('dialog').getByRole('status')).toContainText(/spread/i);
    await drop(slot(3), 'cable.s1p', onePortText(standards[2].reflection));
    await expect(page.getByRole('dialog')).toContainText('well spread');
    await look(page, 'Standards');
    await button(page, 'Use these standards').click();
  });

  await test.step('each standard is asked for, with a picture', async () => {
    await button(page, 'Calibrate and measure').click();
    for (const path of ['straight', 'into the DUT']) {
      for (const feed of ['"open"', '"short"', '"cable"', 'the source']) {
        await expect(page.getByRole('dialog').getByRole('img', { name: `${feed} ${path}` })).toBeVisible();
        if (feed === '"cable"' && path === 'into the DUT') await look(page, 'Standard prompt');
        await button(page, 'Done, continue').click();
      }
    }
    await expectMeasured(page, 'Demo mismatched LNA');
  });

  await expect(page.getByRole('img', { name: 'Noise circles at 1 GHz' }).locator('.noise')).toHaveCount(4);
  await page.getByLabel('Readout frequency').press('ArrowRight');
  await expect(page.getByRole('img', { name: 'Noise circles at 1.4 GHz' })).toBeVisible();
  const [minimumDb] = await numbersIn(group(page, 'Fmin').locator('strong'));
  const [resistanceOhm, boundOhm] = await numbersIn(group(page, 'Rn'));
  expect(Math.abs(resistanceOhm - TRUE.resistanceOhm)).toBeLessThan(boundOhm);
  await openTab(page, 'Noise parameters');
  await look(page, 'Noise circles');

  await test.step('the export holds what was shown', async () => {
    await page.getByRole('button', { name: 'Export' }).click();
    const [file] = await Promise.all([
      page.waitForEvent('download'),
      page.getByRole('menuitem', { name: 'Touchstone' }).click(),
    ]);
    expect(file.suggestedFilename()).toMatch(/\.s2p$/);
    const { noisePoints } = readTouchstone(await readFile(await file.path(), 'utf8'));
    expect(noisePoints).toHaveLength(3);
    const point = noisePoints.find(({ frequencyHz }) => frequencyHz === 1.4e9);
    expect(Math.abs(point.minimumNoiseFigureDb - minimumDb)).toBeLessThan(0.0051);
    expect(point.optimumMagnitude).toBeCloseTo(TRUE.optimumMagnitude, 1);
    expect(Math.abs(point.optimumAngleDeg - TRUE.optimumAngleDeg)).toBeLessThan(10);
  });
  expect((await product.call('app.state', {})).setup.standards).toHaveLength(3);
});

test('a file dropped on a stored measurement corrects it, as a revision', async ({ page, product }) => {
  // A BFU520 on a mismatched bench, worked forward in noise waves.
  await product.call('history.import', {
    setup: { dut: { name: 'BFU520' }, source: { enr: 15, coldK: 296.5, convention: 'fixed-excess' } },
    readings: readings([1e9], { cold: -94.41691, hot: -80.0876 }),
    calibrationReadings: readings([1e9], { cold: -107.61176, hot: -98.52332 }),
    warnings: [],
  });
  await button(page, 'Use my own instruments').click();
  await openScreen(page, 'History');
  await button(page, 'BFU520').click();
  await expect.poll(() => resultRows(page)).toMatchObject([{ noiseFigureDb: 0.586, gainDb: 18.844 }]);

  await page.getByRole('button', { name: /^Mismatch/ }).click();
  await group(region(page, 'Signal chain'), 'Source on')
    .getByLabel('Source on file')
    .setInputFiles({
      name: 'lna.s2p',
      mimeType: 'text/plain',
      buffer: Buffer.from('# GHz S MA R 50\n1 0.1 0 10 0 0.01 0 0.1 0\n'),
    });
  await expect(page.getByRole('dialog').getByRole('alert')).toContainText('this is a two-port');
  await button(page, 'Cancel').click();
  for (const [part, name, row] of [
    ['Source on', 'on.s1p', '0.05 150'],
    ['Source off', 'off.s1p', '0.03 20'],
    ['DUT', 'bfu520.s2p', '0.4684 -156.95 7.5769 89.52 0.05691 48.68 0.40351 -55.64'],
    ['Receiver', 'analyzer.s1p', '0.25 40'],
  ])
    await drop(group(region(page, 'Signal chain'), part), name, `# GHz S MA R 50\n1 ${row}\n`);
  await expect(page.getByRole('list', { name: 'Legend' }).first()).toContainText('Mismatch not corrected');
  await look(page, 'Mismatch editor');
  await button(page, 'Save as a revision…').click();
  await page.getByLabel('Reason').fill('Measured the match');
  await button(page, 'Save the revision').click();
  await expect(button(page, 'Recompute…')).toBeVisible();
  await expect(region(page, 'Curves')).toContainText('Mismatch corrected');
  expect(await resultRows(page)).toMatchObject([{ noiseFigureDb: 0.934, gainDb: 17.572 }]);
  await openTab(page, 'Corrections');
  await expect(page.getByRole('row', { name: 'Second stage' })).toContainText('0.586');
  await expect(page.getByRole('row', { name: 'Mismatch' })).toContainText('0.934');
});

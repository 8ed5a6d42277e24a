import { readFile } from 'node:fs/promises';
import { look } from './look.js';
import { expect, test } from './product.js';
import { readings } from './typed-readings.js';
import { button, enter, openScreen, resultRows } from './window.js';

const HOSTILE = '<b>=1+1';
const CHINESE = '低噪声放大器';

/** The worked example of Rohde & Schwarz application note 1MA178: noise figure 3.59 dB, gain 15.74 dB. */
function seed(product, name) {
  return product.call('history.import', {
    setup: { dut: { name }, source: { enr: 14.66, coldK: 290 } },
    readings: readings([1e9, 1.1e9], { cold: -93.6, hot: -82.5 }),
    calibrationReadings: readings([1e9, 1.1e9], { cold: -104.5, hot: -97.6 }),
    warnings: [],
  });
}

async function download(page, title) {
  await page.getByRole('button', { name: 'Export' }).click();
  const [file] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('menuitem', { name: title }).click(),
  ]);
  return readFile(await file.path());
}

test('measurements are found, compared, recomputed and exported', async ({ page, product }) => {
  const original = await seed(product, HOSTILE);
  await seed(product, CHINESE);
  await seed(product, 'Mixer');
  await button(page, 'Use my own instruments').click();
  await openScreen(page, 'History');
  const names = page.getByRole('table', { name: 'Measurements' }).locator('tbody').getByRole('button');
  const search = page.getByLabel('Search', { exact: true });

  await test.step('search and compare', async () => {
    for (const [text, name] of [
      ['放大器', CHINESE],
      [HOSTILE, HOSTILE],
    ]) {
      await search.fill(text);
      await expect(names).toHaveText([name]);
      await page.getByLabel(`Select ${name}`).check();
    }
    await button(page, 'Compare').click();
    for (const name of [CHINESE, HOSTILE]) await expect(page.getByRole('main')).toContainText(name);
    await expect(page.getByRole('img', { name: /against frequency/ }).first()).toBeVisible();
    await page.getByRole('button', { name: /All measurements/ }).click();
  });

  await test.step('a forgotten pad at 290 K takes its loss off the noise figure', async () => {
    await button(page, HOSTILE).click();
    await page.getByLabel('Notes', { exact: true }).fill('Ωμέγα lid off');
    await button(page, 'Recompute…').click();
    const dialog = page.getByRole('dialog');
    await dialog.getByLabel('Losses', { exact: true }).selectOption('Add a forgotten loss');
    await enter(dialog, { Loss: '1' });
    await expect(dialog.getByRole('row', { name: HOSTILE })).toContainText(/3.59 → 2.59\s*15.74 → 16.74/);
    await expect(button(dialog, 'Save the revision')).toBeDisabled();
    await dialog.getByLabel('Reason').fill('Forgot the pad');
    await look(page, 'Recompute');
    await button(dialog, 'Save the revision').click();
    await expect(page.getByRole('row', { name: 'Revision 2' })).toContainText('Forgot the pad');
    await look(page, 'Revisions');
    expect((await resultRows(page))[0]).toMatchObject({ noiseFigureDb: 2.594, gainDb: 16.741 });
    await expect(page.getByLabel('Notes', { exact: true })).toHaveValue('Ωμέγα lid off');
    expect(await product.call('history.get', { id: original.id })).toEqual(original);
  });

  await test.step('each export holds the revision', async () => {
    const csv = String(await download(page, 'CSV'));
    expect(csv).toMatch(/1000000000,2\.59/);
    const { points } = JSON.parse(await download(page, 'JSON'));
    expect(points[0].noiseFigureDb).toBeCloseTo(2.594, 3);
    const html = String(await download(page, 'HTML'));
    for (const text of ['&#60;b&#62;=1+1', 'Ωμέγα lid off', 'Forgot the pad', '2.59']) expect(html).toContain(text);
    expect(html).not.toContain(HOSTILE);
    expect((await download(page, 'xlsx')).toString('latin1')).toMatch(/^PK.*xl\/workbook\.xml/s);
    expect((await download(page, 'PNG')).toString('latin1', 1, 16)).toMatch(/^PNG.*IHDR$/s);
    expect((await download(page, 'PDF')).toString('latin1')).toMatch(/^%PDF-.*\/Count 1\b.*%%EOF/s);
  });

  await test.step('the original opens, and deleting can be undone', async () => {
    await button(page, 'Original').click();
    await expect(page.getByText('A later revision has replaced')).toBeVisible();
    expect((await resultRows(page))[0]).toMatchObject({ noiseFigureDb: 3.594, gainDb: 15.741 });
    await button(page, '← All measurements').click();
    await button(page, 'Clear the filters').click();
    await expect(names).toHaveCount(3);
    await page.getByLabel('Select all shown').check();
    await button(page, 'Delete').click();
    await expect(page.getByText('No measurements yet')).toBeVisible();
    await button(page, 'Undo').click();
    await expect(names).toHaveCount(3);
  });
});

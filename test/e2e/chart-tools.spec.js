import { LAPTOP, look } from './look.js';
import { expect, test } from './product.js';
import { button, enter, expectMeasured, openTab, region, resultRows } from './window.js';

/** Runs in the page. */
async function pasted(type) {
  const [item] = await navigator.clipboard.read();
  const blob = await item.getType(type);
  return type === 'image/png' ? (await globalThis.createImageBitmap(blob)).width : blob.text();
}

test('a curve is zoomed, read, locked, held, noted, copied and exported on the Measure screen', async ({
  page,
  product,
  simulate,
}) => {
  await page.setViewportSize(LAPTOP);
  await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  const setup = {
    dut: { name: 'First LNA' },
    receiver: { address: (await simulate({ transport: 'tcp' })).receiverAddress },
    sourceSwitch: { driver: 'receiver' },
    source: { enr: 15.2 },
    sweep: { startHz: 100e6, stopHz: 2e9, points: 5 },
    integration: { secondsPerState: 0.05 },
  };
  async function measure(name) {
    await product.call('run.start', { kind: 'measurement', setup: { ...setup, dut: { name } } });
    await expect(region(page, 'Curves').getByRole('heading')).toHaveText(name);
    await expectMeasured(page, '');
  }
  await product.call('setup.remember', { setup });
  await product.call('run.start', { kind: 'calibration', setup });
  await page.reload();
  await measure('First LNA');
  const tools = page.getByRole('group', { name: 'Chart tools' });
  const byKeyboard = (name) => button(tools, name).press('Enter');
  const [figure, gain] = await region(page, 'Curves').locator('canvas').all();
  async function tipAt(chart, share) {
    const { width } = await chart.boundingBox();
    await chart.hover({ position: { x: 78 + share * (width - 100), y: 30 } });
    return page.getByRole('tooltip').filter({ visible: true }).textContent();
  }
  expect((await tools.boundingBox()).height).toBeLessThan(32);

  await openTab(page, 'Table');
  const [first] = await resultRows(page);
  const tip = await tipAt(figure, 0);
  expect(tip).toContain(`Noise figure (dB) at ${first.frequency}`);
  expect(Number(/([\d.]+) ± 0\.\d+/.exec(tip)[1])).toBeCloseTo(first.noiseFigureDb, 1);

  await tipAt(figure, 0.5);
  await page.mouse.down();
  await figure.hover({ position: { x: (await figure.boundingBox()).width - 5, y: 30 } });
  await page.mouse.up();
  expect(await tipAt(gain, 0)).not.toContain(first.frequency);
  await byKeyboard('Reset zoom');
  expect(await tipAt(gain, 0)).toContain(first.frequency);

  const linearMiddle = await tipAt(gain, 0.5);
  await byKeyboard('Axes');
  const axis = page.getByRole('group', { name: 'Noise figure (dB)' });
  await enter(axis, { From: '0', To: '-1' });
  await expect(axis.getByRole('alert')).toHaveText('“From” must be below “To”.');
  await look(page, 'Axes popover');
  await enter(axis, { To: '3' });
  await expect(axis.getByLabel('Lock')).toBeChecked();
  await page.getByLabel('Log scale').press('Space');
  await page.keyboard.press('Escape');
  expect(await tipAt(gain, 0.5)).not.toBe(linearMiddle);

  await byKeyboard('Note');
  await page.getByLabel('Notes', { exact: true }).fill('Lid off');
  await look(page, 'Note popover');
  await page.keyboard.press('Escape');
  await byKeyboard('Hold');
  await measure('=1+1');
  await byKeyboard('Overlays (1)');
  await page.getByLabel('Find in History').fill('lid');
  await button(page, /^Overlay First LNA/).press('Enter');
  await expect(page.getByRole('list', { name: 'Legend' })).toHaveText(/Measured.*First LNA.*First LNA.*simulated/s);
  await look(page, 'Overlays popover');
  await button(page, /^Remove First LNA/)
    .first()
    .press('Enter');
  await page.keyboard.press('Escape');
  expect(await tipAt(figure, 0)).toMatch(/Measured.*\d\.\d\d\s+First LNA/s);
  await look(page, 'Held curve');
  await byKeyboard('Axes locked');
  await expect(axis.getByLabel('To', { exact: true })).toHaveValue('3');
  await page.keyboard.press('Escape');
  const stored = await product.call('history.search', { filter: {}, limit: 5, offset: 0 });
  expect(stored.map(({ notes }) => notes)).toEqual(['', 'Lid off']);

  await byKeyboard('Copy table');
  await expect(tools).toContainText('The table is on the clipboard.');
  const [headings, row] = (await page.evaluate(pasted, 'text/plain')).split('\n').map((line) => line.split('\t'));
  expect(row[headings.indexOf('dut')]).toBe(`"'=1+1"`);
  expect(Number(row[headings.indexOf('gain_db')])).toBeCloseTo((await resultRows(page))[0].gainDb, 2);
  await byKeyboard('Copy chart');
  await expect(tools).toContainText('The chart is on the clipboard.');
  expect(await page.evaluate(pasted, 'image/png')).toBe(await figure.evaluate((canvas) => canvas.width));

  await byKeyboard('Export');
  await look(page, 'Export menu');
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('menuitem', { name: 'CSV' }).press('Enter'),
  ]);
  expect(download.suggestedFilename()).toMatch(/\.csv$/);
});

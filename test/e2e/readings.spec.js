import { look } from './look.js';
import { expect, test } from './product.js';
import { button, enter, expectMeasured, openScreen, resultRows } from './window.js';

test('a table with columns of no known name is mapped in the dialog, and keeps its unit', async ({ page, product }) => {
  await button(page, 'Use my own instruments').click();
  await openScreen(page, 'Measure');
  await button(page, 'Measure from saved traces').click();
  await enter(page, { ENR: '14.66', 'Cold temperature': '290', 'DUT name': 'From a table' });
  await button(page, 'Table of readings…').click();
  // The worked example of Rohde & Schwarz application note 1MA178, 50 dB higher.
  const rows = [1000, 1100].map((megahertz) => `-54.5;-47.6;${megahertz};-43.6;-32.5\n`).join('');
  const buffer = Buffer.from(`P1 (dBFS);P2 (dBFS);f (MHz);P3 (dBFS);P4 (dBFS)\n${rows}`);
  await page.getByLabel('File', { exact: true }).setInputFiles({ name: 'log.csv', mimeType: 'text/csv', buffer });
  await expect(page.getByRole('table', { name: 'Columns' })).toContainText('-47.6');
  await expect(button(page, 'Use this')).toBeDisabled();
  const roles = { P1: 'Cal., cold', P2: 'Cal., hot', P3: 'DUT, cold', P4: 'DUT, hot' };
  for (const [title, label] of Object.entries(roles))
    await page.getByLabel(`${title} (dBFS) holds`).selectOption({ label });
  await expect(page.getByRole('dialog')).toContainText('2 points');
  await look(page, 'File columns');
  await button(page, 'Use this').click();
  await button(page, 'Compute and store').click();
  await expectMeasured(page, 'From a table');
  expect(await resultRows(page)).toEqual(
    ['1 GHz', '1.1 GHz'].map((frequency) => ({ frequency, noiseFigureDb: 3.594, gainDb: 15.741 })),
  );
  await page.getByRole('tab', { name: /readings/i }).click();
  await expect(page.getByRole('table', { name: 'Raw readings' })).toContainText('Power (dBFS)');
  expect(await product.call('history.list', { limit: 5, offset: 0 })).toHaveLength(1);
});

import { LAPTOP, look } from './look.js';
import { expect, test } from './product.js';
import { button, enter, openScreen } from './window.js';

const LOG = '+00400E+06,+18250E-03,+01120E-03\r\n+00450E+06,+18010E-03,+01180E-03\r\n';

test('a meter’s log is kept in History, shown without an error bar, and compared', async ({ page, product }) => {
  await product.call('history.importResult', {
    imported: {
      fileName: 'typed.csv',
      format: 'Table',
      assumptions: [],
      corrected: true,
      points: [400e6, 450e6].map((frequencyHz) => ({ frequencyHz, noiseFigureDb: 1, gainDb: null })),
    },
    warnings: [],
  });

  await button(page, 'Use my own instruments').click();
  await page.setViewportSize(LAPTOP);
  await openScreen(page, 'History');
  await button(page, 'Import a result…').click();
  await page
    .getByLabel('File', { exact: true })
    .setInputFiles({ name: 'meter.txt', mimeType: 'text/plain', buffer: Buffer.from(LOG) });
  await button(page, 'Use this').click();
  await enter(page.getByRole('dialog'), { DUT: 'Old LNA' });
  await look(page, 'Import a result');
  await button(page, 'Keep in History').click();

  const curves = page.getByRole('region', { name: 'Curves' });
  await expect(curves).toContainText(/Old LNA\s*Imported/);
  await expect(curves).toContainText('18.01');
  await expect(curves).not.toContainText('±');
  await expect(button(page, 'Recompute…')).toBeDisabled();
  await look(page, 'Imported result');

  await button(page, '← All measurements').click();
  await expect(page.getByRole('row', { name: /Old LNA/ })).toContainText('Imported');
  for (const name of [/Old LNA/, /Unnamed/]) await page.getByRole('row', { name }).getByRole('checkbox').check();
  await button(page, 'Compare').click();
  await expect(page.getByText('Imported results (2) have no known uncertainty')).toBeVisible();
});

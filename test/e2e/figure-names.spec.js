import { expect, test } from './product.js';
import { readings } from './typed-readings.js';
import { button, openScreen } from './window.js';

test('a mixer’s figure is called SSB, with DSB beside it', async ({ page, product }) => {
  // The worked example of Rohde & Schwarz application note 1MA178 gives 3.594 dB, and an open image adds 3.010 dB.
  await product.call('history.import', {
    setup: { dut: { name: 'Mixer' }, source: { enr: 14.66, coldK: 290 }, converter: { loHz: 9e8, sideband: 'double' } },
    readings: readings([1e9, 1.1e9], { cold: -93.6, hot: -82.5 }),
    calibrationReadings: readings([1e8, 2e8], { cold: -104.5, hot: -97.6 }),
    warnings: [],
  });
  await button(page, 'Use my own instruments').click();
  await openScreen(page, 'History');
  await expect(page.getByRole('row', { name: 'Mixer' })).toContainText('SSB NF 6.60');
  await button(page, 'Mixer').click();

  await expect(page.getByRole('group', { name: 'SSB noise figure', exact: true })).toContainText('6.6');
  await expect(page.getByRole('img', { name: /^SSB noise figure against/ })).toBeVisible();
  const table = page.getByRole('table', { name: 'Result' });
  await expect(table.locator('thead th')).toContainText([/^\s*SSB NF/, '±', /^\s*DSB NF/, 'Gain', 'System SSB NF']);
  await expect(table.locator('tbody tr').first().getByRole('cell')).toContainText(['6.604', '3.594']);
});

import { storedRun } from '../support/stored-run.js';
import { expect, test } from './product.js';
import { button, press, status } from './window.js';

test('OFF is shown only for the switch that said so, and long work can be cancelled', async ({ page, product }) => {
  await button(page, 'Try the demo bench').click();
  await press(page, 'Calibrate');
  await expect(status(page, 'Calibration')).toContainText('Valid');
  await expect(status(page, '28 V')).toHaveText('OFF');
  await page.getByRole('navigation').getByRole('button', { name: 'Bench' }).click();
  await button(page, 'Use my own instruments').click();
  await expect(status(page, '28 V')).toHaveText('Unknown');

  const frequenciesHz = Array.from({ length: 3001 }, (_, index) => 1e9 + index * 1e5);
  const { setup, readings } = storedRun('long', { frequenciesHz });
  const { id } = await product.call('history.import', { setup, readings, calibrationReadings: null, warnings: [] });
  const outcome = product.call('history.export', { id, format: 'xlsx' }).catch(({ message }) => message);
  await expect(page.getByRole('progressbar', { name: 'Exporting xlsx' })).toBeVisible();
  await button(page, 'Cancel').click();
  expect(await outcome).toBe('Stopped.');
  await expect(page.getByRole('progressbar')).toHaveCount(0);
});

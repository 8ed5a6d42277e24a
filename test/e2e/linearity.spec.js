import { expect, test } from './product.js';
import { expectMeasured, press, region, openWithBench, status } from './window.js';

test('the linearity check is a tick box, and the result says what it measured', async ({ page, simulate, product }) => {
  const simulator = await simulate({ model: { receiverCompressionDbm: -36 } });
  await openWithBench(page, product, simulator, { dut: { name: 'LNA' } });
  await page.getByLabel('Check linearity').check();
  await press(page, 'Calibrate');
  await expect(status(page, 'Calibration')).toContainText('Valid');
  await press(page, 'Measure');
  await expectMeasured(page, 'LNA');
  await expect(region(page, 'Curves')).toContainText(/The compression of Y is 0\.[23]\d ± 0\.0\d dB/);
  await expect(region(page, 'Curves')).toContainText('the receiver is compressing');
});

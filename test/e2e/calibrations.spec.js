import { LAPTOP, look } from './look.js';
import { expect, test } from './product.js';
import { button, enter, expectMeasured, numbersIn, press, region, setUpBench, status } from './window.js';

test('calibrations are compared, chosen and retired from the status strip', async ({ page, product, simulate }) => {
  const simulator = await simulate({ transport: 'tcp' });
  await page.setViewportSize(LAPTOP);
  await setUpBench(page, simulator);
  await press(page, 'Calibrate');
  await expect(status(page, 'Calibration')).toHaveText('Valid, just now');
  simulator.refit({ receiverNoiseFigureDb: 9.5 });
  await press(page, 'Calibrate');
  await expect(status(page, 'Calibration')).toContainText('1 warning');
  const older = (await product.call('calibrations.list', {}))[1].id.slice(0, 8);

  const dialog = page.getByRole('dialog', { name: 'Calibrations' });
  await status(page, 'Calibration').click();
  await expect(dialog).toContainText('its noise figure is up');
  await expect(dialog.getByRole('list', { name: 'Legend' })).toContainText(older);
  await look(page, 'Calibrations');
  await button(dialog, older).click();
  await button(dialog, 'Use this one').click();
  await button(dialog, 'Close').click();
  await press(page, 'Measure');
  await expectMeasured(page, 'Unnamed DUT');
  await expect(region(page, 'Curves')).toContainText(`Calibration: ${older}, less than a minute old`);

  await status(page, 'Calibration').click();
  await button(dialog, 'Retire…').click();
  await button(dialog, 'Retire for good').click();
  await expect(dialog.getByRole('row', { name: older })).toContainText('Retired');
  await expect(dialog).toContainText('IN USE');
  await button(dialog, 'Close').click();

  await test.step('a calibration keeps its own source when another one measures', async () => {
    const curves = region(page, 'Curves');
    simulator.refit({ receiverNoiseFigureDb: 9.5, enrDb: 5.2 });
    await enter(page, { ENR: '5.2', 'DUT name': 'Second' });
    await press(page, 'Measure');
    await expectMeasured(page, 'Second');
    const [gainDb] = await numbersIn(curves.getByRole('group', { name: 'Gain', exact: true }).locator('strong'));
    expect(Math.abs(gainDb - simulator.truthAt(1e9).gainDb)).toBeLessThan(0.2);
    await expect(curves).toContainText('The calibration was made with another ENR');
    await expect(curves).not.toContainText('Recomputed with your edits');

    const remembered = async () => (await product.call('app.state', {})).setup;
    await enter(page, { ENR: '6' });
    await expect.poll(async () => (await remembered()).source.enr).toBe(6);
    await button(curves, 'Undo the edits').click();
    await expect.poll(async () => (await remembered()).source.enr).toBe(5.2);
    expect((await remembered()).calibrationSource).toBeUndefined();
  });
});

import { LAPTOP, look } from './look.js';
import { expect, test } from './product.js';
import { button, enter, openScreen, region, setUpBench, status } from './window.js';

test('records power with no noise source, and sends the Y of a marked stretch to Station', async ({
  page,
  simulate,
  product,
}) => {
  let gainDb = 40;
  // With no waiting for sweeps, samples come many times a second.
  const simulator = await simulate({ realTime: false, transport: 'tcp', model: { dutGainDb: () => gainDb } });
  const latest = async () => (await product.call('records.list', {})).rows[0]?.seconds ?? 0;
  const until = (seconds) => expect.poll(latest, { intervals: [100] }).toBeGreaterThan(seconds);
  await page.setViewportSize(LAPTOP);
  await setUpBench(page, simulator, { ENR: '' });
  await openScreen(page, 'Tune');
  await button(page, 'Record').click();
  await page.getByLabel('Quantity').selectOption('Power, with the source off');
  await look(page, 'Record dialog');
  await button(page, 'Start recording').click();
  await expect(page.getByRole('heading', { name: 'Power at 1 GHz' })).toBeVisible();
  await until(1.5);
  await expect(status(page, 'Receiver')).toContainText('FSV');
  await expect(status(page, '28 V')).toHaveText('OFF');
  const skyEndSeconds = await latest();
  gainDb += 6;
  const sunStartSeconds = (await latest()) + 0.3;
  await until(sunStartSeconds + 1.5);
  await button(page, 'Stop recording').click();
  await expect(button(page.getByRole('banner'), 'Stop')).toBeDisabled();
  await expect(status(page, '28 V')).toHaveText('OFF');

  await button(page, 'Records').click();
  await page.getByRole('row', { name: /Power/ }).waitFor();
  await look(page, 'Records');
  await page.getByRole('row', { name: /Power/ }).getByRole('button').click();
  const stretches = region(page, 'Stretches');
  for (const [target, from, to] of [
    ['Cold sky', 0, skyEndSeconds],
    ['Sun', sunStartSeconds, await latest()],
  ]) {
    await stretches.getByLabel('Antenna on').selectOption(target);
    await enter(stretches, { From: from.toFixed(2), To: to.toFixed(2) });
    await button(stretches, 'Mark').click();
    await expect(stretches.getByRole('cell', { name: target })).toBeVisible();
  }
  await expect(page.getByRole('img', { name: /Allan/ })).toBeVisible();
  await look(page, 'Record');
  await button(stretches, 'Send to Station').click();
  expect(parseFloat(await page.getByLabel('Measured rise').inputValue())).toBeCloseTo(6, 1);
  await expect(page.getByText(/from a SIMULATED record/)).toBeVisible();
});

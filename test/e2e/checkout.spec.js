import { readFileSync } from 'node:fs';
import { LAPTOP, look } from './look.js';
import { expect, test } from './product.js';
import { button, openScreen, region, status } from './window.js';

test('the check-out finds an override, which one click takes up, and saves its transcript', async ({
  page,
  product,
  simulate,
}) => {
  // This analyzer spells its attenuator as Keysight does.
  const respelled = (message) => message.replace(/^INP:ATT/, 'NO:SUCH').replace(/^POW:ATT/, 'INP:ATT');
  const wrap = (device) => ({ ...device, handle: (message) => device.handle(respelled(message)) });
  const simulator = await simulate({ transport: 'tcp', wrap });
  const receiver = { address: simulator.receiverAddress, timeoutSeconds: 1 };
  await product.call('setup.remember', {
    setup: { receiver, sourceSwitch: { driver: 'receiver' }, source: { enr: 15.2 } },
  });
  await page.reload();
  await openScreen(page, 'Bench');
  const panel = region(page, 'Driver check-out');
  await page.setViewportSize(LAPTOP);

  await button(panel, 'Check out the drivers…').click();
  await button(page, 'Commands only').click();
  await expect(panel).toContainText('This bench needs 2 overrides.');
  await expect(panel).toContainText('Cure: "setAttenuation": "POW:ATT {value}"');
  await expect(status(page, 'Receiver')).toHaveText('FSV-7');
  await look(page, 'Check-out with faults');
  expect(simulator.log).not.toContain('DIAG:SERV:NSO ON');

  await button(panel, 'Use the overrides').click();
  await button(panel, 'Check out the drivers…').click();
  await button(page, 'Switch it on').click();
  await expect(panel).toContainText('The through gives 0 dB');
  expect(simulator.sourceOn()).toBe(false);
  const [download] = await Promise.all([page.waitForEvent('download'), button(panel, 'Save the transcript').click()]);
  expect(JSON.parse(readFileSync(await download.path(), 'utf8'))).toMatchObject({ passed: true, simulated: true });
  await panel.locator('summary').first().click();
  await expect(region(page, 'Command log')).toBeInViewport({ ratio: 0.99 });
  await look(page, 'Check-out');
});

import { LAPTOP, look, openFolds } from './look.js';
import { expect, test } from './product.js';
import { button, enter, openScreen, region, status } from './window.js';

test('the guide leads from the first start to a calibration, and the saved bench comes back', async ({
  page,
  product,
  simulate,
}) => {
  const simulator = await simulate({ transport: 'tcp' });
  const guide = region(page, 'Guided set-up');
  const found = (title) => page.getByRole('button', { name: new RegExp(`^Done: ${title}`) });
  const next = () => button(guide, 'Next').click();
  const setup = async () => (await product.call('app.state', {})).setup;
  await page.setViewportSize(LAPTOP);

  await button(page, 'Use my own instruments').click();
  await guide.getByLabel('DSA800').check();
  await look(page, 'Guide 1 instrument');
  await next();
  await enter(guide, { Address: simulator.receiverAddress });
  await expect.poll(setup).toMatchObject({ receiver: { driver: 'rigol-dsa800' } });
  expect(simulator.log).toEqual([]);
  await button(guide, 'Test the connection').click();
  await expect(guide).toContainText(/You chose Rigol.*answers as R&S/);
  await expect(found('Cable and address')).toBeHidden();
  await button(guide, 'Back').click();
  await guide.getByLabel('FSL, FSP').check();
  await next();
  await expect(guide.getByLabel('Address', { exact: true })).toHaveValue('');

  await expect(region(page, 'Known traps')).toContainText('28 V output is an option');
  await guide.getByLabel('Connected by').selectOption('LAN, raw socket');
  await expect(guide.getByLabel('Serial port')).toBeHidden();
  await expect(region(page, 'Cabling')).toContainText('192.168.1.20:5025');
  await enter(guide, { Address: simulator.receiverAddress });
  await button(guide, 'Test the connection').click();
  await expect(found('Cable and address')).toContainText('FSV');
  await look(page, 'Guide 2 address');
  await next();

  await guide.getByLabel('Switched by').selectOption('Rigol: DP800');
  await expect(guide.getByLabel('Serial port')).toBeHidden();
  await guide.getByLabel('Connected by').selectOption('RS-232');
  await expect(guide.getByLabel('Serial port')).toBeVisible();
  await guide.getByLabel('Connected by').selectOption('LAN, raw socket');
  await button(guide, 'Test the connection').click();
  await expect(guide).toContainText('type an address first');
  await enter(guide, { Address: simulator.supplyAddress });
  await button(guide, 'Test the connection').click();
  await guide.getByLabel('Channel 1 (30 V) is off').check();
  await expect(found('28 V switch')).toContainText(/DP832.*channel 1/);
  await look(page, 'Guide 3 switch');
  await next();

  await enter(guide, { ENR: '15.2', Points: '3' });
  await guide.getByLabel('Band preset').selectOption({ index: 6 });
  await guide.getByLabel('Given as').selectOption('Centre');
  await expect(guide.getByLabel('Centre', { exact: true })).toHaveValue('1.27 GHz');
  await enter(guide, { Span: '100 MHz' });
  await guide.getByLabel('Given as').selectOption('List');
  const list = guide.getByLabel('Frequencies', { exact: true });
  await expect(list).toHaveValue('1.22 GHz\n1.27 GHz\n1.32 GHz');
  await list.fill('1296 MHz, 1 GHz');
  await list.blur();
  await expect(found('Noise source')).toContainText('ENR 15.20 dB');
  await look(page, 'Guide 4 source');
  await next();

  await button(guide, 'Check out the drivers…').click();
  await look(page, 'Check-out consent');
  await button(page, 'Switch it on').click();
  await expect(found('Check-out')).toBeVisible();
  await look(page, 'Guide 5 check-out');
  await next();

  await button(guide, 'Choose levels').click();
  await page.getByRole('dialog').waitFor();
  await look(page, 'Proposed levels');
  await page.getByRole('dialog').getByRole('button').last().click();
  await expect(found('Levels')).toContainText('Attenuation: 0 dB');
  await look(page, 'Guide 6 levels');
  await next();

  await button(guide, 'Calibrate').click();
  await expect(found('Calibration')).toContainText(/Receiver noise figure .* dB, 2 points/);
  expect(simulator.sourceOn()).toBe(false);
  await enter(guide, { 'Name for this bench': 'Shack' });
  await expect(guide).toContainText('“Shack” is saved');
  await look(page, 'Guide 7 calibration');
  await button(page, 'Skip the guide').click();
  await expect(region(page, 'Command log')).toContainText(/No error";\[trace of \d+ points, -[\d.]+ to -[\d.]+ dBm\]/);
  await openFolds(page);
  await look(page, 'Bench');

  await button(page, 'Use the demo bench').click();
  await openScreen(page, 'Bench');
  await button(region(page, 'Saved benches'), 'Shack').click();
  await expect(status(page, 'Receiver')).toContainText('FSV');
  await expect.poll(setup).toMatchObject({
    receiver: { address: simulator.receiverAddress, driver: 'rs-fs' },
    sourceSwitch: { address: simulator.supplyAddress, channel: 1 },
    sweep: { frequenciesHz: [1e9, 1296e6] },
  });
});

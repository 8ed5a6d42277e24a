import { LAPTOP, look } from './look.js';
import { expect, test } from './product.js';
import { button, enter, openScreen, press, openWithBench, status } from './window.js';

const readout = (page, name) => page.getByRole('group', { name, exact: true }).locator('strong');
const poll = (read) => expect.poll(read, { intervals: [100] });
const valueOf = (page, name) => async () => Number(await readout(page, name).textContent());

test('tunes by the keyboard, holds the best through a reload, and says when it is uncorrected', async ({
  page,
  simulate,
  product,
}) => {
  let noiseFigureDb = 1;
  const simulator = await simulate({
    realTime: true,
    transport: 'tcp',
    model: { dutNoiseFigureDb: () => noiseFigureDb },
  });
  await page.setViewportSize(LAPTOP);
  await openWithBench(page, product, simulator, { receiver: { rbwHz: 3e6 } });
  await expect(status(page, 'Calibration')).toHaveText('Missing');
  await press(page, 'Calibrate');
  await expect(status(page, 'Calibration')).toHaveText('Valid, just now');

  await openScreen(page, 'Tune');
  await page.keyboard.press('s');
  await poll(valueOf(page, 'Best')).toBeCloseTo(1, 1);
  await expect(status(page, '28 V')).toHaveText('SWITCHING');
  await expect(button(page, 'Tone')).toHaveAttribute('aria-pressed', 'false');
  await page.keyboard.press('t');
  await expect(button(page, 'Tone')).toHaveAttribute('aria-pressed', 'true');
  noiseFigureDb = 2;
  await page.reload();
  await poll(valueOf(page, 'Noise figure')).toBeCloseTo(2, 1);
  expect(await valueOf(page, 'Best')()).toBeCloseTo(1, 1);
  await page.keyboard.press('r');
  await poll(valueOf(page, 'Best')).toBeCloseTo(2, 1);
  await look(page, 'Tune');

  await enter(page, { Frequency: '2 GHz' });
  await expect(page.getByText(/Uncorrected:.*2 GHz is outside/)).toBeVisible();
  await press(page, 'Stop');
  await expect(status(page, '28 V')).toHaveText('OFF');
  expect(simulator.sourceOn()).toBe(false);
  // The 28 V goes off first, and the last check of the settings follows.
  await poll(() => product.call('tune.state', {})).toBeNull();

  await openScreen(page, 'Measure');
  await enter(page, { Bandwidth: '1 MHz' });
  await expect(page.getByRole('banner').getByRole('note')).toContainText('bandwidth was 3 MHz');
});

test('says at once that a setting has changed, and goes on with the right value', async ({
  page,
  simulate,
  product,
}) => {
  let panel;
  const wrap = (device) => ((panel ??= device.panel), device);
  const simulator = await simulate({ realTime: true, transport: 'tcp', model: { dutNoiseFigureDb: 1 }, wrap });
  await openWithBench(page, product, simulator, { receiver: { rbwHz: 3e6 } });
  await press(page, 'Calibrate');
  await expect(status(page, 'Calibration')).toHaveText('Valid, just now');
  await openScreen(page, 'Tune');
  await page.keyboard.press('s');
  await poll(valueOf(page, 'Noise figure')).toBeCloseTo(1, 1);
  panel.knobs.attenuation();
  await expect(page.getByText(/attenuation went from 0 dB to 10 dB/)).toBeVisible();
  await poll(valueOf(page, 'Best')).toBeCloseTo(1, 1);
  await product.call('run.stop', {});
});

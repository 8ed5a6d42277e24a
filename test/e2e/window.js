import { expect } from '@playwright/test';

export function button(scope, name) {
  return scope.getByRole('button', { name, exact: true });
}

export function region(page, name) {
  return page.getByRole('region', { name, exact: true });
}

/** An item of the status strip, such as `28 V`. */
export function status(page, name) {
  return page.getByRole('group', { name: `${name} status` }).locator('strong');
}

export async function openScreen(page, name) {
  await button(page.getByRole('navigation'), name).click();
}

/** Presses Calibrate, Measure or Stop. */
export async function press(page, name) {
  await button(page.getByRole('banner'), name).click();
}

/** Types into each labelled field, and confirms it. */
export async function enter(scope, fields) {
  for (const [label, text] of Object.entries(fields)) {
    const field = scope.getByLabel(label, { exact: true });
    await field.fill(text);
    await field.press('Enter');
  }
}

/** From the first start to the Bench screen, past the guided set-up. */
export async function skipToBench(page) {
  await button(page, 'Use my own instruments').click();
  await button(page, 'Skip the guide').click();
}

/** From the first start to the Measure screen, ready to calibrate on a simulator. */
export async function setUpBench(page, simulator, fields) {
  await skipToBench(page);
  await enter(region(page, 'Receiver'), { Address: simulator.receiverAddress });
  await openScreen(page, 'Measure');
  await enter(page, { ENR: '15.2', Start: '500M', Stop: '1.5 GHz', Points: '3', ...fields });
}

/** Arrives where `setUpBench` does, with no typing, for a test of something else. */
export async function openWithBench(page, product, simulator, { receiver, ...rest } = {}) {
  const setup = {
    receiver: { address: simulator.receiverAddress, ...receiver },
    sourceSwitch: { driver: 'receiver' },
    source: { enr: 15.2 },
    sweep: { startHz: 500e6, stopHz: 1.5e9, points: 3 },
    ...rest,
  };
  await product.call('setup.remember', { setup });
  await page.reload();
}

export async function runDemo(page) {
  await button(page, 'Try the demo bench').click();
  await button(page, 'Calibrate and measure').click();
  await expectMeasured(page, 'Demo LNA');
}

export async function expectMeasured(page, dutName) {
  const shown = () => region(page, 'Curves').allTextContents();
  // A locator's own retries back off to a second apart.
  await expect
    .poll(async () => (await shown()).join(), { intervals: [100] })
    .toMatch(new RegExp(`${dutName}.*Complete`, 's'));
}

export async function openTab(page, name) {
  await page.getByRole('tab', { name }).click();
}

export async function numbersIn(locator) {
  return (await locator.textContent()).match(/\d+\.\d+/g).map(Number);
}

/** How many of a chart's pixels have the faint colour of a band: 18 % opaque. */
export function bandPixels(chart) {
  return chart.locator('canvas').evaluate((canvas) => {
    const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
    return data.filter((value, index) => index % 4 === 3 && value === 46).length;
  });
}

export async function resultRows(page) {
  const rows = await page
    .getByRole('table', { name: 'Result' })
    .locator('tbody tr')
    .evaluateAll((all) => all.map((row) => [...row.cells].map((cell) => cell.textContent)));
  return rows.map(([frequency, noiseFigure, , gain]) => ({
    frequency,
    noiseFigureDb: Number(noiseFigure),
    gainDb: Number(gain),
  }));
}

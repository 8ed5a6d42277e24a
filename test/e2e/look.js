import { expect } from '@playwright/test';
import { join } from 'node:path';
import { findTextFaults, recordCanvasText, settleCharts } from './text-faults.js';

export const LAPTOP = { width: 1366, height: 700 };
const NARROW = { width: 1024, height: 700 };
/** A folder that gets a picture of each view in each theme, for a person to look through. */
const PICTURES = process.env.NOISEBENCH_PICTURES;

/** Runs in the page. The rail's button takes this click even behind a dialog, and no popover closes. */
function switchTheme() {
  const toggle = [...document.querySelectorAll('nav button')].find(({ textContent }) => /theme\s*$/.test(textContent));
  const { dataset } = document.documentElement;
  if (toggle) toggle.click();
  // The first start has no rail, and no chart that would have to hear of the change.
  else dataset.theme = dataset.theme === 'dark' ? 'light' : 'dark';
}

/** One call to the page, so that no frame is painted between the themes: painting is most of a look's cost. */
const IN_BOTH_THEMES = `(async () => {
  (${recordCanvasText})();
  const faults = {};
  for (const pass of [1, 2]) {
    await (${settleCharts})(pass === 1);
    await (${switchTheme})();
    await (${settleCharts})(false);
    faults[document.documentElement.dataset.theme] = (${findTextFaults})();
  }
  return faults;
})()`;

async function takePictures(page, view) {
  for (let pass = 0; pass < 2; pass++) {
    await page.evaluate(switchTheme);
    const theme = await page.locator('html').getAttribute('data-theme');
    await page.screenshot({ path: join(PICTURES, `${view.toLowerCase().match(/\w+/g).join('-')}-${theme}.png`) });
  }
}

/**
 * Fails the test, when it ends, on any cut-off or overlapping text at either size in either theme.
 * A page that has one of the two sizes is left at the other, which saves a resize. Any other size is put back.
 */
export async function look(page, view) {
  const before = page.viewportSize();
  // The pointer may have come to rest on a help mark or a chart.
  await page.mouse.move(0, 0);
  for (const size of before.width === NARROW.width ? [NARROW, LAPTOP] : [LAPTOP, NARROW]) {
    if (page.viewportSize().width !== size.width) await page.setViewportSize(size);
    expect.soft(await page.evaluate(IN_BOTH_THEMES), `${view} at ${size.width}`).toEqual({ light: [], dark: [] });
    if (PICTURES && size === LAPTOP) await takePictures(page, view);
  }
  if (before.height !== LAPTOP.height) await page.setViewportSize(before);
}

export async function lookAtDialog(page, view, opener) {
  await opener.click();
  await page.getByRole('dialog').waitFor();
  await look(page, view);
  await page.keyboard.press('Escape');
}

export async function lookAtTabs(page, label, view = label) {
  const tabs = page.getByRole('tablist', { name: label }).getByRole('tab');
  await tabs.first().waitFor();
  for (const tab of await tabs.all()) {
    await tab.click();
    await look(page, `${view} ${(await tab.textContent()).trim()}`);
  }
}

export function openFolds(page) {
  return page.locator('details').evaluateAll((all) => all.forEach((each) => (each.open = true)));
}

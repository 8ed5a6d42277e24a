import { EventEmitter, once } from 'node:events';
import { expect, test } from './product.js';
import { expectMeasured, openTab, setUpBench } from './window.js';

/** Holds back the analyzer's traces, so that the test decides when each reading is taken. */
function traceGate() {
  let allowed = 0;
  let opened = Promise.withResolvers();
  let held = Promise.withResolvers();
  async function pass() {
    if (allowed === 0) {
      held.resolve();
      await opened.promise;
    }
    allowed--;
  }
  return {
    wrap: (device) => ({
      async handle(message) {
        if (message.includes('TRAC1?')) await pass();
        return device.handle(message);
      },
    }),
    /** Lets `count` traces through, and resolves when the next is asked for. */
    allow(count) {
      const waiting = opened;
      [allowed, opened, held] = [count, Promise.withResolvers(), Promise.withResolvers()];
      waiting.resolve();
      return held.promise;
    },
  };
}

test('a reload in mid-run loses no reading and doubles none', async ({ page, product, simulate }) => {
  const gate = traceGate();
  const simulator = await simulate({ transport: 'tcp', wrap: gate.wrap });
  await setUpBench(page, simulator, {});
  const finished = product.call('run.start', {
    kind: 'measurement',
    setup: {
      dut: { name: 'Reloaded' },
      receiver: { address: simulator.receiverAddress, timeoutSeconds: 60 },
      sourceSwitch: { driver: 'receiver' },
      source: { enr: 15.2 },
      sweep: { startHz: 500e6, stopHz: 1.5e9, points: 15 },
      integration: { secondsPerState: 0.1 },
    },
  });

  let taken = [];
  async function takeMore() {
    const wanted = taken.length + 2;
    while (taken.length < wanted) {
      await Promise.race([gate.allow(1), finished]);
      taken = (await product.call('app.state', {})).activeRun.readings;
    }
  }
  async function expectAllShown() {
    await openTab(page, 'Readings');
    const rows = page.getByRole('table', { name: 'Raw readings' }).locator('tbody tr');
    const shown = () => rows.evaluateAll((all) => all.map(({ cells }) => [cells[1].textContent, cells[2].textContent]));
    const numeric = ([source, text]) => [source, Number(text.replace('−', '-'))];
    await expect
      .poll(async () => (await shown()).map(numeric))
      .toEqual(taken.map(({ state, powerDbm }) => [state, expect.closeTo(powerDbm, 3)]));
  }
  await takeMore();
  await expectAllShown();

  // A second listener keeps the run going however long the reload takes.
  const [origin, token] = product.url().split('#token=');
  const listener = await fetch(`${origin}api/events?token=${token}`);

  // The new page asks for the state once it is listening. Readings taken before the answer is made reach it twice, in
  // the answer and as events. Those taken while the answer is on its way reach it only as events, and ahead of it.
  // The route stays to the end, because a request that is made while Playwright takes one away can hang for good.
  const requests = new EventEmitter();
  await page.route('**/api/app.state', (route) => void (requests.emit('state', route) || route.continue()));
  async function holdAnswer(ask) {
    const [[route]] = await Promise.all([once(requests, 'state'), ask()]);
    await takeMore();
    const response = await route.fetch();
    await takeMore();
    return () => route.fulfill({ response });
  }
  const answer = await holdAnswer(() => page.reload());
  await answer();
  await expectAllShown();

  // Each new link asks again, and the answer to an earlier one can come last.
  const relink = () => page.evaluate((hash) => void (location.hash = hash), `token=${token}`);
  const answerLate = await holdAnswer(relink);
  await relink();
  await takeMore();
  await expectAllShown();
  await answerLate();
  await listener.body.cancel();

  // The run's end replaces the window's copy, so the live readings are checked before that.
  await takeMore();
  await expectAllShown();
  void gate.allow(Infinity);
  const run = await finished;
  await expectMeasured(page, 'Reloaded');
  expect(run.readings.slice(0, taken.length)).toEqual(taken);
  expect(simulator.sourceOn()).toBe(false);
});

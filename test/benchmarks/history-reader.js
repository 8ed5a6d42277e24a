// Run by history.bench.js in a process of its own, so that seeding does not count towards the memory.
import { Service } from '../../src-main/service/service';
import { computeResult } from '../../src-shared/result/result';

const ROUNDS = 41;

const search = (filter) => (service) => service.call('history.search', { filter, limit: 50, offset: 0 });

const CASES = [
  ['First page', 50, search({})],
  ['A rare word', 10, search({ text: 'oscillates' })],
  ['A word in all', 50, search({ text: 'preamp' })],
  ['One letter in all', 50, search({ text: 'p' })],
  ['A common and a rare word', 10, search({ text: 'preamp oscillates' })],
  ['One serial', 1, search({ serial: '00007' })],
  ['A rare tag and verdict', 10, search({ tag: 'returned', verdict: 'fail' })],
  ['A rare band', 10, search({ startHz: 144e6, stopHz: 146e6 })],
  ['The oldest day', 24, search({ before: '2025-01-02T00:00:00Z' })],
  ['The empty bin', 0, search({ binned: true })],
  ['Values for the filters', 41, async (service) => (await service.call('history.facets', {})).duts],
  [
    'Opening one, with its result',
    101,
    async (service, round) =>
      computeResult(await service.call('history.get', { id: `unit-0${1000 + 97 * round}` })).points,
  ],
];

const services = process.argv.slice(2).map((path) => new Service(path));
const timings = [];
// Sampled, because on Linux a new process inherits its parent's maxRSS.
let peakBytes = 0;
for (const [name, expected, ask] of CASES) {
  const sides = services.map((service) => ({ service, timesMs: [], count: null }));
  // The sizes take turns, so that a busy moment slows both.
  for (let round = 0; round < ROUNDS; round++) {
    for (const side of sides) {
      const startMs = performance.now();
      side.count = (await ask(side.service, round)).length;
      side.timesMs.push(performance.now() - startMs);
      peakBytes = Math.max(peakBytes, process.memoryUsage.rss());
    }
  }
  const [small, large] = sides.map(({ timesMs, count }) => ({
    count,
    expected,
    firstMs: timesMs[0],
    medianMs: timesMs.toSorted((a, b) => a - b)[(ROUNDS - 1) / 2],
  }));
  timings.push({ name, small, large });
}
for (const service of services) await service.close();
console.log(JSON.stringify({ timings, peakMb: peakBytes / 1e6 }));

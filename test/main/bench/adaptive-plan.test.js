import { expect, test } from 'vitest';
import { AdaptivePlan } from '../../../src-main/bench/adaptive-plan';
import { PointTally } from '../../../src-main/bench/point-tally';

/**
 * Follows a plan with no receiver. A point of weight w meets its target when w/t(cold) + w/t(hot) = 1, so with 2w in
 * each state. A quiet DUT has a weight of 0.1 s.
 */
function follow(weightsSeconds, { capSeconds = 30, relativeError = 0.001, ...costs } = {}) {
  const tallies = weightsSeconds.map((_, index) => new PointTally(index));
  const need = {
    learn: () => undefined,
    quietSecondsPerState: () => 0.2,
    of({ frequencyHz }) {
      const weight = weightsSeconds[frequencyHz];
      const weightSeconds = { cold: weight, hot: costs.coldOnly ? 0 : weight };
      return weight === null ? null : { weightSeconds, calibrationLimits: false, isMeasurable: true };
    },
  };
  const allCosts = { switchSeconds: 0.3, coldOnly: false, slowToTune: false, ...costs };
  const plan = new AdaptivePlan(tallies, allCosts, need, capSeconds);
  const visits = [];
  for (const { visit, share } of plan.visits()) {
    visits.push({ ...visit, share });
    tallies[visit.frequencyHz].add(
      { state: visit.state, relativeError, overload: false },
      visit.seconds,
      visit.seconds,
    );
  }
  const route = (nameOf) => visits.map(nameOf).filter((name, index, all) => name !== all[index - 1]);
  return { visits, route, short: plan.short, seconds: tallies.map((tally) => tally.integratedSeconds) };
}

const near = (cold, hot) => ({ cold: expect.closeTo(cold, 6), hot: expect.closeTo(hot, 6) });
const stay = ({ state, frequencyHz }) => `${state} ${frequencyHz}`;

test('quiet points share one mirrored cycle, and the probes count towards it', () => {
  const { route, seconds, visits } = follow([0.1, 0.1]);
  expect(route(stay)).toEqual(['cold 0', 'cold 1', 'hot 0', 'hot 1', 'hot 0', 'cold 1', 'cold 0']);
  expect(seconds).toEqual([near(0.2, 0.2), near(0.2, 0.2)]);
  expect(visits.at(-1).share).toBeCloseTo(1, 9);
});

test('a point a little short gets a longer hot reading, unless switching is free', () => {
  // 0.12/0.2 + 0.12/0.3 = 1.
  expect(follow([0.12]).seconds).toEqual([near(0.2, 0.3)]);
  expect(follow([0.12], { switchSeconds: 0 }).seconds).toEqual([near(1.05 * 0.24, 1.05 * 0.24)]);
});

test('only a noisy point gets another cycle, which aims 5 % past the target', () => {
  const { seconds, short } = follow([0.1, 1, null]);
  expect(seconds).toEqual([near(0.2, 0.2), near(2.1, 2.1), near(0.2, 0.2)]);
  expect(short.cappedHz).toEqual([]);
});

test('a point stops at the cap and is named, and no visit is longer than 0.25 s', () => {
  const { seconds, short, visits } = follow([0.1, 100], { capSeconds: 6 });
  expect(seconds[1]).toEqual(near(3, 3));
  expect(short.cappedHz).toEqual([1]);
  expect(Math.max(...visits.map((visit) => visit.seconds))).toBeLessThanOrEqual(0.25);
});

test('by hand, a long noisy sweep takes five prompts', () => {
  const { route } = follow(Array(200).fill(5), { switchSeconds: 'by-hand' });
  expect(route(({ state }) => state)).toEqual(['cold', 'hot', 'cold', 'hot', 'cold']);
});

test('a stepped LO finishes each point before the next, and a cold-only sweep never switches', () => {
  expect(follow([1, 1], { slowToTune: true }).route(({ frequencyHz }) => frequencyHz)).toEqual([0, 1]);
  expect(follow([1, 1], { coldOnly: true }).seconds).toEqual([near(1.05, 0), near(1.05, 0)]);
});

test('a receiver that states no scatter is read in equal visits', () => {
  const { visits } = follow([0.1, 0.5], { relativeError: null });
  expect(new Set(visits.map((visit) => visit.seconds))).toEqual(new Set([0.01]));
});

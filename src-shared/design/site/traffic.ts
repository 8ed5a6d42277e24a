import { InputError } from '../../core/errors';

export const MAX_TRUNKS = 100_000;
export const MAX_SUBSCRIBERS = 10_000_000;
const BISECTIONS = 80;

export type UnlimitedModel = 'erlang-b' | 'erlang-c' | 'poisson';
export type FiniteModel = 'binomial' | 'engset';

/** A distribution of calls in progress, by the chance of none and the step p(k)/p(k − 1) = arrivals(k)/k. */
interface Occupancy {
  logIdle: number;
  arrivals: (calls: number) => number;
}

/** Erlang's recurrence, which holds no power or factorial that could overflow. */
function cleared(trunks: number, arrivals: Occupancy['arrivals']): number {
  let blocking = 1;
  for (let calls = 1; calls <= trunks && blocking > 0; calls++) {
    const overflow = arrivals(calls) * blocking;
    blocking = overflow / (calls + overflow);
  }
  return blocking;
}

/** The chance of `trunks` calls or more. The sum runs away from the peak, so that its terms only shrink. */
function held(trunks: number, { logIdle, arrivals }: Occupancy): number {
  const step = (calls: number): number => arrivals(calls) / calls;
  let logFull = logIdle;
  for (let calls = 1; calls <= trunks; calls++) logFull += Math.log(step(calls));
  let term = Math.exp(logFull);
  let sum = 0;
  if (step(trunks) < 1) {
    for (let calls = trunks + 1; term > sum * Number.EPSILON; calls++) {
      sum += term;
      term *= step(calls);
    }
    return sum;
  }
  for (let calls = trunks; calls > 0; calls--) {
    term /= step(calls);
    sum += term;
  }
  return 1 - sum;
}

/** The chance that a call finds every trunk busy, with unlimited sources. An overloaded queue delays every call. */
export function unlimitedBlocking(model: UnlimitedModel, trunks: number, trafficErl: number): number {
  const arrivals = (): number => trafficErl;
  if (model === 'poisson') return held(trunks, { logIdle: -trafficErl, arrivals });
  const lost = cleared(trunks, arrivals);
  if (model === 'erlang-b') return lost;
  return trafficErl >= trunks ? 1 : (trunks * lost) / (trunks - trafficErl * (1 - lost));
}

/** The same for a caller among few subscribers. `eachErl` is what one would carry if never blocked. */
export function finiteBlocking(model: FiniteModel, trunks: number, subscribers: number, eachErl: number): number {
  if (eachErl >= 1) throw new InputError('Each subscriber must offer less than 1 erlang, which is a line always busy.');
  if (subscribers <= trunks) return 0;
  const arrivals = (calls: number): number => ((subscribers - calls) * eachErl) / (1 - eachErl);
  if (model === 'engset') return cleared(trunks, arrivals);
  return held(trunks, { logIdle: (subscribers - 1) * Math.log1p(-eachErl), arrivals });
}

/** The least whole number from 1 to `most` that passes a test which stays passed, or null. */
function leastPassing(most: number, passes: (count: number) => boolean): number | null {
  let [low, high] = [0, 1];
  while (!passes(high)) {
    if (high === most) return null;
    [low, high] = [high, Math.min(2 * high, most)];
  }
  while (high - low > 1) {
    const middle = Math.floor((low + high) / 2);
    if (passes(middle)) high = middle;
    else low = middle;
  }
  return high;
}

export function trunksNeeded(blockingWith: (trunks: number) => number, target: number): number {
  const trunks = leastPassing(MAX_TRUNKS, (count) => blockingWith(count) <= target);
  if (trunks === null) throw new InputError(`This traffic needs more than the limit of ${MAX_TRUNKS} trunks.`);
  return trunks;
}

export function subscribersServed(blockingWith: (subscribers: number) => number, target: number): number {
  const tooMany = leastPassing(MAX_SUBSCRIBERS + 1, (count) => blockingWith(count) > target);
  if (tooMany === null)
    throw new InputError(`These trunks serve more than the limit of ${MAX_SUBSCRIBERS} subscribers.`);
  return tooMany - 1;
}

/** The traffic at which the blocking reaches `target`. */
export function capacityErl(model: UnlimitedModel, trunks: number, target: number): number {
  // The trunks carry less than 1 erlang each, so every model has passed the target by this load.
  let [lowErl, highErl] = [0, trunks / (1 - target)];
  for (let round = 0; round < BISECTIONS; round++) {
    const middleErl = (lowErl + highErl) / 2;
    if (unlimitedBlocking(model, trunks, middleErl) > target) highErl = middleErl;
    else lowErl = middleErl;
  }
  return lowErl;
}

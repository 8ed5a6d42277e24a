import { CCS_PER_ERLANG, HOUR_SECONDS } from '../../core/unit-sizes';
import { InputError } from '../../core/errors';
import {
  capacityErl,
  finiteBlocking,
  MAX_SUBSCRIBERS,
  MAX_TRUNKS,
  subscribersServed,
  trunksNeeded,
  unlimitedBlocking,
  type FiniteModel,
  type UnlimitedModel,
} from '../site/traffic';
import { defineCalculator, fromOneOf } from './calculator';
import { BETRS_GUIDE, optional, same, SITE_GROUP as group } from './common';
import type { Values } from './inputs';

type Model = UnlimitedModel | FiniteModel;

const source = `${BETRS_GUIDE}, section 18, with the standard forms of Poisson and Erlang C`;
const FORMULAS =
  'Erlang B = (Aᵀ/T!)/Σ Aⁱ/i!;  Erlang C = T·B/(T − A·(1 − B));  Poisson and binomial: the chance of T or more other calls;  ' +
  'Engset = C(S−1, T)·βᵀ/Σ C(S−1, i)·βⁱ, β = a/(1 − a);  A = S·a';

const MODEL = {
  kind: 'choice',
  title: 'Model',
  choices: {
    'erlang-b': 'Erlang B: many users, calls cleared',
    'erlang-c': 'Erlang C: many users, calls queued',
    poisson: 'Poisson: many users, calls held',
    binomial: 'Binomial: few users, calls held',
    engset: 'Engset: few users, calls cleared',
  },
} as const;
const TRUNKS = { title: 'Trunks or traffic channels', unit: '', range: [1, MAX_TRUNKS], whole: true } as const;
const TARGET = { title: 'Most calls blocked or queued', unit: '%', range: [1e-6, 50] } as const;
const EACH = { title: 'Traffic per subscriber', unit: 'Erl', range: [1e-6, 1] } as const;
const LOAD = {
  trafficErl: { title: 'Total offered traffic', unit: 'Erl', range: [1e-6, 1e6], optional: true },
  perSubscriberErl: optional(EACH),
  callsPerHour: { title: 'Calls in the busy hour', unit: '', range: [0.01, 1e8], optional: true },
  holdingSeconds: { title: 'Mean holding time', unit: 's', range: [0.01, 86_400], onlyWith: 'callsPerHour' },
  subscribers: { title: 'Subscribers', unit: '', range: [1, MAX_SUBSCRIBERS], whole: true, optional: true },
} as const;
const LOAD_CHOICE = [['trafficErl', 'perSubscriberErl', 'callsPerHour']] as const;
const OUTPUTS = {
  blockingPercent: { title: 'Calls blocked or queued', unit: '%' },
  trafficErl: { title: 'Offered traffic', unit: 'Erl' },
  trafficCcs: { title: 'Offered traffic', unit: 'CCS' },
};
type Results = Record<keyof typeof OUTPUTS, number>;

const hasFewUsers = (model: Model): model is FiniteModel => model === 'binomial' || model === 'engset';

function needed(value: number | undefined, key: string, user: string): number {
  if (value === undefined) throw new InputError(`${key} is missing: ${user} needs it.`);
  return value;
}

function offeredErl(values: Values<typeof LOAD>): number {
  return fromOneOf(values, {
    trafficErl: same,
    perSubscriberErl: (eachErl) => eachErl * needed(values.subscribers, 'subscribers', 'perSubscriberErl'),
    callsPerHour: (calls) => (calls * needed(values.holdingSeconds, 'holdingSeconds', 'callsPerHour')) / HOUR_SECONDS,
  });
}

function blocking(model: Model, trunks: number, trafficErl: number, subscribers?: number): number {
  if (!hasFewUsers(model)) return unlimitedBlocking(model, trunks, trafficErl);
  const count = needed(subscribers, 'subscribers', model);
  return finiteBlocking(model, trunks, count, trafficErl / count);
}

function results(model: Model, trunks: number, trafficErl: number, subscribers?: number): Results {
  const blockingPercent = 100 * blocking(model, trunks, trafficErl, subscribers);
  return { blockingPercent, trafficErl, trafficCcs: trafficErl * CCS_PER_ERLANG };
}

const trunkBlocking = defineCalculator({
  name: 'trunk-blocking',
  group,
  title: 'Trunk blocking',
  formula: FORMULAS,
  source,
  inputs: { model: MODEL, trunks: TRUNKS, ...LOAD },
  oneOf: LOAD_CHOICE,
  outputs: OUTPUTS,
  example: { model: 'engset', trunks: '4', perSubscriberErl: '2CCS', subscribers: '17' },
  compute(values) {
    const { model, trunks, subscribers } = values;
    const trafficErl = offeredErl(values);
    if (model === 'erlang-c' && trafficErl >= trunks) {
      throw new InputError('Erlang C needs more trunks than erlangs of traffic. This queue grows without end.');
    }
    return results(model, trunks, trafficErl, subscribers);
  },
});

const trunkCount = defineCalculator({
  name: 'trunks-needed',
  group,
  title: 'Trunks needed',
  formula: `The fewest trunks T that meet the target.  ${FORMULAS}`,
  source,
  inputs: { model: MODEL, targetPercent: TARGET, ...LOAD },
  oneOf: LOAD_CHOICE,
  outputs: { trunks: { title: TRUNKS.title, unit: '' }, ...OUTPUTS },
  example: { model: 'erlang-b', targetPercent: '1', callsPerHour: '80', holdingSeconds: '3min' },
  compute(values) {
    const { model, targetPercent, subscribers } = values;
    const trafficErl = offeredErl(values);
    const trunks = trunksNeeded((count) => blocking(model, count, trafficErl, subscribers), targetPercent / 100);
    return { trunks, ...results(model, trunks, trafficErl, subscribers) };
  },
});

const subscriberCount = defineCalculator({
  name: 'subscribers-served',
  group,
  title: 'Subscribers served',
  formula: `The most subscribers S that meet the target.  ${FORMULAS}`,
  source,
  inputs: { model: MODEL, trunks: TRUNKS, targetPercent: TARGET, perSubscriberErl: EACH },
  outputs: {
    subscribers: { title: 'Subscribers served', unit: '' },
    ...OUTPUTS,
    capacityErl: { title: 'Traffic that just meets the target', unit: 'Erl' },
  },
  example: { model: 'binomial', trunks: '4', targetPercent: '1', perSubscriberErl: '2CCS' },
  compute({ model, trunks, targetPercent, perSubscriberErl }, warn) {
    const target = targetPercent / 100;
    const subscribers = subscribersServed((count) => blocking(model, trunks, count * perSubscriberErl, count), target);
    if (subscribers < trunks) {
      warn(
        'few-subscribers',
        'This model assumes many subscribers, and here understates them. Use binomial or Engset.',
      );
    }
    return {
      subscribers,
      ...results(model, trunks, subscribers * perSubscriberErl, subscribers),
      capacityErl: hasFewUsers(model) ? null : capacityErl(model, trunks, target),
    };
  },
});

export const TRAFFIC = [trunkBlocking, trunkCount, subscriberCount];

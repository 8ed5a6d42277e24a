import { METRES_PER_MILE, METRES_PER_FOOT } from '../../../src-shared/core/unit-sizes';

export type Units = 'metric' | 'us';

export const LENGTH_UNITS = {
  size: { metric: { unit: 'm', metres: 1 }, us: { unit: 'ft', metres: METRES_PER_FOOT } },
  distance: { metric: { unit: 'km', metres: 1000 }, us: { unit: 'mi', metres: METRES_PER_MILE } },
} satisfies Record<string, Record<Units, { unit: string; metres: number }>>;

export type LengthScale = keyof typeof LENGTH_UNITS;

const KEY = 'noisebench.design.units';
let chosen = $state<Units>(localStorage.getItem(KEY) === 'us' ? 'us' : 'metric');

/** How every form shows lengths. Studies hold them in metres. */
export const lengths = {
  get units(): Units {
    return chosen;
  },
  set units(units: Units) {
    chosen = units;
    localStorage.setItem(KEY, units);
  },
};

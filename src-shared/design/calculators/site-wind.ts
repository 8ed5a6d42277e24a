import { HOUR_SECONDS, M_PER_S_PER_MPH } from '../../core/unit-sizes';
import { gustFactor, heightFactor } from '../site/wind';
import { defineCalculator } from './calculator';
import { BETRS_GUIDE, SITE_GROUP as group } from './common';

const HEIGHT = { unit: 'm', range: [1, 600] } as const;
const AVERAGING = { unit: 's', range: [1, HOUR_SECONDS] } as const;

export const windSpeed = defineCalculator({
  name: 'wind-speed',
  group,
  title: 'Wind speed with height, and gusts',
  formula: 'v(h) = v(h₀)·(h/h₀)^(1/α);  v(t) = v(1 h)·(1 + 0.158·log₁₀(1 h/t)). An estimate, not a structural code',
  source: `${BETRS_GUIDE}, eq. 62 to 64 and table 6`,
  inputs: {
    speedMPerS: { title: 'Known wind speed', unit: 'm/s', range: [0, 150] },
    referenceHeightM: { ...HEIGHT, title: 'Measured at a height of', assumed: 10 },
    averagingSeconds: { ...AVERAGING, title: 'Averaged over', assumed: HOUR_SECONDS },
    surface: {
      kind: 'choice',
      title: 'Surface, at both heights',
      choices: { open: 'Flat, open country (α = 7)', wooded: 'Woods or town (α = 3.5)', city: 'Large city (α = 2.5)' },
    },
    heightM: { ...HEIGHT, title: 'Antenna height' },
    gustSeconds: { ...AVERAGING, title: 'Gust duration', assumed: 1 },
  },
  outputs: {
    meanMPerS: { title: 'Hourly mean at the antenna', unit: 'm/s' },
    meanMph: { title: 'Hourly mean at the antenna', unit: 'mph' },
    gustMPerS: { title: 'Gust at the antenna', unit: 'm/s' },
    gustMph: { title: 'Gust at the antenna', unit: 'mph' },
    heightFactor: { title: 'Height factor', unit: '' },
    gustFactor: { title: 'Gust over the hourly mean', unit: '' },
  },
  example: { speedMPerS: '70mph', surface: 'open', heightM: '100ft' },
  compute({ speedMPerS, referenceHeightM, averagingSeconds, surface, heightM, gustSeconds }) {
    const factors = {
      heightFactor: heightFactor(surface, heightM, referenceHeightM),
      gustFactor: gustFactor(gustSeconds),
    };
    const meanMPerS = (speedMPerS / gustFactor(averagingSeconds)) * factors.heightFactor;
    const gustMPerS = meanMPerS * factors.gustFactor;
    return {
      meanMPerS,
      meanMph: meanMPerS / M_PER_S_PER_MPH,
      gustMPerS,
      gustMph: gustMPerS / M_PER_S_PER_MPH,
      ...factors,
    };
  },
});

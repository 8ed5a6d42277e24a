import { computeLink } from '../../../src-shared/design/link/link';
import { linkSchema } from '../../../src-shared/design/link/schema';
import { validate } from '../../../src-shared/core/validate';

export const db = (ratio) => 10 * Math.log10(ratio);

/** Pratt and Bostian's direct-broadcast budget: C/N 14.34 dB, against 8.6 dB. */
export const BROADCAST = {
  frequencyHz: 12e9,
  transmitter: { powerW: 160, antenna: { gainDbi: 34.3 } },
  path: { distanceM: 38_500e3 },
  losses: [
    { name: 'Edge of beam', lossDb: 3 },
    { name: 'Miscellaneous', lossDb: 0.8 },
  ],
  receiver: { antenna: { gainDbi: 33.5 }, systemTemperatureK: 143 },
  bandwidthHz: 20e6,
  thresholdCnDb: 8.6,
};

export const linkOf = (fields) => computeLink(validate(linkSchema, { ...BROADCAST, ...fields }));

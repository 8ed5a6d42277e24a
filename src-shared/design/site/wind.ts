import { InputError } from '../../core/errors';
import { METRES_PER_FOOT, HOUR_SECONDS } from '../../core/unit-sizes';

const GUST_PER_DECADE = 0.158;

/** Reeve, “BETRS Radio Engineering Guide”, table 6. Above the gradient height the ground no longer slows the wind. */
const SURFACES = {
  open: { alpha: 7, gradientHeightFt: 900 },
  wooded: { alpha: 3.5, gradientHeightFt: 1300 },
  city: { alpha: 2.5, gradientHeightFt: 1700 },
};

/** The mean speed at `heightM` over that at `referenceM`. */
export function heightFactor(surface: keyof typeof SURFACES, heightM: number, referenceM: number): number {
  const { alpha, gradientHeightFt } = SURFACES[surface];
  const limitM = gradientHeightFt * METRES_PER_FOOT;
  if (Math.max(heightM, referenceM) > limitM) {
    throw new InputError(`Over this surface the power law ends at ${Math.floor(limitM)} m (${gradientHeightFt} ft).`);
  }
  return (heightM / referenceM) ** (1 / alpha);
}

/** The highest speed averaged over `seconds`, over the hourly mean. */
export function gustFactor(seconds: number): number {
  return 1 + GUST_PER_DECADE * Math.log10(HOUR_SECONDS / seconds);
}

import { DC_FEED } from './site-dc-feed';
import { REFRACTION } from './site-refraction';
import { TRAFFIC } from './site-traffic';
import { windSpeed } from './site-wind';

export const SITE = [...REFRACTION, ...TRAFFIC, ...DC_FEED, windSpeed];

export const CELSIUS_ZERO_K = 273.15;

export const METRES_PER_FOOT = 0.3048;

export const METRES_PER_MILE = 5280 * METRES_PER_FOOT;

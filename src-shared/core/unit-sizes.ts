export const CELSIUS_ZERO_K = 273.15;

export const METRES_PER_FOOT = 0.3048;

export const METRES_PER_MILE = 5280 * METRES_PER_FOOT;

export const HOUR_SECONDS = 3600;

export const M_PER_S_PER_MPH = METRES_PER_MILE / HOUR_SECONDS;

/** A CCS is a hundred call-seconds in an hour. */
export const CCS_PER_ERLANG = 36;

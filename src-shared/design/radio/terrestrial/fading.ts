import erfcinv from '@stdlib/math-base-special-erfcinv';

/** How far below its median a log-normal signal stays for all but `100 − percent` of the cases. */
export const logNormalMarginDb = (percent: number, sigmaDb: number): number =>
  sigmaDb * Math.SQRT2 * erfcinv(2 * (1 - percent / 100));

/** The same for Rayleigh fading, below the mean power. */
export const rayleighMarginDb = (percent: number): number => -10 * Math.log10(-Math.log(percent / 100));

import type { Setup } from '../../src-shared/setup/setup';

export type Method = 'noise-source' | 'loads' | 'gain';

export function methodOf({ source, gainMethod }: Setup): Method {
  if (gainMethod) return 'gain';
  return source.hotK === undefined ? 'noise-source' : 'loads';
}

/** In the gain method the receiver's noise bandwidth can stand in for a calibration, and so for a noise source. */
export function needsCalibration({ gainMethod }: Setup): boolean {
  return gainMethod?.noiseBandwidthHz === undefined;
}

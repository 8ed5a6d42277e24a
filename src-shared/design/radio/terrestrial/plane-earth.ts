import { wavelengthM } from '../aperture';
import type { Hop } from './empirical';

/** How far the reflected ray lags the direct one, apart from the half turn that the ground adds. */
export function reflectionLagRad({ distanceM, frequencyHz, transmitterHeightM, receiverHeightM }: Hop): number {
  return (4 * Math.PI * transmitterHeightM * receiverHeightM) / (wavelengthM(frequencyHz) * distanceM);
}

/** Beyond free space, for a perfect reflection at grazing incidence. Down to −6 dB when the two rays add. */
export const reflectionLossDb = (hop: Hop): number =>
  -20 * Math.log10(Math.abs(2 * Math.sin(reflectionLagRad(hop) / 2)));

/** The lowest height at which the two rays add in phase. */
export const bestReceiverHeightM = (hop: Hop): number => (Math.PI * hop.receiverHeightM) / reflectionLagRad(hop);

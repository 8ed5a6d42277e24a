import { receiverFrequencyHz } from '../../setup/converter';
import { advising, type Warning } from '../../core/warnings';
import type { Setup } from '../../setup/setup';
import { formatFrequency } from '../../core/quantity';
import { where, type Circumstances, type SolvedPoint } from './common';

/** Where each tinySA Ultra bypasses its low-pass filter, and its first IF (main.c and nanovna.h in its firmware). */
const ULTRA = { unfilteredFromHz: 700e6, ifHz: 977.4e6 };
const ULTRA_PLUS = { unfilteredFromHz: 800e6, ifHz: 1070.1e6 };
const PLUS_HARDWARE = /HW Version:V0\.(4\.6|5\.4)\b/;

/** The source fills both of the receiver's responses in a calibration, and a DUT need not. */
export function checkImage(
  setup: Setup,
  points: readonly SolvedPoint[],
  { receiverIdentity = '' }: Circumstances,
): Warning[] {
  if (!receiverIdentity.startsWith('tinySA4')) return [];
  const { unfilteredFromHz, ifHz } = PLUS_HARDWARE.test(receiverIdentity) ? ULTRA_PLUS : ULTRA;
  const exposed = points.filter(({ point }) => receiverFrequencyHz(setup, point.frequencyHz) > unfilteredFromHz);
  if (exposed.length === 0) return [];
  const finding =
    `${where(exposed)}: above ${formatFrequency(unfilteredFromHz)} the tinySA Ultra also hears an image ` +
    `${formatFrequency(2 * ifHz)} away. A DUT that does not pass the image reads about 3 dB low in gain, and a ` +
    'wideband one reads a blend of both frequencies.';
  return [advising('receiver-image', finding)];
}

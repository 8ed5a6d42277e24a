import { InputError } from '../../core/errors';
import { T0_K } from '../../noise/units';
import type { SkyPath } from '../radio/atmosphere';
import { COSMIC_BACKGROUND_K } from '../radio/galactic-noise';
import { EARTH_DIAMETER_DEG } from '../radio/geostationary';
import type { Body } from '../station/schema';
import type { Earth } from './schema';

/**
 * Flock, "Radio Noise", eq. 7.35: the air's own noise, and through the air the surface's and the sky that it reflects.
 * The air is clear, since a shower fills little of a satellite's beam.
 */
export function earthBodies(earth: Earth, beamwidthDeg: number | null, air: SkyPath): Body[] {
  const { emissivity, surfaceK = T0_K } = earth;
  const skyK = COSMIC_BACKGROUND_K * air.transmission + air.airNoiseK;
  const temperatureK = air.airNoiseK + (emissivity * surfaceK + (1 - emissivity) * skyK) * air.transmission;
  // The part of a Gaussian beam that lies within a centred disc.
  const fraction = earth.fraction ?? (beamwidthDeg && 1 - 2 ** -((EARTH_DIAMETER_DEG / beamwidthDeg) ** 2));
  if (fraction === null) throw new InputError('earth needs its fraction, or the antenna’s beamwidthDeg or diameterM.');
  return [
    { name: 'Earth', fraction, temperatureK },
    { name: 'Cosmic background', fraction: 1 - fraction, temperatureK: COSMIC_BACKGROUND_K },
  ];
}

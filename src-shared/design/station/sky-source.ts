import { InputError, inContext } from '../../core/errors';
import type { DesignWarning } from '../warnings/warning';
import { discResponse } from '../radio/beam';
import { JY_PER_SFU, discFluxJy } from '../radio/flux';
import { COSMIC_BACKGROUND_K } from '../radio/galactic-noise';
import { RADIO_STARS, cassiopeiaFading, radioStarFluxJy } from '../radio/radio-stars';
import {
  MOON_DIAMETER_DEG,
  SUN_DIAMETER_DEG,
  moonBrightnessK,
  planetFluxJy,
  quietSunFluxJy,
} from '../radio/solar-system';
import type { SkySource } from './schema';

export const SOURCE_NAMES: Record<SkySource['source'], string> = {
  sun: 'Sun',
  moon: 'Moon',
  venus: 'Venus',
  mars: 'Mars',
  jupiter: 'Jupiter',
  saturn: 'Saturn',
  'cassiopeia-a': 'Cassiopeia A',
  'cygnus-a': 'Cygnus A',
  'taurus-a': 'Taurus A',
  'virgo-a': 'Virgo A',
  other: 'Radio source',
};

const DIAMETERS_DEG: Partial<Record<SkySource['source'], number>> = {
  sun: SUN_DIAMETER_DEG,
  moon: MOON_DIAMETER_DEG,
  ...Object.fromEntries(Object.entries(RADIO_STARS).map(([star, { diameterDeg }]) => [star, diameterDeg])),
};

/** A disc hides the cosmic background, so only the difference shows. */
function excessFluxJy(brightnessK: number, diameterDeg: number, frequencyHz: number): number {
  if (diameterDeg === 0) throw new InputError('A brightness needs diameterDeg.');
  if (brightnessK <= COSMIC_BACKGROUND_K) throw new InputError('It is no brighter than the cosmic background.');
  return discFluxJy(brightnessK - COSMIC_BACKGROUND_K, diameterDeg, frequencyHz);
}

function modelFluxJy({ source, distanceAu, year }: SkySource, diameterDeg: number, frequencyHz: number): number {
  switch (source) {
    case 'sun':
      return quietSunFluxJy(frequencyHz);
    case 'moon':
      return excessFluxJy(moonBrightnessK(frequencyHz), diameterDeg, frequencyHz);
    case 'venus':
    case 'mars':
    case 'jupiter':
    case 'saturn':
      if (distanceAu === undefined) throw new InputError('Give distanceAu or fluxJy.');
      return planetFluxJy(source, distanceAu, frequencyHz);
    case 'cassiopeia-a':
      if (year === undefined) throw new InputError('It fades, so give year or fluxJy.');
      return radioStarFluxJy(source, frequencyHz) * cassiopeiaFading(year);
    case 'other':
      throw new InputError('Give fluxJy, fluxSfu or brightnessK.');
    default:
      return radioStarFluxJy(source, frequencyHz);
  }
}

/** A source's flux above the atmosphere, and the part of it that the beam takes in. */
export function sourceInBeam(
  source: SkySource,
  { frequencyHz, beamwidthDeg }: { frequencyHz: number; beamwidthDeg: number | null },
  warnings: DesignWarning[],
): { name: string; fluxJy: number; isModelled: boolean; response: number } {
  const name = SOURCE_NAMES[source.source];
  const { fluxSfu, brightnessK, offsetDeg = 0, diameterDeg = DIAMETERS_DEG[source.source] ?? 0 } = source;
  return inContext(name, () => {
    const typedJy =
      source.fluxJy ??
      (fluxSfu && fluxSfu * JY_PER_SFU) ??
      (brightnessK && excessFluxJy(brightnessK, diameterDeg, frequencyHz));
    const fluxJy = typedJy ?? modelFluxJy(source, diameterDeg, frequencyHz);
    if (beamwidthDeg === null) throw new InputError('Give the antenna’s diameterM or beamwidthDeg.');
    if (offsetDeg - diameterDeg / 2 > beamwidthDeg) {
      warnings.push({
        code: 'source-in-sidelobes',
        subject: name,
        message: `${name}: it is outside the main lobe. Sidelobes are not modelled, so its noise may be much higher.`,
      });
    }
    return {
      name,
      fluxJy,
      isModelled: typedJy === undefined,
      response: discResponse(diameterDeg, beamwidthDeg, offsetDeg),
    };
  });
}

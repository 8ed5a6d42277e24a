import type { DesignWarning } from '../warnings/warning';
import { dbFromPowerRatio, powerRatioFromDb } from '../../noise/units';
import { effectiveAreaM2FromGain } from '../radio/aperture';
import { pointSourceK } from '../radio/flux';
import { SOLAR_INDEX_HZ } from '../radio/solar-system';
import type { YFactor } from './schema';
import { sourceInBeam } from './sky-source';

export interface MeasuredGOverT {
  source: string;
  fluxJy: number;
  /** What the G/T was raised by, for a source that is not a point and for the gas on the path. */
  sizeCorrectionDb: number;
  atmosphereCorrectionDb: number;
  gOverTDbPerK: number;
  /** From the stated limits of the Y-factor and the flux. Null if neither is stated. */
  uncertaintyDb: number | null;
  /** Measured less predicted. Null, like `predictedYDb`, where the station predicts no G/T. */
  differenceDb: number | null;
  /** If the antenna's gain is as given. Null without one. */
  systemTemperatureK: number | null;
  predictedYDb: number | null;
}

interface Prediction {
  frequencyHz: number;
  gainDbi: number | null;
  beamwidthDeg: number | null;
  gasLossDb: number;
  gOverTDbPerK: number | null;
}

const ROUGH_MODELS: Partial<Record<YFactor['source'], string>> = {
  sun: 'The flux is that of a quiet Sun. An active Sun makes the measured G/T too high, by several dB: give the day’s fluxSfu or solarIndexSfu.',
  moon: 'The Moon is taken at a mean 240 K. Its phase and distance can move the measured G/T by 1 dB: give brightnessK and diameterDeg.',
};
const SCALED_SUN =
  'The Sun’s flux is scaled from 10.7 cm, and may be 1 dB out. A flux observed near this frequency is better: give it as fluxSfu.';
const SMALLEST_Y_DB = 0.2;
const LARGEST_SIZE_CORRECTION_DB = 3;

/** G/T = 8πk·(Y − 1) / (λ²·S), with S cut by the atmosphere and by the source's size. */
export function measureGOverT(yFactor: YFactor, station: Prediction, warnings: DesignWarning[]): MeasuredGOverT {
  const { yDb, yUncertaintyDb = 0, fluxUncertaintyDb = 0 } = yFactor;
  const { name, fluxJy, isModelled, response } = sourceInBeam(yFactor, station, warnings);
  const sizeCorrectionDb = dbFromPowerRatio(1 / response);
  const isotropicK = pointSourceK(fluxJy, effectiveAreaM2FromGain(0, station.frequencyHz));
  const rise = powerRatioFromDb(yDb) - 1;
  const gOverTDbPerK = dbFromPowerRatio(rise / isotropicK) + sizeCorrectionDb + station.gasLossDb;
  const differenceDb = station.gOverTDbPerK === null ? null : gOverTDbPerK - station.gOverTDbPerK;

  const isScaled = Math.abs(station.frequencyHz / SOLAR_INDEX_HZ - 1) > 0.1;
  const roughModel = yFactor.solarIndexSfu ? isScaled && SCALED_SUN : isModelled && ROUGH_MODELS[yFactor.source];
  if (roughModel) warnings.push({ code: 'flux-modelled', message: roughModel });
  if (yUncertaintyDb > 0 && yFactor.fluxUncertaintyDb === undefined) {
    warnings.push({
      code: 'flux-limit-missing',
      message: 'The measured G/T’s ± leaves out the flux, whose error enters it dB for dB: give fluxUncertaintyDb.',
    });
  }
  if (yDb < SMALLEST_Y_DB) {
    warnings.push({
      code: 'small-y-factor',
      message: `The Y-factor is under ${SMALLEST_Y_DB} dB, so a little drift makes a large error in the measured G/T.`,
    });
  }
  if (sizeCorrectionDb > LARGEST_SIZE_CORRECTION_DB) {
    warnings.push({
      code: 'source-fills-beam',
      message: `The source is wider than the beam, so the measured G/T rests on the beamwidth (a correction of ${sizeCorrectionDb.toFixed(1)} dB).`,
    });
  }
  return {
    source: name,
    fluxJy,
    sizeCorrectionDb,
    atmosphereCorrectionDb: station.gasLossDb,
    gOverTDbPerK,
    uncertaintyDb: Math.hypot((yUncertaintyDb * (rise + 1)) / rise, fluxUncertaintyDb) || null,
    differenceDb,
    systemTemperatureK: station.gainDbi === null ? null : powerRatioFromDb(station.gainDbi - gOverTDbPerK),
    predictedYDb: differenceDb === null ? null : dbFromPowerRatio(1 + rise / powerRatioFromDb(differenceDb)),
  };
}

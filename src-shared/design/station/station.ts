import { InputError } from '../../core/errors';
import { advised, type DesignWarning } from '../warnings/warning';
import { DB_PER_RELATIVE_POWER, dbFromPowerRatio, powerRatioFromDb } from '../../noise/units';
import { isGasLeftOut, pathsThrough } from '../radio/atmosphere';
import { computeCascade, type CascadeResult } from '../cascade/cascade';
import { antennaFigures, type AntennaFigures } from './antenna';
import { antennaNoise } from './antenna-noise';
import { measureGOverT, type MeasuredGOverT } from './measured';
import type { Station } from './schema';

/** One cause of noise, referred to the antenna's terminals. */
export interface NoisePart {
  name: string;
  group: 'antenna' | 'receiver';
  clearK: number;
  rainK: number;
  /** Of the clear-sky system temperature. */
  share: number;
}

/** Temperatures are at the antenna's terminals and in clear sky, unless named otherwise. */
export interface StationResult extends AntennaFigures {
  frequencyHz: number;
  /** Along the path. */
  gasLossDb: number;
  cloudLossDb: number;
  rainLossDb: number;
  antennaTemperatureK: number;
  receiverTemperatureK: number;
  systemTemperatureK: number;
  /** The losses ahead of the first active stage, and the system temperature at that stage's input. */
  feedLossDb: number;
  systemTemperatureAtLnaK: number;
  /** Nominal: clear sky, on axis. */
  gOverTDbPerK: number;
  /** In cloud and rain, less pointing and other losses. The fade of the signal itself is not in it. */
  usableGOverTDbPerK: number;
  /** 95 % limits of the system temperature and the nominal G/T, from the receiver alone. Null if it states none. */
  uncertaintyK: number | null;
  uncertaintyDb: number | null;
  /** Null without cloud or rain. `degradationDb` is the fall in C/N: the fade and the rise in noise together. */
  rain: {
    antennaTemperatureK: number;
    systemTemperatureK: number;
    systemTemperatureAtLnaK: number;
    noiseRiseDb: number;
    degradationDb: number;
  } | null;
  noise: NoisePart[];
  receiver: CascadeResult;
  measured: MeasuredGOverT | null;
  warnings: DesignWarning[];
}

function feedLossDbOf({ stages }: Station, receiver: CascadeResult): number {
  const active = stages.findIndex(({ loss, lossDb, mixer }) => mixer || (loss ?? lossDb) === undefined);
  return receiver.stages.slice(0, active < 0 ? undefined : active).reduce((sum, { gainDb }) => sum - gainDb, 0);
}

export function computeStation(station: Station): StationResult {
  const { frequencyHz, stages, yFactor } = station;
  const warnings: DesignWarning[] = [];
  const antenna = antennaFigures(station.antenna, frequencyHz, warnings);
  const {
    clear,
    rainy,
    warnings: pathWarnings,
    ...losses
  } = pathsThrough(station.atmosphere ?? {}, station.elevationDeg, frequencyHz);
  const parts = antennaNoise(station, antenna, { clear, rainy }, warnings);
  const antennaK = parts.reduce((sum, { clearK }) => sum + clearK, 0);
  const rainAntennaK = parts.reduce((sum, { rainK }) => sum + rainK, 0);

  const receiver = computeCascade({ frequencyHz, stages, sourceK: antennaK });
  const { systemTemperatureK: systemK, noiseTemperatureK: receiverK, uncertaintyK } = receiver;
  const rainSystemK = rainAntennaK + receiverK;
  if (Math.min(systemK, rainSystemK) <= 0) throw new InputError('The station has no noise at all, so it has no G/T.');
  const feedLossDb = feedLossDbOf(station, receiver);
  const fadeDb = losses.cloudLossDb + losses.rainLossDb;
  const noiseRiseDb = dbFromPowerRatio(rainSystemK / systemK);
  const gOverTDbPerK = antenna.gainDbi - dbFromPowerRatio(systemK);
  const measured = yFactor
    ? measureGOverT(yFactor, { ...antenna, frequencyHz, gasLossDb: losses.gasLossDb, gOverTDbPerK }, warnings)
    : null;
  if (yFactor && isGasLeftOut(station.atmosphere ?? {}, station.elevationDeg, frequencyHz)) {
    const message = 'No gas loss is given. Gas dims the source, so the measured G/T is too low.';
    warnings.push({ code: 'gas-left-out', subject: 'sky source', message });
  }

  return {
    frequencyHz,
    ...antenna,
    ...losses,
    antennaTemperatureK: antennaK,
    receiverTemperatureK: receiverK,
    systemTemperatureK: systemK,
    feedLossDb,
    systemTemperatureAtLnaK: systemK / powerRatioFromDb(feedLossDb),
    gOverTDbPerK,
    usableGOverTDbPerK: gOverTDbPerK - noiseRiseDb - antenna.pointingLossDb - (station.antenna.otherLossDb ?? 0),
    uncertaintyK,
    uncertaintyDb: uncertaintyK && (DB_PER_RELATIVE_POWER * uncertaintyK) / systemK,
    rain:
      fadeDb > 0
        ? {
            antennaTemperatureK: rainAntennaK,
            systemTemperatureK: rainSystemK,
            systemTemperatureAtLnaK: rainSystemK / powerRatioFromDb(feedLossDb),
            noiseRiseDb,
            degradationDb: fadeDb + noiseRiseDb,
          }
        : null,
    noise: [
      ...parts.map((part) => ({ ...part, group: 'antenna' as const })),
      ...receiver.stages.map(({ name, contributionK }) => ({
        name,
        clearK: contributionK,
        rainK: contributionK,
        group: 'receiver' as const,
      })),
    ].map((part) => ({ ...part, share: part.clearK / systemK })),
    receiver,
    measured,
    warnings: [...warnings, ...pathWarnings, ...receiver.warnings].map(advised),
  };
}

import { InputError } from '../core/errors';
import { cableLossDb } from './cables';
import { attenuateSource, type PhysicalLoss } from '../noise/losses';
import { sourceTemperatures, type SourceTemperatures } from '../noise/source';
import { between, requireBracket } from '../core/table';
import { T0_K, dbFromPowerRatio } from '../noise/units';
import { formatFrequency } from '../core/quantity';
import { DEFAULT_COLD_K, DEFAULT_CONVENTION, type Loss, type Setup, type Source } from './setup';
import type { EnrTable } from './tables';

/** A source with the losses that stay on it. */
export interface PaddedSource {
  source: Source;
  atSource: Loss[];
}

export interface SourceAtFrequency extends SourceTemperatures {
  /** The source's ENR less the losses on it. */
  enrDb: number;
}

/** What sets a source's hot state. A set-up may leave it out where only the cold state is read. */
export type SourceLevel =
  { kind: 'noise-source'; enr: number | EnrTable } | { kind: 'loads'; hotK: number } | { kind: 'none' };

export function levelOf({ enr, hotK }: Pick<Source, 'enr' | 'hotK'> = {}): SourceLevel {
  if (hotK !== undefined) return { kind: 'loads', hotK };
  return enr === undefined ? { kind: 'none' } : { kind: 'noise-source', enr };
}

export function hasLevel(source: Source | undefined): boolean {
  return levelOf(source).kind !== 'none';
}

export function isLoads(source: Source | undefined): boolean {
  return levelOf(source).kind === 'loads';
}

export function enrDbAt(enr: number | EnrTable, frequencyHz: number): number {
  if (typeof enr === 'number') return enr;
  return between(
    requireBracket(enr.points, frequencyHz, () => tableTitle('ENR', enr.name)),
    (row) => row.enrDb,
  );
}

export function lossDbAt({ loss, name }: Loss, frequencyHz: number): number {
  if (typeof loss === 'number') return loss;
  if ('cable' in loss) return cableLossDb(loss.cable, loss.lengthM, frequencyHz);
  return between(
    requireBracket(loss.points, frequencyHz, () => tableTitle('loss', name ?? loss.name)),
    (row) => row.lossDb,
  );
}

function tableTitle(kind: string, name: string | undefined): string {
  return name ? `The ${kind} table "${name}"` : `The ${kind} table`;
}

export function coldKOf(source: Source): number {
  return source.coldK ?? DEFAULT_COLD_K;
}

/** A loss with no temperature of its own is at the source's cold temperature. */
export function lossesAt(losses: readonly Loss[], source: Source, frequencyHz: number): PhysicalLoss[] {
  return losses.map((loss) => ({
    lossDb: lossDbAt(loss, frequencyHz),
    temperatureK: loss.temperatureK ?? coldKOf(source),
  }));
}

export function sourceAt({ source, atSource }: PaddedSource, frequencyHz: number): SourceAtFrequency {
  const bare = bareSourceAt(source, frequencyHz);
  const losses = lossesAt(atSource, source, frequencyHz);
  return { ...attenuateSource(bare, losses), enrDb: losses.reduce((enrDb, loss) => enrDb - loss.lossDb, bare.enrDb) };
}

function bareSourceAt(source: Source, frequencyHz: number): SourceAtFrequency {
  const coldK = coldKOf(source);
  const level = levelOf(source);
  if (level.kind === 'none') throw new InputError('The source needs either an ENR or a hot temperature.');
  const enrDb =
    level.kind === 'loads' ? dbFromPowerRatio((level.hotK - coldK) / T0_K) : enrDbAt(level.enr, frequencyHz);
  const { hotK } =
    level.kind === 'loads' ? level : sourceTemperatures(enrDb, coldK, source.convention ?? DEFAULT_CONVENTION);
  if (hotK <= coldK) {
    throw new InputError(
      `At ${formatFrequency(frequencyHz)} the source's hot temperature, ${hotK.toFixed(1)} K, ` +
        `is not above its cold temperature, ${coldK} K.`,
    );
  }
  return { hotK, coldK, enrDb };
}

export function measurementSource(setup: Setup): PaddedSource {
  return { source: setup.source, atSource: setup.losses.atSource };
}

export function calibrationSource(setup: Setup): PaddedSource {
  const { atSource = setup.losses.atSource, ...changes } = setup.calibrationSource ?? {};
  const base = hasLevel(changes)
    ? { ...setup.source, enr: undefined, hotK: undefined, label: undefined }
    : setup.source;
  return { source: { ...base, ...changes }, atSource };
}

import { InputError } from '../core/errors';
import { cableLossDb } from './cables';
import { attenuateSource, type FeedLoss, type PhysicalLoss } from '../noise/losses';
import { radiatedK, sourceTemperatures, type SourceTemperatures } from '../noise/source';
import { between, findBracket, requireBracket } from '../core/table';
import { T0_K, dbFromPowerRatio, powerRatioFromDb } from '../noise/units';
import { formatFrequency } from '../core/quantity';
import { DEFAULT_COLD_K, type Loss, type Setup, type Source } from './setup';
import { conventionOf, tableConvention } from './convention';
import type { Conversion } from './converter';
import type { EnrTable } from './tables';
import { describeValue, valueAt, type NumberOrTable } from './number-or-table';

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
  | { kind: 'noise-source'; enr: number | EnrTable }
  | { kind: 'loads'; hotK: NumberOrTable<'hotK'> }
  | { kind: 'none' };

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

/** The insertion loss, between 50 Ω ports. */
export function lossDbAt({ loss, name }: Loss, frequencyHz: number): number {
  if (typeof loss === 'number') return loss;
  if ('cable' in loss) return cableLossDb(loss.cable, loss.lengthM, frequencyHz);
  return between(
    requireBracket(loss.points, frequencyHz, () => tableTitle('loss', name ?? loss.name)),
    (row) => row.lossDb,
  );
}

/** For telling whether two losses are one part. Set-ups that release 574afb9 stored hold a file's magnitudes alone. */
export function withoutNetwork(part: Loss): Loss {
  if (typeof part.loss === 'number' || 'cable' in part.loss) return part;
  const loss = { ...part.loss };
  delete loss.network;
  return { ...part, loss };
}

function tableTitle(kind: string, name: string | undefined): string {
  return name ? `The ${kind} table "${name}"` : `The ${kind} table`;
}

export function coldKOf(source: Source): NumberOrTable<'coldK'> {
  return source.coldK ?? DEFAULT_COLD_K;
}

export function coldKAt(source: Source, frequencyHz: number): number {
  return valueAt('coldK', coldKOf(source), frequencyHz);
}

export function describeCold(source: Source): string {
  return describeValue('coldK', coldKOf(source));
}

/** A converter's image band, and its gain over the signal's from some plane onwards. */
export type Image = Pick<Conversion, 'imageHz' | 'imageRatio'>;

export function isKnownAt({ loss }: Loss, frequencyHz: number): boolean {
  return typeof loss === 'number' || 'cable' in loss || Boolean(findBracket(loss.points, frequencyHz));
}

/** The image as it counts ahead of `losses`. A table that stops short of it is taken as flat, and the result warns. */
export function imageAhead(losses: readonly Loss[], frequencyHz: number, { imageHz, imageRatio }: Image): Image {
  const rejectionDb = losses
    .filter((loss) => isKnownAt(loss, imageHz))
    .reduce((sumDb, loss) => sumDb + lossDbAt(loss, imageHz) - lossDbAt(loss, frequencyHz), 0);
  return { imageHz, imageRatio: imageRatio * powerRatioFromDb(-rejectionDb) };
}

/**
 * The loss of noise that fills both sidebands, each weighted by its gain from the loss's output onwards. A chain of
 * these passes and emits exactly what the two sidebands do together.
 */
function bothSidebandsDb(loss: Loss, frequencyHz: number, behind: Image): number {
  const ahead = imageAhead([loss], frequencyHz, behind);
  return lossDbAt(loss, frequencyHz) + dbFromPowerRatio((1 + behind.imageRatio) / (1 + ahead.imageRatio));
}

/** A loss with no temperature of its own is at the source's cold temperature. `image` is as it counts behind the last. */
export function lossesAt(losses: readonly Loss[], source: Source, frequencyHz: number, image?: Image): PhysicalLoss[] {
  return losses.map((loss, index) => ({
    lossDb: image?.imageRatio
      ? bothSidebandsDb(loss, frequencyHz, imageAhead(losses.slice(index + 1), frequencyHz, image))
      : lossDbAt(loss, frequencyHz),
    temperatureK: radiatedK(loss.temperatureK ?? coldKAt(source, frequencyHz), frequencyHz),
  }));
}

const hasNetwork = ({ loss }: Loss): boolean => typeof loss === 'object' && 'network' in loss;

/** |Γout|² of a loss that is fed from |Γ|², as a mean over the unknown phase between them. */
function reflectedBy(part: Loss, fedFrom: number, frequencyHz: number): number {
  const { loss, name } = part;
  const passedOn = fedFrom && fedFrom * powerRatioFromDb(-2 * lossDbAt(part, frequencyHz));
  if (typeof loss === 'number' || 'cable' in loss || !loss.network) return passedOn;
  const title = (): string => tableTitle('loss', name ?? loss.name);
  const own = between(requireBracket(loss.network.points, frequencyHz, title), (row) => row.s22.magnitude);
  if (own ** 2 + passedOn < 1) return own ** 2 + passedOn;
  throw new InputError(
    `${title()} reflects everything at ${formatFrequency(frequencyHz)}, so it has no available gain there. Keep to its pass band.`,
  );
}

/**
 * The losses that follow a matched source, each as its available loss: what a part reflects it neither absorbs nor
 * emits. The first is (1 − |S22|²)/|S21|², and a pad behind it absorbs that reflection again.
 */
export function feedLossesAt(losses: readonly Loss[], source: Source, frequencyHz: number, image?: Image): FeedLoss[] {
  if (!losses.some(hasNetwork)) return lossesAt(losses, source, frequencyHz, image);
  let reflected = 0;
  const mismatchesDb = losses.map((loss) => {
    const fedFrom = reflected;
    reflected = reflectedBy(loss, fedFrom, frequencyHz);
    return dbFromPowerRatio((1 - fedFrom) / (1 - reflected));
  });
  return lossesAt(losses, source, frequencyHz, image).map((loss, index) => {
    const mismatchDb = mismatchesDb[index];
    return mismatchDb ? { ...loss, lossDb: loss.lossDb - mismatchDb, mismatchDb } : loss;
  });
}

export function sourceAt({ source, atSource }: PaddedSource, frequencyHz: number): SourceAtFrequency {
  const bare = bareSourceAt(source, frequencyHz);
  const losses = feedLossesAt(atSource, source, frequencyHz);
  const { hotK, coldK } = attenuateSource(bare, losses);
  return { hotK, coldK, enrDb: losses.reduce((enrDb, loss) => enrDb - loss.lossDb, bare.enrDb) };
}

function bareSourceAt(source: Source, frequencyHz: number): SourceAtFrequency {
  const coldK = radiatedK(coldKAt(source, frequencyHz), frequencyHz);
  const level = levelOf(source);
  if (level.kind === 'none') throw new InputError('The source needs either an ENR or a hot temperature.');
  const hotK =
    level.kind === 'loads'
      ? radiatedK(valueAt('hotK', level.hotK, frequencyHz), frequencyHz)
      : sourceTemperatures(enrDbAt(level.enr, frequencyHz), coldK, conventionOf(source)).hotK;
  const enrDb = level.kind === 'loads' ? dbFromPowerRatio((hotK - coldK) / T0_K) : enrDbAt(level.enr, frequencyHz);
  if (hotK <= coldK) {
    throw new InputError(
      `At ${formatFrequency(frequencyHz)} the source's hot temperature, ${hotK.toFixed(1)} K, ` +
        `is not above its cold temperature, ${Number(coldKAt(source, frequencyHz).toPrecision(6))} K.`,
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
    ? {
        ...setup.source,
        enr: undefined,
        hotK: undefined,
        label: undefined,
        ...(tableConvention(changes) && { convention: undefined }),
      }
    : setup.source;
  return { source: { ...base, ...changes }, atSource };
}

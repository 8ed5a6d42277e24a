import { between, requireBracket, type AtFrequency } from '../core/table';
import { magnitudeOf, minus, polar } from '../noise/phasor';
import { dbFromPowerRatio, powerRatioFromDb } from '../noise/units';
import { ASSUMED_INPUTS, reflectionFromVswr, type UncertaintyInput } from '../setup/uncertainty-inputs';
import {
  coldKOf,
  enrDbAt,
  feedLossesAt,
  imageAhead,
  lossDbAt,
  sourceAt,
  type Image,
  type PaddedSource,
  hasLevel,
} from '../setup/chain';
import type { FeedLoss } from '../noise/losses';
import { radiatedK } from '../noise/source';
import type { Bound, ModelLoss, ModelSource } from './model';
import { conventionOf } from '../setup/convention';
import type { Loss, Setup, Source } from '../setup/setup';
import { valueAt, type NumberOrTable } from '../setup/number-or-table';

function assumedAs(convert: (value: number) => number): Record<UncertaintyInput, Bound> {
  const bounds = Object.entries(ASSUMED_INPUTS).map(([name, value]) => [
    name,
    { value: convert(value), assumed: true },
  ]);
  return Object.fromEntries(bounds) as Record<UncertaintyInput, Bound>;
}

/** All the points of a sweep share these. A dozen bounds for each would keep the garbage collector busy. */
const ASSUMED = { bounds: assumedAs((value) => value), reflections: assumedAs(reflectionFromVswr) };

/** The set-up's own figure, or else one from a table or a part, or else the assumed one. */
export function boundOf(setup: Setup, name: UncertaintyInput, frequencyHz: number, fromPart?: number): Bound {
  const stated = setup.uncertainty?.[name];
  if (typeof stated === 'object') {
    return {
      value: between(requireBracket(stated.points, frequencyHz, `The ${name} table`), (row) => row.vswr),
      assumed: false,
    };
  }
  const value = stated ?? fromPart;
  return value === undefined ? ASSUMED.bounds[name] : { value, assumed: false };
}

export function reflectionOf(
  setup: Setup,
  name: UncertaintyInput & `${string}Vswr`,
  frequencyHz: number,
  fromPart?: number,
): Bound {
  if (setup.uncertainty?.[name] !== undefined)
    return { value: reflectionFromVswr(boundOf(setup, name, frequencyHz).value), assumed: false };
  return fromPart === undefined ? ASSUMED.reflections[name] : { value: fromPart, assumed: false };
}

/** An optional column of a table, where both neighbouring rows have it. */
function columnAt<Row extends AtFrequency>(
  table: number | { points: Row[] } | { cable: unknown } | undefined,
  frequencyHz: number,
  column: (row: Row) => number | undefined,
): number | undefined {
  if (typeof table !== 'object' || 'cable' in table) return undefined;
  const value = between(requireBracket(table.points, frequencyHz, 'The table'), (row) => column(row) ?? NaN);
  return Number.isNaN(value) ? undefined : value;
}

/** A cable's loss is a catalogue figure, which its connectors, its age and the fit itself all move. */
const CABLE_UNCERTAINTY = 0.1;

function lossBoundOf(setup: Setup, loss: Loss, frequencyHz: number): Bound {
  const bound = boundOf(setup, 'lossUncertaintyDb', frequencyHz);
  if (typeof loss.loss === 'number' || !('cable' in loss.loss)) return bound;
  return { value: Math.hypot(bound.value, CABLE_UNCERTAINTY * lossDbAt(loss, frequencyHz)), assumed: true };
}

/** Adds bounds to the `values` of the losses. What a loss says of itself comes before the set-up's figure for losses in general. */
export function modelLosses(
  setup: Setup,
  losses: readonly Loss[],
  values: readonly FeedLoss[],
  frequencyHz: number,
): ModelLoss[] {
  const stated = (value: number | undefined): Bound | undefined =>
    value === undefined ? undefined : { value, assumed: false };
  // Not by `map`, whose arrays change their kind once it is compiled, and so undo the compiling of the whole solver.
  const all: ModelLoss[] = [];
  for (const loss of losses) {
    // Named one by one, because a spread that gains fields is slow.
    const { lossDb, temperatureK, mismatchDb } = values[all.length] as FeedLoss;
    const modelled: ModelLoss = {
      lossDb,
      temperatureK,
      lossBoundDb: stated(loss.uncertaintyDb) ?? lossBoundOf(setup, loss, frequencyHz),
      temperatureBoundK: boundOf(setup, 'lossTemperatureUncertaintyK', frequencyHz),
      reflection:
        stated(columnAt(loss.loss, frequencyHz, (row) => row.reflection)) ??
        reflectionOf(setup, 'lossVswr', frequencyHz),
    };
    if (mismatchDb !== undefined) modelled.mismatchDb = mismatchDb;
    all.push(modelled);
  }
  return all;
}

/** A source below this ENR is one of about 15 dB behind an attenuator of its own. */
const LOW_ENR_DB = 7;

/** A certificate that lists magnitudes alone has 0° throughout. */
export function hasAngles(enr: Source['enr']): boolean {
  return (
    typeof enr === 'object' &&
    enr.points.some(({ match }) => match && (match.onAngleDeg !== 0 || match.offAngleDeg !== 0))
  );
}

/** |Γon − Γoff|. Its size is interpolated, not its phasors, which could pass through zero as they turn. */
function matchChangeOf(setup: Setup, { enr }: Source, frequencyHz: number, reflection: Bound): Bound {
  const stated = setup.uncertainty?.sourceMatchChange;
  if (stated !== undefined) return { value: stated, assumed: false };
  const tabulated = columnAt(
    enr,
    frequencyHz,
    ({ match }) =>
      match &&
      magnitudeOf(minus(polar(match.onMagnitude, match.onAngleDeg), polar(match.offMagnitude, match.offAngleDeg))),
  );
  if (tabulated !== undefined && hasAngles(enr)) return { value: tabulated, assumed: false };
  const isLowEnr = enr !== undefined && enrDbAt(enr, frequencyHz) < LOW_ENR_DB;
  const assumed = Math.min(reflection.value, isLowEnr ? ASSUMED_INPUTS.sourceMatchChange : Infinity);
  // Magnitudes alone give only the least that it can be.
  return { value: Math.max(assumed, tabulated ?? 0), assumed: true };
}

function loadK<Name extends 'coldK' | 'hotK'>(
  column: Name,
  load: NumberOrTable<Name>,
  frequencyHz: number,
  image?: Image,
): number {
  const signalK = valueAt(column, load, frequencyHz);
  const imageExcessK = image ? (valueAt(column, load, image.imageHz) - signalK) / (1 + 1 / image.imageRatio) : 0;
  return radiatedK(signalK + imageExcessK, frequencyHz);
}

/** With `image`, the ENR or a load's temperature is the mean over both sidebands, weighted by their gains. `image` is as it counts behind the pads. */
export function modelSource(setup: Setup, padded: PaddedSource, frequencyHz: number, image?: Image): ModelSource {
  const { source } = padded;
  const { enr, hotK } = source;
  // Refuses a source whose hot state is not above its cold one.
  if (hasLevel(source)) sourceAt(padded, frequencyHz);

  const behindSource = image?.imageRatio ? imageAhead(padded.atSource, frequencyHz, image) : undefined;
  const coldK = loadK('coldK', coldKOf(source), frequencyHz, behindSource);
  let hot: ModelSource['hot'] = {
    hotK: hotK === undefined ? coldK : loadK('hotK', hotK, frequencyHz, behindSource),
    bound: boundOf(setup, 'hotUncertaintyK', frequencyHz),
  };
  if (enr !== undefined) {
    let enrDb = enrDbAt(enr, frequencyHz);
    if (behindSource) {
      const { imageHz, imageRatio } = behindSource;
      const imageExcess = imageRatio * powerRatioFromDb(enrDbAt(enr, imageHz));
      enrDb = dbFromPowerRatio((powerRatioFromDb(enrDb) + imageExcess) / (1 + imageRatio));
    }
    const certifiedDb = columnAt(enr, frequencyHz, (row) => row.uncertaintyDb) ?? source.label?.uncertaintyDb;
    hot = {
      enrDb,
      convention: conventionOf(source),
      bound: boundOf(setup, 'enrUncertaintyDb', frequencyHz, certifiedDb),
    };
  }
  const tabulated = columnAt(enr, frequencyHz, ({ match }) => match && Math.max(match.onMagnitude, match.offMagnitude));
  const labelVswr = enr === undefined ? undefined : source.label?.vswr;
  const reflection = reflectionOf(
    setup,
    'sourceVswr',
    frequencyHz,
    tabulated ?? (labelVswr && reflectionFromVswr(labelVswr)),
  );
  return {
    hot,
    coldK,
    coldBoundK: boundOf(setup, 'coldUncertaintyK', frequencyHz),
    reflection,
    matchChange: matchChangeOf(setup, source, frequencyHz, reflection),
    pads: modelLosses(setup, padded.atSource, feedLossesAt(padded.atSource, source, frequencyHz, image), frequencyHz),
  };
}

import { InputError } from '../../core/errors';
import { sum } from '../../core/statistics';
import type { Warning } from '../../core/warnings';
import { averageRepeats } from '../../noise/repeats';
import { inUnit, type PowerUnit } from '../../setup/power-unit';
import { blankWarnings } from '../blank-levels';
import type { Read, TraceContent } from '../file-content';

/** Sweeps whose mean levels lie this close are repeats, however little they scatter. */
const DRIFT_DB = 0.5;
/** In standard errors of a sweep's mean. A thousand sweeps of one noise span about 6.5. */
const WIDEST_SPREAD = 8;

/** The levels that were read at each frequency, in the order of the sweeps. */
export class Sweeps {
  /** These two are in step, in the order in which the frequencies first came. */
  private readonly frequenciesHz: number[] = [];
  private readonly firstLevelsDb: number[] = [];
  /** By place in those two. A list for every frequency would take most of the memory that one long sweep needs. */
  private readonly repeated = new Map<number, number[]>();
  /** Made only once a frequency fails to rise, because a map takes a third of the time to read one long sweep. */
  private placeByFrequency: Map<number, number> | undefined;
  private readonly blanksHz = new Set<number>();

  /** A bin with no level counts for nothing among the repeats. */
  add(frequencyHz: number, levelDb: number | null): void {
    if (levelDb === null) return void this.blanksHz.add(frequencyHz);
    const place = this.placeOf(frequencyHz);
    if (place === undefined) {
      this.placeByFrequency?.set(frequencyHz, this.frequenciesHz.length);
      this.frequenciesHz.push(frequencyHz);
      this.firstLevelsDb.push(levelDb);
    } else if (!this.repeated.get(place)?.push(levelDb)) {
      this.repeated.set(place, [this.firstLevelsDb[place] ?? NaN, levelDb]);
    }
  }

  private placeOf(frequencyHz: number): number | undefined {
    const lastHz = this.frequenciesHz.at(-1) ?? -Infinity;
    if (frequencyHz === lastHz) return this.frequenciesHz.length - 1;
    if (!this.placeByFrequency && frequencyHz > lastHz) return undefined;
    this.placeByFrequency ??= new Map(this.frequenciesHz.map((eachHz, place) => [eachHz, place]));
    return this.placeByFrequency.get(frequencyHz);
  }

  /** Gives `trace` its points: at each frequency the mean as power, and its scatter if it was read more than once. */
  averageInto(trace: Read<TraceContent>, unit: PowerUnit): Read<TraceContent> {
    const { placeByFrequency } = this;
    const frequenciesHz = placeByFrequency ? [...new Float64Array(this.frequenciesHz).sort()] : this.frequenciesHz;
    const places = frequenciesHz.map((frequencyHz, index) => placeByFrequency?.get(frequencyHz) ?? index);
    const repeats = places.map((place) => this.repeated.get(place)).filter((levelsDb) => levelsDb !== undefined);
    const blankHz = [...this.blanksHz].filter((eachHz) => this.placeOf(eachHz) === undefined).sort((a, b) => a - b);
    const thinnedHz = frequenciesHz.filter((frequencyHz) => this.blanksHz.has(frequencyHz));
    const blanks = blankWarnings(blankHz, blankHz.length + places.length, thinnedHz);
    if (places.length === 0) throw new InputError('there are no rows with a frequency and a level.');
    const means = averageRepeats(repeats).values();
    const points = places.map((place, index) => {
      const frequencyHz = frequenciesHz[index] ?? NaN;
      const mean = this.repeated.has(place) ? means.next().value : undefined;
      if (!mean) return { frequencyHz, powerDbm: this.firstLevelsDb[place] ?? NaN };
      const { powerDbm, relativeError } = mean;
      return { frequencyHz, powerDbm, ...(relativeError !== null && { relativeError }) };
    });
    const most = repeats.reduce((count, { length }) => Math.max(count, length), 0);
    const isEven = repeats.length === places.length && repeats.every(({ length }) => length === most);
    if (most > 1) trace.assumptions.push(`${isEven ? '' : 'Up to '}${most} sweeps averaged as power`);
    const warnings = [
      ...trace.warnings,
      ...blanks,
      ...unlikeWarnings(
        repeats.filter(({ length }) => length === most),
        'sweeps',
      ),
    ];
    return {
      ...trace,
      ...inUnit(unit),
      points,
      ...(blankHz.length > 0 && { blankHz }),
      assumptions: [...new Set(trace.assumptions)],
      warnings,
    };
  }
}

/**
 * How far the mean levels of sweeps lie apart, or null if scatter and a little drift explain it. Each row holds one
 * frequency's level in every sweep. The scatter is what is left after the rows' and the sweeps' means.
 */
export function excessSpreadDb(rows: readonly (readonly number[])[], driftDb = DRIFT_DB): number | null {
  const [first = []] = rows;
  if (first.length < 2) return null;
  const centred = rows.map((row) => {
    const meanDb = sum(row) / row.length;
    return row.map((levelDb) => levelDb - meanDb);
  });
  const offsetsDb = first.map((_, sweep) => sum(centred.map((row) => row[sweep] ?? 0)) / rows.length);
  const squares = sum(centred.map((row) => sum(row.map((levelDb, sweep) => (levelDb - (offsetsDb[sweep] ?? 0)) ** 2))));
  const errorDb = rows.length < 2 ? 0 : Math.sqrt(squares / (rows.length - 1) / (first.length - 1) / rows.length);
  const spreadDb = offsetsDb.reduce((a, b) => Math.max(a, b)) - offsetsDb.reduce((a, b) => Math.min(a, b));
  return spreadDb > Math.max(driftDb, WIDEST_SPREAD * errorDb) ? spreadDb : null;
}

/** Hot and cold sweeps averaged together would give a plausible and wrong power. One frequency cannot show that. */
export function unlikeWarnings(rows: readonly (readonly number[])[], what: 'sweeps' | 'files'): Warning[] {
  const spreadDb = rows.length > 1 ? excessSpreadDb(rows) : null;
  if (spreadDb === null) return [];
  const message = `The ${what} that were averaged differ in level by up to ${spreadDb.toFixed(2)} dB, which is more than their scatter.`;
  return [{ code: 'trace-sweeps-differ', message }];
}

/** A trace with no points yet, from a file that states no settings. */
export const bareTrace = (format: string): Read<TraceContent> => ({
  kind: 'trace',
  format,
  instrument: null,
  settings: { rbwHz: null, vbwHz: null, attenuationDb: null, preamp: null, referenceLevelDbm: null, detector: null },
  points: [],
  assumptions: [],
  warnings: [],
});

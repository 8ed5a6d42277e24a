import type { ResultPoint } from '../../src-shared/solve/point';
import { T0_K, powerRatioFromDb } from '../../src-shared/noise/units';
import type { Figure } from '../../src-shared/setup/figure';
import type { ChartPoint } from '../common/chart';

interface Trace {
  label: string;
  color: string;
  at: (point: ResultPoint) => Pick<ChartPoint, 'y' | 'band'>;
}

/** All that is known of a curve from elsewhere. */
export type Figures = Pick<ResultPoint, 'noiseFigureDb' | 'gainDb'>;

export interface Plot {
  title: string;
  axis: string;
  /** The least range of the axis around a value, so that scatter does not pass for a trend. */
  minSpan: (value: number) => number;
  traces: Trace[];
  /** What an overlay shows here. Without it the plot has none. */
  overlaid?: (figures: Figures) => number | null;
  /** Whose limits are drawn here, and their way from dB to the axis. */
  limited?: { quantity: keyof Figures; convert: (db: number) => number };
}

/** The band is symmetric in dB, so its ends are converted and not its width. */
function banded(valueDb: number | null, boundDb: number | null, convert = (db: number) => db): ReturnType<Trace['at']> {
  if (valueDb === null) return { y: null };
  return {
    y: convert(valueDb),
    band: boundDb === null ? undefined : [convert(valueDb - boundDb), convert(valueDb + boundDb)],
  };
}

function single(title: string, axis: string, minSpan: Plot['minSpan'], at: Trace['at'], color = 'series-1'): Plot {
  return { title, axis, minSpan, traces: [{ label: title, color, at }] };
}

function ofNoiseFigure(title: string, axis: string, minSpan: Plot['minSpan'], convert: (db: number) => number): Plot {
  return {
    ...single(title, axis, minSpan, (point) => banded(point.noiseFigureDb, point.uncertaintyDb, convert)),
    overlaid: ({ noiseFigureDb }) => banded(noiseFigureDb, null, convert).y,
    limited: { quantity: 'noiseFigureDb', convert },
  };
}

const factor = ofNoiseFigure('Noise factor', 'Noise factor', (value) => 0.12 * value, powerRatioFromDb);
const temperature = ofNoiseFigure(
  'Noise temperature',
  'Te (K)',
  (valueK) => 0.12 * (valueK + T0_K),
  (db) => T0_K * (powerRatioFromDb(db) - 1),
);
const yFactor = single(
  'Y factor',
  'Y (dB)',
  () => 0.5,
  (point) => ({ y: point.yDb }),
);
const gain: Plot = {
  ...single(
    'Gain',
    'Gain (dB)',
    () => 2,
    (point) => banded(point.gainDb, point.gainUncertaintyDb),
    'series-2',
  ),
  overlaid: ({ gainDb }) => gainDb,
  limited: { quantity: 'gainDb', convert: (db) => db },
};
const powers: Plot = {
  title: 'Raw powers',
  axis: 'Power (dBm)',
  minSpan: () => 2,
  traces: [
    { label: 'Hot', color: 'series-2', at: (point) => ({ y: point.hotDbm }) },
    { label: 'Cold', color: 'series-1', at: (point) => ({ y: point.coldDbm }) },
  ],
};

/** The choices that a result has numbers for, each with its charts from the top down. */
export function displaysFor(
  { title, short }: Figure,
  hasGain: boolean,
  hasY: boolean,
): { title: string; plots: Plot[] }[] {
  const figure = ofNoiseFigure(
    title,
    `${short} (dB)`,
    () => 0.5,
    (db) => db,
  );
  const alone = [figure, factor, temperature, ...(hasY ? [yFactor] : []), ...(hasGain ? [gain] : []), powers];
  return [
    ...(hasGain ? [{ title: `${title} and gain`, plots: [figure, gain] }] : []),
    ...alone.map((plot) => ({ title: plot.title, plots: [plot] })),
  ];
}

/** A record against time, in words and charts. */
import { formatDuration, formatFixed, formatFrequency } from '../core/quantity';
import { warningText } from '../core/warnings';
import { mainQuantityOf, type RecordQuantity, type RecordResult } from '../history/record/analysis';
import { TARGET_NAMES, type RecordSample } from '../history/record/record';
import { usualStepSeconds } from '../noise/allan';
import { figureOf, planOf } from '../setup/plan';
import type { Reading } from '../setup/run';
import { bandedPoint, type LineChart, type LinePoint } from './chart';
import { sheetOf, type Block, type Fact, type Report } from './report';
import { describeSettings, formatUtc } from './run-facts';

const STEPS_FOR_USUAL = 500;
/** A pause of this many steps breaks the line. */
const GAP_STEPS = 3;

export function quantityTitle({ mode, setup, corrected }: RecordResult): string {
  if (mode === 'power') return 'Power';
  return figureOf(planOf('measurement', setup), corrected).title + (corrected ? '' : ', uncorrected');
}

export function recordTitle(result: RecordResult): string {
  return `${quantityTitle(result)} at ${formatFrequency(result.frequencyHz)}`;
}

function pointsOf(samples: readonly RecordSample[], quantity: RecordQuantity): LinePoint[] {
  const gapSeconds = GAP_STEPS * usualStepSeconds([samples.slice(0, STEPS_FOR_USUAL)]);
  const points: LinePoint[] = [];
  for (const sample of samples) {
    const x = sample.elapsedSeconds;
    if (x - (points.at(-1)?.x ?? x) > gapSeconds) points.push({ x, y: null });
    points.push({ x, y: sample[quantity], flagged: sample.flags.length > 0 });
  }
  return points;
}

export function timeCharts(result: RecordResult): LineChart[] {
  const chartOf = (quantity: RecordQuantity, label: string, unit: string, color: string): LineChart => ({
    x: { title: 'Time (s)', range: [0, Math.max(1, Math.ceil(result.samples.at(-1)?.elapsedSeconds ?? 0))] },
    y: { title: `${label} (${unit})`, minSpan: 0.1 },
    lines: [{ label, color, points: pointsOf(result.samples, quantity) }],
  });
  const unit = result.mode === 'power' ? result.powerUnit : 'dB';
  const main = chartOf(mainQuantityOf(result), quantityTitle(result), unit, 'series-1');
  const { gainTitle } = planOf('measurement', result.setup);
  return result.corrected ? [main, chartOf('gainDb', gainTitle, 'dB', 'series-2')] : [main];
}

/** Within one decade a log axis has evenly spaced labels, which run together at its top. */
function wholeDecades(values: number[], headroomDecades: number): [number, number] {
  const decades = values.map(Math.log10);
  return [10 ** Math.floor(Math.min(...decades)), 10 ** Math.ceil(Math.max(...decades) + headroomDecades)];
}

export function allanChart({ allan }: RecordResult): LineChart | null {
  const points = allan.filter(({ deviationDb }) => deviationDb > 0);
  const [first] = points;
  if (!first || points.length < 2) return null;
  const whiteDb = (tauSeconds: number): number => first.deviationDb * Math.sqrt(first.tauSeconds / tauSeconds);
  return {
    x: {
      title: 'Integration time (s)',
      scale: 'log',
      range: wholeDecades(
        points.map((each) => each.tauSeconds),
        0,
      ),
    },
    y: {
      title: 'Allan deviation (dB)',
      scale: 'log',
      range: wholeDecades(
        points.map((each) => each.deviationDb),
        0.1,
      ),
    },
    bandLabel: 'One standard deviation',
    lines: [
      {
        label: 'Allan deviation',
        color: 'series-3',
        points: points.map(({ tauSeconds, deviationDb, errorDb }) => bandedPoint(tauSeconds, deviationDb, errorDb)),
      },
      {
        label: 'White noise',
        color: 'muted',
        dashed: true,
        points: points.map(({ tauSeconds: x }) => ({ x, y: whiteDb(x) })),
      },
    ],
  };
}

export function describeIntegration({ longestIntegration: best }: RecordResult): string {
  if (!best) return 'There are too few unflagged samples to tell how long it is worth integrating.';
  const time = best.seconds < 10 ? `${Number(best.seconds.toPrecision(2))} s` : formatDuration(best.seconds);
  const scatter = `${Number(best.deviationDb.toPrecision(2))} dB`;
  return best.limitedByDrift
    ? `Integrate for up to ${time}, which gives ${scatter}. Beyond that, drift takes over.`
    : `Integrating for at least ${time} is worthwhile, and gives ${scatter}. A longer record would show the limit.`;
}

export function recordHeadline(result: RecordResult): Fact[] {
  const { samples, flaggedCount, meanNoiseFigureDb, meanGainDb } = result;
  const mean = (label: string, valueDb: number | null): Fact[] =>
    valueDb === null ? [] : [[label, `${formatFixed(valueDb, 3)} dB`]];
  return [
    ['Length', formatDuration(samples.at(-1)?.elapsedSeconds ?? 0)],
    ['Samples', `${samples.length}${flaggedCount > 0 ? `, ${flaggedCount} flagged` : ''}`],
    ...mean('Mean figure', meanNoiseFigureDb),
    ...mean('Mean gain', meanGainDb),
  ];
}

export function stretchTable({ stretches, powerUnit }: RecordResult): Extract<Block, { kind: 'table' }> {
  return {
    kind: 'table',
    title: 'Stretches',
    headings: ['On', 'From (s)', 'To (s)', `Power (${powerUnit})`, 'Y (dB, 95 %)'],
    rows: stretches.map(({ target, fromSeconds, toSeconds, powerDbm, yDb, yUncertaintyDb, problem }) => [
      TARGET_NAMES[target],
      formatFixed(fromSeconds, 1),
      formatFixed(toSeconds, 1),
      formatFixed(powerDbm, 3),
      problem ?? (yDb === null ? '' : `${formatFixed(yDb, 3)} ± ${formatFixed(yUncertaintyDb, 3)}`),
    ]),
  };
}

export function recordReport(result: RecordResult, readings: readonly Reading[]): Report {
  const { id, startedAt, status, setup, instruments, warnings, powerUnit, stretches } = result;
  const allan = allanChart(result);
  const receiver: Fact[] = instruments
    ? [
        ['Receiver', instruments.receiver.identity],
        ['Settings', describeSettings(instruments.receiver.settings)],
      ]
    : [];
  const power = { dBm: 'power_dbm', 'dBm/Hz': 'power_dbm_per_hz', dBFS: 'power_dbfs', dB: 'power_db' }[powerUnit];
  return {
    title: setup.dut?.name || 'Record against time',
    subtitle: recordTitle(result),
    fileName: `record-${startedAt.slice(0, 10)}-${id.slice(0, 8)}`,
    dated: startedAt,
    banners: [
      ...(result.simulated ? ['SIMULATED: these readings came from the simulator.'] : []),
      ...(status === 'complete' ? [] : [`This record is not complete (${status}).`]),
    ],
    verdict: null,
    headline: recordHeadline(result),
    charts: [...timeCharts(result), ...(allan ? [allan] : [])],
    left: [{ kind: 'facts', title: 'Record', rows: [['Started', formatUtc(startedAt)], ...receiver] }],
    right: [{ kind: 'notes', title: 'Findings', rows: [describeIntegration(result), ...warnings.map(warningText)] }],
    below: stretches.length > 0 ? [stretchTable(result)] : [],
    footer: `Record ${id}`,
    sheets: [
      sheetOf('Samples', result.samples, {
        elapsed_seconds: (sample) => sample.elapsedSeconds,
        [power]: (sample) => sample.powerDbm,
        [result.corrected ? 'noise_figure_db' : 'uncorrected_noise_figure_db']: (sample) => sample.noiseFigureDb,
        gain_db: (sample) => sample.gainDb,
        flags: (sample) => sample.flags.join(' '),
        simulated: () => result.simulated,
      }),
      sheetOf('Allan deviation', result.allan, {
        tau_seconds: (point) => point.tauSeconds,
        deviation_db: (point) => point.deviationDb,
        error_db: (point) => point.errorDb,
      }),
      sheetOf('Stretches', stretches, {
        target: (stretch) => stretch.target,
        from_seconds: (stretch) => stretch.fromSeconds,
        to_seconds: (stretch) => stretch.toSeconds,
        [power]: (stretch) => stretch.powerDbm,
        y_db: (stretch) => stretch.yDb,
        y_uncertainty_db: (stretch) => stretch.yUncertaintyDb,
        problem: (stretch) => stretch.problem,
      }),
      sheetOf('Raw readings', readings, {
        elapsed_seconds: (reading) => reading.elapsedSeconds,
        state: (reading) => reading.state,
        [power]: (reading) => reading.powerDbm,
        integration_seconds: (reading) => reading.integrationSeconds,
        relative_error: (reading) => reading.relativeError,
        overload: (reading) => reading.overload,
      }),
    ],
    document: result,
  };
}

import { limitDbAt, limitOutline, type LimitLine, type LimitSide } from '../setup/limits';
import { figureOf, planOf } from '../setup/plan';
import { frequencyUnit } from '../core/quantity';
import type { Line, LineChart, LinePoint } from './report';
import type { RunDocument } from './run-document';

const LIMIT_TITLES = { upper: 'Upper limit', lower: 'Lower limit' } as const;
/** A sweep that spans this ratio, with half of its points in the first tenth, is drawn on a log axis. */
const LOG_RATIO = 100;
const LOG_SAMPLES = 100;

/** Cut to the span, with its steps and gaps. `extraHz` lets a sloping line bend as it must on a log axis. */
function limitPoints(
  line: LimitLine,
  side: LimitSide,
  startHz: number,
  stopHz: number,
  extraHz: number[],
): LinePoint[] {
  const at = (x: number): LinePoint => ({ x, y: limitDbAt(line, side, x) });
  const rows = limitOutline(line, side, startHz, stopHz).map(({ frequencyHz, valueDb }) => ({
    x: frequencyHz,
    y: valueDb,
  }));
  const between = extraHz.filter((x) => rows.every((row) => row.x !== x)).map(at);
  return [...rows, ...between].sort((a, b) => a.x - b.x);
}

export function runCharts(document: RunDocument): LineChart[] {
  const { kind, setup } = document;
  const plan = planOf(kind, setup);
  const points = [...document.points].sort((a, b) => a.frequencyHz - b.frequencyHz);
  const [startHz = 0, middleHz = 0, stopHz = 0] = [0, points.length >> 1, -1].map((at) => points.at(at)?.frequencyHz);
  const isLog = stopHz >= LOG_RATIO * startHz && middleHz < stopHz / 10;
  const extraHz = Array.from(
    { length: isLog ? LOG_SAMPLES - 1 : 0 },
    (_, index) => startHz * (stopHz / startHz) ** ((index + 1) / LOG_SAMPLES),
  );
  const [exponent, unit] = frequencyUnit(isLog ? middleHz : stopHz);
  const plots = [
    ['noiseFigureDb', 'uncertaintyDb', figureOf(plan, document.corrected).title],
    ['gainDb', 'gainUncertaintyDb', plan.gainTitle],
  ] as const;

  return plots
    .filter(([quantity]) => quantity === 'noiseFigureDb' || points.some((point) => point[quantity] !== null))
    .map(([quantity, uncertainty, label]) => {
      const measured = points.map(({ frequencyHz, flags, [quantity]: y, [uncertainty]: bar }): LinePoint => ({
        x: frequencyHz,
        y,
        flagged: flags.length > 0,
        band: y !== null && bar !== null ? [y - bar, y + bar] : undefined,
      }));
      const limits = (['upper', 'lower'] as const).flatMap((side): Line[] => {
        const line = kind === 'measurement' && points.length > 0 ? setup.limits?.[quantity]?.[side] : undefined;
        if (line === undefined) return [];
        return [{ label: LIMIT_TITLES[side], limit: side, points: limitPoints(line, side, startHz, stopHz, extraHz) }];
      });
      return {
        kind: 'lines',
        title: `${label} (dB)`,
        xTitle: `${plan.conversion ? 'Input frequency' : 'Frequency'} (${unit})`,
        xScale: isLog ? 'log' : 'linear',
        lines: [{ label, points: measured }, ...limits].map((line) => ({
          ...line,
          points: line.points.map((point) => ({ ...point, x: point.x / 10 ** exponent })),
        })),
      };
    });
}

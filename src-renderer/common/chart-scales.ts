import type { ChartOptions } from 'chart.js';
import { ticksOf, type Axes, type LaidAxis } from '../../src-shared/reports/chart-layout';

/** Stacked charts line up at this width. It grows only where long labels would run into the title. */
const Y_AXIS_WIDTH_PX = 76;
/** Of the width that Chart.js asks for, this much is padding that can be spared. */
const SPARE_WIDTH_PX = 6;
/** Closer ticks would be thinned by Chart.js, which can take the zero line away. */
const LEAST_Y_PITCH_PX = 24;
const TICK_PITCH_PX = { x: 90, y: 40, perLetter: 10 };
const TICK_GAP_PX = { x: 16, y: 3 };
const TICK_COUNTS = { least: 4, most: 12 };
/** A longer title would be cut off beside a low chart. */
const MAX_UPRIGHT_LETTERS = 18;

type Scales = NonNullable<ChartOptions<'line'>['scales']>;

/** A layout's axes as Chart.js takes them. `token` gives a colour of the theme. */
export function scalesOf({ x, y }: Axes, token: (name: string) => string): Scales {
  const color = token('muted');
  const scaleOf = (axis: LaidAxis, text: string[], side: 'x' | 'y'): Scales[string] => {
    const { scale, range, format } = axis;
    const pitchPx = Math.max(TICK_PITCH_PX[side], TICK_PITCH_PX.perLetter * (format?.(range[1]).length ?? 0));
    let labels = new Map<number, string>();
    return {
      type: scale === 'log' ? 'logarithmic' : 'linear',
      min: range[0],
      max: range[1],
      bounds: 'data',
      title: { display: axis.title !== '', text, color, padding: 2 },
      grid: { color: token('grid') },
      border: { color: token('line') },
      afterBuildTicks(built) {
        const room = Math.round((side === 'x' ? built.width : built.height) / pitchPx);
        let count = Math.min(Math.max(room, TICK_COUNTS.least), TICK_COUNTS.most);
        let ticks = ticksOf(axis, count);
        while (side === 'y' && scale === 'linear' && count > 2 && ticks.length * LEAST_Y_PITCH_PX > built.height)
          ticks = ticksOf(axis, --count);
        labels = new Map(ticks.map(({ value, label }) => [value, label]));
        built.ticks = ticks.map(({ value }) => ({ value }));
      },
      ...(side === 'y' && {
        afterFit: (fitted) => (fitted.width = Math.max(Y_AXIS_WIDTH_PX, fitted.width - SPARE_WIDTH_PX)),
      }),
      ticks: {
        color,
        // Skipping would take a log axis's decades with the ticks between them.
        autoSkip: scale === 'linear',
        autoSkipPadding: TICK_GAP_PX[side],
        maxRotation: 0,
        callback: (value) => labels.get(Number(value)) ?? '',
      },
    };
  };
  return { x: scaleOf(x, [x.title], 'x'), y: scaleOf(y, wrapped(y.title), 'y') };
}

function wrapped(title: string): string[] {
  const at = title.length > MAX_UPRIGHT_LETTERS ? title.lastIndexOf(' ', title.length * 0.6) : -1;
  return at < 0 ? [title] : [title.slice(0, at), title.slice(at + 1)];
}

import { MAX_IMPORTED_POINTS, type Reading, type SourceState } from '../../setup/run';
import { InputError } from '../../core/errors';
import type { Warning } from '../../core/warnings';
import { formatFrequency, formatSpan } from '../../core/quantity';
import type { TraceContent } from '../file-content';

type Trace = TraceContent & { warnings?: readonly Warning[] };
type Titled = [title: string, trace: Trace];

export interface Traces {
  cold: Trace;
  hot: Trace;
  calCold?: Trace | undefined;
  calHot?: Trace | undefined;
}

export interface TraceReadings {
  readings: Reading[];
  calibrationReadings: Reading[] | null;
  warnings: Warning[];
}

/** Files round their frequencies, so grids agree if they do to this part of a step. */
const SAME_GRID = 0.01;

const known = <Value>(value: Value | null, show: (value: Value) => string): string | null =>
  value === null ? null : show(value);

const COMPARED: Record<string, (trace: Trace) => string | null> = {
  instrument: ({ instrument }) => instrument,
  bandwidth: ({ settings }) => known(settings.rbwHz, formatFrequency),
  'video bandwidth': ({ settings }) => known(settings.vbwHz, formatFrequency),
  attenuation: ({ settings }) => known(settings.attenuationDb, (valueDb) => `${valueDb} dB`),
  preamplifier: ({ settings }) => known(settings.preamp, (isOn) => (isOn ? 'on' : 'off')),
  'reference level': ({ settings }) => known(settings.referenceLevelDbm, (levelDbm) => `${levelDbm} dBm`),
  detector: ({ settings }) => settings.detector,
};

/** Two saved traces give the system's noise figure. With the calibration's two they give the DUT's, and its gain. */
export function readingsFromTraces({ cold, hot, calCold, calHot }: Traces): TraceReadings {
  if (!calCold !== !calHot) throw new InputError('A calibration needs both its cold trace and its hot trace.');
  if (cold.points.length > MAX_IMPORTED_POINTS)
    throw new InputError(`The cold trace has ${cold.points.length} points; a measurement has at most 100,001.`);
  const traces: Titled[] = [
    ['cold', cold],
    ['hot', hot],
  ];
  if (calCold && calHot) traces.push(['calibration cold', calCold], ['calibration hot', calHot]);
  for (const other of traces.slice(1)) checkGrid(cold, other);
  const warnings = [...settingWarnings(traces), ...ownWarnings(traces)];
  if (!cold.points.some(({ frequencyHz }) => frequencyHz > 0))
    throw new InputError('The traces have no point above 0 Hz.');
  if (cold.points[0]?.frequencyHz === 0)
    warnings.push({ code: 'trace-zero-hertz', message: 'The point at 0 Hz is left out.' });

  const readingsOf = (pair: Record<SourceState, Trace>): Reading[] =>
    cold.points.flatMap(({ frequencyHz }, index) =>
      frequencyHz === 0
        ? []
        : (['cold', 'hot'] as const).map((state) => ({
            frequencyHz,
            state,
            powerDbm: pair[state].points[index]?.powerDbm ?? NaN,
            integrationSeconds: null,
            elapsedSeconds: null,
            relativeError: null,
            overload: false,
          })),
    );
  return {
    readings: readingsOf({ cold, hot }),
    calibrationReadings: calCold && calHot ? readingsOf({ cold: calCold, hot: calHot }) : null,
    warnings,
  };
}

function checkGrid({ points }: Trace, [title, other]: Titled): void {
  const refuse = (here: string, there: string): never => {
    throw new InputError(
      `The cold trace has ${here}, but the ${title} trace has ${there}. Save every trace with the same span and number of points.`,
    );
  };
  const describe = (rows: Trace['points']): string =>
    `${rows.length} ${rows.length === 1 ? 'point' : 'points'} (${formatSpan(rows[0]?.frequencyHz ?? 0, rows.at(-1)?.frequencyHz ?? 0)})`;
  if (points.length !== other.points.length) refuse(describe(points), describe(other.points));
  points.forEach(({ frequencyHz }, index) => {
    const otherHz = other.points[index]?.frequencyHz ?? NaN;
    const neighbour = points[index - 1] ?? points[index + 1];
    const slackHz = neighbour ? SAME_GRID * Math.abs(neighbour.frequencyHz - frequencyHz) : 1;
    if (Math.abs(otherHz - frequencyHz) > slackHz)
      refuse(`point ${index + 1} at ${formatFrequency(frequencyHz)}`, `it at ${formatFrequency(otherHz)}`);
  });
}

function settingWarnings(traces: readonly Titled[]): Warning[] {
  return Object.entries(COMPARED).flatMap(([setting, valueOf]) => {
    const stated = traces.flatMap(([title, trace]) =>
      valueOf(trace) === null ? [] : [{ title, value: valueOf(trace) }],
    );
    const [first] = stated;
    const other = stated.find(({ value }) => value?.toLowerCase() !== first?.value?.toLowerCase());
    if (!first || !other) return [];
    const message = `The ${setting} is ${first.value} in the ${first.title} trace but ${other.value} in the ${other.title} trace, which can falsify the result. Save every trace with the same settings.`;
    return [{ code: 'trace-settings-differ', message }];
  });
}

/** Each file's warnings, once each, with the traces that they apply to. */
function ownWarnings(traces: readonly Titled[]): Warning[] {
  const codes = new Map(
    traces.flatMap(([, { warnings = [] }]) => warnings.map(({ code, message }) => [message, code])),
  );
  return [...codes].map(([message, code]) => {
    const titles = traces
      .filter(([, { warnings }]) => warnings?.some((each) => each.message === message))
      .map(([title]) => title);
    const which = titles.length === traces.length ? 'every trace' : `the ${titles.join(' and the ')} trace`;
    return { code, message: `In ${which}: ${message}` };
  });
}

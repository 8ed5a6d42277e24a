import type { DecimalMark } from '../../core/decimal-text';
import { InputError, inContext } from '../../core/errors';
import { formatFrequency } from '../../core/quantity';
import type { Read, ReadOptions, TraceContent } from '../file-content';
import type { Layout } from '../table-layout';
import { eachRow } from '../table-rows';
import { quantityAt } from '../numbers';
import { rowsOf } from '../rows';
import { Fields, fitnessWarnings, settingsOf } from './fields';
import { levelConverter, meanPowerDbm } from './levels';
import { DEFAULT_UNIT, type TraceSource } from './source';

const DEFAULT_IMPEDANCE_OHM = 50;
/** A first column with no unit that stays below this is time, or is not in hertz. */
const LOWEST_CREDIBLE_HZ = 9000;

export function readSource(source: TraceSource, options: ReadOptions): Read<TraceContent> {
  const { levelColumn, position, count, instrument } = source;
  const decimalMark = markOfLevels(source) ?? options.decimalMark;
  const fields = new Fields(source.fields, position, count, decimalMark);
  const layout = ownRows(source, fields.number('count'));
  const trace: Read<TraceContent> = {
    kind: 'trace',
    format: layout.format,
    instrument,
    settings: settingsOf(fields),
    points: [],
    assumptions: [],
    warnings: fitnessWarnings(fields),
  };
  const levelAt = levelReader(source, fields, trace.assumptions);
  const centreHz = zeroSpanCentreHz(source, fields);
  if (centreHz === null) {
    eachRow(
      layout,
      [levelColumn],
      { ...options, ...(decimalMark && { decimalMark }) },
      trace,
      ({ line, cells }, frequencyHz, mark) =>
        trace.points.push({ frequencyHz, powerDbm: levelAt(line, cells[levelColumn] ?? '', mark) }),
      source.frequencyUnit,
    );
  } else {
    for (const { line, cells } of rowsOf(layout.text, layout.delimiter)) {
      if (line >= layout.first.line)
        trace.points.push({
          frequencyHz: centreHz,
          powerDbm: levelAt(line, cells[levelColumn] ?? '', decimalMark ?? 'point'),
        });
    }
  }

  const [declared, found] = [fields.number('count'), trace.points.length];
  if (declared !== null && declared !== found) {
    const message = `The file declares ${declared} points but holds ${found}${found < declared ? ', so it was cut short' : ''}.`;
    trace.warnings.push({ code: 'file-row-count', message });
  }
  const [first] = trace.points.sort((a, b) => a.frequencyHz - b.frequencyHz);
  if (!first) throw new InputError('there are no rows with a frequency and a level.');
  if (source.frequencyUnit === DEFAULT_UNIT && (trace.points.at(-1)?.frequencyHz ?? 0) < LOWEST_CREDIBLE_HZ)
    throw new InputError('the first column has no unit and is too small for hertz. Save the trace with its settings.');
  if (found > 1 && first.frequencyHz === trace.points.at(-1)?.frequencyHz) {
    trace.assumptions.push(`Zero span: ${found} levels averaged as power, at ${formatFrequency(first.frequencyHz)}`);
    trace.points = [{ ...first, powerDbm: meanPowerDbm(trace.points.map(({ powerDbm }) => powerDbm)) }];
  }
  return trace;
}

/** No level has thousands, so its mark is the decimal one, even in `-90,125`. */
function markOfLevels({ layout, levelColumn }: TraceSource): DecimalMark | undefined {
  for (const { line, cells } of rowsOf(layout.text, layout.delimiter)) {
    if (line < layout.first.line) continue;
    const mark = /^\W?\d{0,3}([.,])\d+(?![\d.,])/.exec(cells[levelColumn] ?? '')?.[1];
    if (mark) return mark === ',' ? 'comma' : 'point';
  }
  return undefined;
}

/** The text up to the end of this trace. A file that was cut short loses the row that the cut went through. */
function ownRows({ layout, endLine, levelColumn }: TraceSource, declared: number | null): Layout {
  const { text, first, delimiter } = layout;
  let [line, start] = [1, 0];
  for (let end = text.indexOf('\n'); end >= 0 && line !== endLine; end = text.indexOf('\n', start))
    [line, start] = [line + 1, end + 1];
  const isShort = declared !== null && line - first.line + 1 < declared;
  const isCut = isShort && !/[.,]\d\d/.test(text.slice(start).split(delimiter)[levelColumn] ?? '');
  return endLine !== null || isCut ? { ...layout, text: text.slice(0, start) } : layout;
}

function levelReader(
  source: TraceSource,
  fields: Fields,
  assumptions: string[],
): (line: number, cell: string, mark: DecimalMark) => number {
  const stated = source.levelUnit ?? fields.text('yUnit');
  const impedanceOhm = fields.number('impedance') ?? DEFAULT_IMPEDANCE_OHM;
  const converters = new Map<string, (level: number) => number>();
  const converterFor = (own: string): ((level: number) => number) => {
    const unit = own || (stated ?? 'dBm');
    const convert = levelConverter(unit, impedanceOhm);
    const across = /[va]$|volt/i.test(unit) ? ` across ${impedanceOhm} Ω` : '';
    if (!own && stated === null) assumptions.push('Levels in dBm, though the file names no unit');
    else assumptions.push(/^dbm$/i.test(unit) ? 'Levels in dBm' : `Levels converted to dBm from ${unit}${across}`);
    converters.set(own, convert);
    return convert;
  };
  return (line, cell, mark) => {
    const { value, unit } = quantityAt(line, cell, mark);
    return inContext(`line ${line}`, () => (converters.get(unit) ?? converterFor(unit))(value));
  };
}

/** Null for a sweep over frequency. In zero span the first column is time. */
function zeroSpanCentreHz({ frequencyUnit }: TraceSource, fields: Fields): number | null {
  const [startHz, stopHz] = [fields.frequencyHz('start'), fields.frequencyHz('stop')];
  const isFixed = startHz !== null && startHz === stopHz;
  const isTime = /^([mnuµ]?s|sec\w*)$/i.test(frequencyUnit?.unit ?? '');
  if (!isTime && !isFixed && fields.frequencyHz('span') !== 0) return null;
  const centreHz = fields.frequencyHz('centre') ?? (isFixed ? startHz : null);
  if (centreHz !== null && centreHz > 0 && centreHz <= 1e13) return centreHz;
  throw new InputError('this is a zero-span trace with no centre frequency. Save it with its settings.');
}

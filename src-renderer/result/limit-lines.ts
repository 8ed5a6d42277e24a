import type { SpanHz } from '../../src-shared/history/curves';
import { limitOutline, type Limits } from '../../src-shared/setup/limits';
import type { Series } from '../common/chart';
import type { Plot } from './displays';

const SIDES = [
  ['upper', 'Upper limit'],
  ['lower', 'Lower limit'],
] as const;

/** The limits that apply to a plot, cut to the span, with their steps and gaps. */
export function limitSeries(limits: Limits | undefined, { limited }: Plot, [startHz, stopHz]: SpanHz): Series[] {
  if (!limited) return [];
  return SIDES.map(([side, label]): Series => {
    const line = limits?.[limited.quantity]?.[side];
    return {
      label,
      color: 'text',
      dashed: side === 'lower',
      undotted: startHz < stopHz,
      points: limitOutline(line, side, startHz, stopHz).map(({ frequencyHz, valueDb }) => ({
        x: frequencyHz,
        y: valueDb === null ? null : limited.convert(valueDb),
      })),
    };
  }).filter(({ points }) => points.some(({ y }) => y !== null));
}

import { chainTotals } from '../../../src-shared/design/cascade/friis';
import type { Stage } from '../../../src-shared/design/cascade/schema';
import { twoPortsAt } from '../../../src-shared/design/cascade/stages';
import { formatFrequency } from '../../../src-shared/core/quantity';
import { attempt } from '../../common/attempt';
import { formatCount, formatSigned } from '../../common/format';
import type { CurvePoint } from '../../../src-shared/design/cascade/charts';

/** The prediction at each measured frequency that the stages cover, and how the two differ, in words. */
export function compareWithMeasured(
  stages: readonly Stage[],
  measured: readonly CurvePoint[],
): { predicted: CurvePoint[]; findings: string[] } {
  const pairs = measured.flatMap((point) => {
    const totals = attempt(() => chainTotals(twoPortsAt(stages, point.frequencyHz))).value;
    return totals ? [{ point, predicted: { frequencyHz: point.frequencyHz, ...totals } }] : [];
  });
  const differences = (['noiseFigureDb', 'gainDb'] as const).flatMap((key) => {
    const gaps = pairs.flatMap(({ point: { frequencyHz, flags, [key]: valueDb }, predicted }) =>
      valueDb === null || flags?.length ? [] : [{ frequencyHz, gapDb: valueDb - predicted[key] }],
    );
    const [worst] = gaps.toSorted((a, b) => Math.abs(b.gapDb) - Math.abs(a.gapDb));
    if (!worst) return [];
    const meanDb = gaps.reduce((sumDb, { gapDb }) => sumDb + gapDb, 0) / gaps.length;
    return [
      `${key === 'gainDb' ? 'Gain' : 'Noise figure'}, measured minus predicted: ${formatSigned(meanDb)} dB on average, and at most ${formatSigned(worst.gapDb)} dB, at ${formatFrequency(worst.frequencyHz)}.`,
    ];
  });
  const missed = measured.length - pairs.length;
  const gap = missed > 0 ? [`The stages give no prediction at ${formatCount(missed, 'measured point')}.`] : [];
  return { predicted: pairs.map(({ predicted }) => predicted), findings: [...differences, ...gap] };
}

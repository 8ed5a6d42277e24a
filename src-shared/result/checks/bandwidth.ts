import { formatFrequency } from '../../core/quantity';
import { advising, type Warning } from '../../core/warnings';
import { powerRatioFromDb } from '../../noise/units';
import type { Circumstances, SolvedPoint } from './common';

/** The curve is the passband smeared by the RBW. At two RBWs wide, a rounded passband already reads 0.6 dB low. */
const NARROWEST_IN_RBWS = 2;
/** A lone point this far above both neighbours shows a passband that the sweep has not resolved. */
const LONE_PEAK_RATIO = 10;
const ADVISED_SHARE = 0.1;

/** A receiver averages the DUT over its whole RBW, so a narrower DUT reads low in gain and high in noise figure. */
export function checkBandwidth(
  points: readonly SolvedPoint[],
  { kind, receiver: { rbwHz } }: Circumstances,
): Warning[] {
  const spanHz = (points.at(-1)?.result.frequencyHz ?? 0) - (points[0]?.result.frequencyHz ?? 0);
  if (kind === 'calibration' || rbwHz === undefined || spanHz === 0) return [];
  const rbw = `the RBW of ${formatFrequency(rbwHz)}`;
  const warn = (finding: string, widthHz: number): Warning[] => [
    advising('narrower-than-rbw', `${finding} Try an RBW of ${formatFrequency(advisedHz(widthHz))}.`),
  ];
  if (spanHz < rbwHz) return warn(`The sweep spans ${formatFrequency(spanHz)}, which is less than ${rbw}.`, spanHz);

  const passband = passbandOf(points);
  if (!passband) return [];
  const { peakHz, widthHz, isLonePeak } = passband;
  if (widthHz < NARROWEST_IN_RBWS * rbwHz) {
    const width = formatFrequency(Number(widthHz.toPrecision(2)));
    const finding = `The gain curve is only ${width} wide around ${formatFrequency(peakHz)}, so the DUT may be narrower than ${rbw}.`;
    return warn(finding, Math.min(widthHz, rbwHz));
  }
  if (!isLonePeak) return [];
  return warn(
    `Only the point at ${formatFrequency(peakHz)} lies in the DUT’s passband, which may be narrower than ${rbw}.`,
    rbwHz,
  );
}

/** The band within 3 dB of the greatest gain. Null unless the sweep shows both of its edges. */
function passbandOf(points: readonly SolvedPoint[]): { peakHz: number; widthHz: number; isLonePeak: boolean } | null {
  const curve = points.map(({ point: { frequencyHz, hot, cold }, receiver, result }) => {
    const excessW = hot ? Math.max(0, hot.powerW - cold.powerW) : 0;
    const gain = receiver ? powerRatioFromDb(result.gainDb ?? -Infinity) : excessW;
    // A point that the calibration does not reach has an unknown gain, and is no edge.
    return { frequencyHz, gain: hot && receiver?.response !== null ? gain : NaN, isSound: result.flags.length === 0 };
  });
  const top = curve.reduce(
    (best, { gain, isSound }, index) => (isSound && gain > (curve[best]?.gain ?? 0) ? index : best),
    -1,
  );
  const peak = curve[top];
  if (!peak) return null;
  const edgeHz = (step: number): number => {
    for (let index = top; ; index += step) {
      const [inner, outer] = [curve[index], curve[index + step]];
      if (!inner || !outer) return NaN;
      if (!(outer.gain < peak.gain / 2)) continue;
      const fraction = (inner.gain - peak.gain / 2) / (inner.gain - outer.gain);
      return inner.frequencyHz + fraction * (outer.frequencyHz - inner.frequencyHz);
    }
  };
  const widthHz = edgeHz(1) - edgeHz(-1);
  if (Number.isNaN(widthHz)) return null;
  const isLonePeak = [curve[top - 1], curve[top + 1]].every((each) => each && each.gain * LONE_PEAK_RATIO < peak.gain);
  return { peakHz: peak.frequencyHz, widthHz, isLonePeak };
}

/** Analyzers step their RBW by 1, 3, 10. */
function advisedHz(widthHz: number): number {
  const mostHz = Math.max(1, ADVISED_SHARE * widthHz);
  const decadeHz = 10 ** Math.floor(Math.log10(mostHz));
  return mostHz >= 3 * decadeHz ? 3 * decadeHz : decadeHz;
}

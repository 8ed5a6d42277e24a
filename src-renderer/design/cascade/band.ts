import type { Cascade, Stage } from '../../../src-shared/design/cascade/schema';
import type { SpanHz } from '../../../src-shared/history/curves';
import { cableSpanHz } from '../../../src-shared/setup/cables';
import type { Sweep } from '../../../src-shared/setup/setup';

const USUAL_POINTS = 101;

function spansOf({ curve, loss }: Stage): Readonly<SpanHz>[] {
  const part = curve ?? loss;
  if (typeof part !== 'object') return [];
  if ('cable' in part) return [cableSpanHz(part.cable)];
  return [[part.points[0]?.frequencyHz ?? 0, part.points.at(-1)?.frequencyHz ?? 0]];
}

/** The band that every table and cable covers, as far as the first mixer. Stages behind it see other frequencies. */
export function sharedSpanHz(stages: readonly Stage[]): SpanHz | undefined {
  const mixerIndex = stages.findIndex(({ mixer }) => mixer);
  const spans = (mixerIndex < 0 ? stages : stages.slice(0, mixerIndex + 1)).flatMap(spansOf);
  const startHz = Math.ceil(Math.max(...spans.map(([lowHz]) => lowHz)));
  const stopHz = Math.floor(Math.min(...spans.map(([, highHz]) => highHz)));
  return spans.length > 0 && startHz <= stopHz ? [startHz, stopHz] : undefined;
}

/** At most one point for each hertz. */
export function sweepOver([startHz, stopHz]: SpanHz, points = USUAL_POINTS): Sweep {
  return { startHz, stopHz, points: Math.min(points > 1 ? points : USUAL_POINTS, Math.floor(stopHz - startHz) + 1) };
}

export function isSweptOver(sweep: Sweep | undefined, spanHz: SpanHz | undefined): boolean {
  return spanHz !== undefined && sweep?.startHz === spanHz[0] && sweep.stopHz === spanHz[1];
}

/** The first curve brings its band with it, and a band that was the stages' own follows them. */
export function sweepForStages(before: Cascade, stages: readonly Stage[]): Sweep | undefined {
  const { sweep, frequencyHz } = before;
  const hasCurve = (each: readonly Stage[]): boolean => each.some(({ curve }) => curve);
  const follows = sweep
    ? isSweptOver(sweep, sharedSpanHz(before.stages))
    : !frequencyHz && hasCurve(stages) && !hasCurve(before.stages);
  const spanHz = follows ? sharedSpanHz(stages) : undefined;
  return spanHz ? sweepOver(spanHz, sweep?.points) : sweep;
}

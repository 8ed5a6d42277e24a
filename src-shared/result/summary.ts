import { computeResult } from './result';
import { PLAIN_FIGURES } from '../setup/figure';
import { isGainSweep, stepOf } from '../setup/gain-sweep';
import { figureOf, planOf } from '../setup/plan';
import type { Run, RunSummary } from '../setup/run';

const SKETCH_POINTS = 24;

/** What the history list shows of a run. Flagged points stay out of the means, and so do all gains but the best. */
export function summarise(run: Run): RunSummary {
  const { points: all, corrected, verdict, bestGains } = computeResult(run);
  const points = bestGains ? all.filter(({ isBestGain }) => isBestGain) : all;
  const trusted = points.filter((point) => point.flags.length === 0);
  const sketchCount = Math.min(SKETCH_POINTS, points.length);
  const plan = planOf(stepOf(run), run.setup);
  return {
    id: run.id,
    status: run.status,
    startedAt: run.startedAt,
    dut: { name: run.setup.dut?.name ?? null, serial: run.setup.dut?.serial ?? null },
    simulated: run.simulated,
    corrected,
    ...(run.imported && { imported: { fileName: run.imported.fileName, format: run.imported.format } }),
    ...(isGainSweep(run) && { gainSweep: true }),
    pointCount: all.length,
    startHz: all[0]?.frequencyHz ?? null,
    stopHz: all.at(-1)?.frequencyHz ?? null,
    ...(plan.figures !== PLAIN_FIGURES && { figureName: figureOf(plan, corrected).short }),
    meanNoiseFigureDb: meanOf(trusted.map((point) => point.noiseFigureDb)),
    meanGainDb: meanOf(trusted.map((point) => point.gainDb)),
    operator: run.setup.operator ?? null,
    verdict,
    revision: run.revision ?? null,
    sketchDb: Array.from({ length: sketchCount }, (_, index) => {
      const point = points[Math.round((index * (points.length - 1)) / Math.max(1, sketchCount - 1))];
      return point?.flags.length === 0 && point.noiseFigureDb !== null ? Number(point.noiseFigureDb.toFixed(3)) : null;
    }),
  };
}

/** The short name of the figure whose mean a summary gives. */
export function figureNameOf({ figureName, corrected }: Pick<RunSummary, 'figureName' | 'corrected'>): string {
  return figureName ?? PLAIN_FIGURES[corrected ? 'corrected' : 'uncorrected'].short;
}

function meanOf(values: readonly (number | null)[]): number | null {
  const present = values.filter((value) => value !== null);
  return present.length === 0 ? null : present.reduce((sum, value) => sum + value, 0) / present.length;
}

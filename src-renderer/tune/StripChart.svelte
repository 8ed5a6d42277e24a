<script lang="ts">
  import type { Axis, Line, LinePoint } from '../../src-shared/reports/chart';
  import LineChart from '../common/LineChart.svelte';
  import { tune } from '../state/tune.svelte';
  import { figureOf, type Plan } from '../../src-shared/setup/plan';

  const SPAN_SECONDS = 60;

  let { plan, corrected }: { plan: Plan; corrected: boolean } = $props();
  const { title } = $derived(figureOf(plan, corrected));
  const x: Axis = { title: 'Time (s)', range: [-SPAN_SECONDS, 0] };
  const bestLine = $derived<Line>({
    label: 'Best',
    color: 'good',
    undotted: true,
    points: [-SPAN_SECONDS, 0].map((x) => ({ x, y: tune.best?.noiseFigureDb ?? null })),
  });

  function pointsOf(quantity: 'noiseFigureDb' | 'gainDb'): LinePoint[] {
    const nowSeconds = tune.samples.at(-1)?.elapsedSeconds ?? 0;
    return tune.samples
      .filter(({ elapsedSeconds }) => elapsedSeconds >= nowSeconds - SPAN_SECONDS)
      .map((sample) => ({ x: sample.elapsedSeconds - nowSeconds, y: sample[quantity], flagged: sample.flagged }));
  }
</script>

<section class="panel" aria-label="Strip chart">
  <LineChart
    label="{title} over the last minute"
    lines={[{ label: title, color: 'series-1', points: pointsOf('noiseFigureDb') }, bestLine]}
    {x}
    y={{ title: `${title} (dB)`, minSpan: 0.2 }}
  />
  {#if corrected}
    <LineChart
      label="Gain over the last minute"
      lines={[{ label: 'Gain', color: 'series-2', points: pointsOf('gainDb') }]}
      {x}
      y={{ title: 'Gain (dB)', minSpan: 0.5 }}
    />
  {/if}
</section>

<style>
  section {
    display: flex;
    flex: 1;
    gap: var(--gap);
  }
</style>

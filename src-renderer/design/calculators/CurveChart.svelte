<script lang="ts">
  import { bestUnit } from '../../../src-shared/core/quantity';
  import type { Curve } from '../../../src-shared/design/calculators/calculator';
  import { frequencyAxis } from '../../../src-shared/reports/chart';
  import LineChart from '../../common/LineChart.svelte';

  let { curve }: { curve: Curve } = $props();

  const largest = $derived(curve.points.reduce((most, { value }) => Math.max(most, Math.abs(value ?? 0)), 0));
  const [exponent, unit] = $derived(bestUnit(largest, curve.unit));
  const points = $derived(
    curve.points.map(({ frequencyHz, value }) => ({
      x: frequencyHz,
      y: value === null ? null : value / 10 ** exponent,
    })),
  );
  const x = $derived(frequencyAxis([points[0]?.x ?? 0, points.at(-1)?.x ?? 0], curve.logarithmic ? 'log' : 'linear'));
</script>

<div class="stack">
  <LineChart
    label="{curve.title} against frequency"
    lines={[{ label: curve.title, undotted: true, points }]}
    {x}
    y={{ title: `${curve.title} (${unit})` }}
  />
</div>

<style>
  div {
    height: 200px;
  }
</style>

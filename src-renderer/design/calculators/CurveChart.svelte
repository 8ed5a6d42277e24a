<script lang="ts">
  import { formatValue, bestUnit } from '../../../src-shared/core/quantity';
  import type { Curve } from '../../../src-shared/design/calculators/calculator';
  import type { Axis } from '../../common/chart';
  import LineChart from '../../common/LineChart.svelte';
  import { thin } from '../../common/thin';

  let { curve }: { curve: Curve } = $props();

  const largest = $derived(curve.points.reduce((most, { value }) => Math.max(most, Math.abs(value ?? 0)), 0));
  const [exponent, unit] = $derived(bestUnit(largest, curve.unit));
  const points = $derived(
    curve.points.map(({ frequencyHz, value }) => ({
      x: curve.logarithmic ? Math.log10(frequencyHz) : frequencyHz,
      y: value === null ? null : value / 10 ** exponent,
    })),
  );
  const decade = (power: number) => (Number.isInteger(power) ? formatValue(10 ** power, 'Hz') : '');
  const x: Axis = $derived({
    title: 'Frequency',
    min: points[0]?.x,
    max: points.at(-1)?.x,
    format: curve.logarithmic ? decade : (frequencyHz) => formatValue(frequencyHz, 'Hz'),
  });
</script>

<div class="stack">
  <LineChart
    label="{curve.title} against frequency"
    series={[{ label: curve.title, color: 'series-1', points: thin(points) }]}
    {x}
    y={{ title: `${curve.title} (${unit})` }}
  />
</div>

<style>
  div {
    height: 200px;
  }
</style>

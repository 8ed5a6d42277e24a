<script lang="ts">
  import type { LineChart as Chart } from '../../../src-shared/reports/chart';
  import Legend from '../../common/Legend.svelte';
  import LineChart from '../../common/LineChart.svelte';

  let { chart }: { chart: Chart } = $props();
  const { x, y, lines, bandLabel } = $derived(chart);
</script>

<div class="stack">
  <LineChart label="{y.title} against {x.title}" {lines} {x} {y} />
  {#if lines.length > 1}<Legend {lines} {bandLabel} />{/if}
</div>

<style>
  div {
    height: 260px;
    gap: 2px;
  }
</style>

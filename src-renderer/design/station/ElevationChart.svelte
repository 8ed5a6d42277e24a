<script lang="ts">
  import type { Station } from '../../../src-shared/design/station/schema';
  import Legend from '../../common/Legend.svelte';
  import LineChart from '../../common/LineChart.svelte';
  import { changingWithElevation, elevationSeries } from './elevation';

  let { station }: { station: Station } = $props();
  const lines = $derived(elevationSeries(station));
</script>

{#if lines.length > 0}
  <section class="panel stack" aria-label="G/T against elevation">
    <div class="row">
      <h2>G/T against elevation</h2>
      <div class="push"><Legend {lines} /></div>
    </div>
    <LineChart
      label="Nominal and usable G/T from 5° to 90° of elevation"
      {lines}
      x={{ title: 'Elevation (°)', range: [0, 90] }}
      y={{ title: 'G/T (dB/K)', minSpan: 1 }}
      markerX={station.elevationDeg}
    />
    <p class="muted">Changing with elevation: {changingWithElevation(station).join(', ')}. All else stays as typed.</p>
  </section>
{/if}

<style>
  section {
    height: 280px;
  }
  p {
    font-size: var(--small);
  }
</style>

<script lang="ts">
  import type { StationResult } from '../../../src-shared/design/station/station';
  import { formatFixed } from '../../../src-shared/core/quantity';
  import Readout from '../../common/Readout.svelte';

  /** Without a result the readouts keep their place, and show no number. */
  let { result }: { result: StationResult | undefined } = $props();
</script>

<div class="panel">
  <Readout
    label="Nominal G/T"
    value={formatFixed(result?.gOverTDbPerK, 2)}
    uncertainty={result?.uncertaintyDb?.toFixed(2)}
    unit="dB/K"
    color="series-1"
  />
  <Readout label="Usable G/T" value={formatFixed(result?.usableGOverTDbPerK, 2)} unit="dB/K" color="series-2" />
  <Readout
    label="System temperature"
    value={formatFixed(result?.systemTemperatureK, 1)}
    uncertainty={result?.uncertaintyK?.toFixed(1)}
    unit="K"
  />
  <Readout label="Rain degradation" value={formatFixed(result?.rain?.degradationDb, 2)} unit="dB" />
</div>

<style>
  div {
    display: grid;
    grid-template-columns: repeat(2, auto);
    gap: 6px 16px;
  }
  @container (min-width: 860px) {
    div {
      grid-template-columns: repeat(4, auto);
    }
  }
</style>

<script lang="ts">
  import type { CascadeResult } from '../../../src-shared/design/cascade/cascade';
  import { formatFixed, formatFrequency } from '../../../src-shared/core/quantity';
  import { formatUncertain } from '../../common/format';
  import Readout from '../../common/Readout.svelte';

  /** Without a result the readouts keep their place, and show no number. */
  let { result }: { result: CascadeResult | undefined } = $props();
  const kelvins = (valueK: number | undefined) =>
    result?.uncertaintyK ? formatUncertain(valueK, result.uncertaintyK) : { value: formatFixed(valueK, 1) };
</script>

<div class="panel">
  <Readout
    label="Noise figure"
    {...formatUncertain(result?.noiseFigureDb, result?.uncertaintyDb)}
    unit="dB"
    color="series-1"
  />
  <Readout label="Gain" {...formatUncertain(result?.gainDb, result?.gainUncertaintyDb)} unit="dB" color="series-2" />
  <Readout label="Noise temperature" {...kelvins(result?.noiseTemperatureK)} unit="K" />
  <Readout label="System temperature" {...kelvins(result?.systemTemperatureK)} unit="K" />
  {#if result?.frequencyHz}<p class="muted">At {formatFrequency(result.frequencyHz)}.</p>{/if}
</div>

<style>
  div {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(190px, 1fr));
    gap: 2px var(--gap);
  }
  p {
    grid-column: 1 / -1;
    font-size: var(--small);
  }
</style>

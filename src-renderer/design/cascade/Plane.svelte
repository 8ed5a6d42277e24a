<script lang="ts">
  import type { CascadeResult } from '../../../src-shared/design/cascade/cascade';
  import { formatFixed } from '../../../src-shared/core/quantity';
  import Select from '../../common/Select.svelte';

  let { result }: { result: CascadeResult } = $props();
  let chosen = $state(0);
  const planes = $derived([
    ...result.stages.map((row) => ({ ...row, title: `Input of ${row.name}` })),
    { title: 'Output of the chain', systemTemperatureK: result.outputTemperatureK, noiseDbm: result.outputNoiseDbm },
  ]);
  const index = $derived(Math.min(chosen, planes.length - 1));
  const plane = $derived(planes[index]);
</script>

<Select
  label="Reference plane"
  value={index}
  options={planes.map(({ title }, place) => [place, title])}
  onchange={(place) => (chosen = place)}
/>
{#if plane}
  <p role="status">
    System temperature there:
    <strong>
      {plane.systemTemperatureK.toLocaleString('en-US', { maximumSignificantDigits: 4 }).replaceAll(',', '\u202f')} K
    </strong>{#if plane.noiseDbm !== null}, or {formatFixed(plane.noiseDbm, 2)} dBm in the bandwidth{/if}.
  </p>
{/if}

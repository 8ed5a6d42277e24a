<script lang="ts">
  import type { SpanHz } from '../../src-shared/history/curves';
  import QuantityInput from './QuantityInput.svelte';

  let { band, onchange }: { band: SpanHz; onchange: (band: SpanHz) => void } = $props();

  function change(startHz: number, stopHz: number) {
    if (startHz > stopHz) throw new Error('The band must not end below its start.');
    onchange([startHz, stopHz]);
  }
</script>

<QuantityInput
  label="Band from"
  dimension="frequency"
  value={band[0]}
  onchange={(startHz) => change(startHz, band[1])}
/>
<QuantityInput label="Band to" dimension="frequency" value={band[1]} onchange={(stopHz) => change(band[0], stopHz)} />

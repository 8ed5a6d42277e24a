<script lang="ts">
  import { formatFixed } from '../../src-shared/core/quantity';

  const WIDTH_PX = 84;
  const HEIGHT_PX = 20;
  /** So that a flat curve looks flat. */
  const LEAST_SPAN_DB = 0.5;

  let { valuesDb }: { valuesDb: readonly (number | null)[] } = $props();
  const knownDb = $derived(valuesDb.filter((each) => each !== null));
  const [lowDb, highDb] = $derived([Math.min(...knownDb), Math.max(...knownDb)]);
  const range = $derived(`Noise figure from ${formatFixed(lowDb, 2)} to ${formatFixed(highDb, 2)} dB`);

  function step(valueDb: number | null, index: number) {
    if (valueDb === null) return '';
    const x = valuesDb.length > 1 ? index / (valuesDb.length - 1) : 0.5;
    const y = 0.5 - (valueDb - (lowDb + highDb) / 2) / Math.max(highDb - lowDb, LEAST_SPAN_DB);
    const at = `${x * WIDTH_PX} ${y * HEIGHT_PX}`;
    // The short stroke shows a point that has no neighbour.
    return typeof valuesDb[index - 1] === 'number' ? `L${at}` : `M${at}h1`;
  }
</script>

{#if knownDb.length > 0}
  <svg role="img" aria-label={range} width={WIDTH_PX} height={HEIGHT_PX}><path d={valuesDb.map(step).join('')} /></svg>
{/if}

<style>
  svg {
    display: block;
    overflow: visible;
    fill: none;
    stroke: var(--series-1);
    stroke-width: 1.75;
    stroke-linecap: round;
    stroke-linejoin: round;
  }
</style>

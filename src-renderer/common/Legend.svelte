<script lang="ts">
  import { lookOf, type Line } from '../../src-shared/reports/chart';

  /** `bandLabel` names the shading around the first line that has one. */
  let { lines, bandLabel }: { lines: readonly Line[]; bandLabel?: string } = $props();
  const entries = $derived(lines.map((line, index) => ({ ...line, ...lookOf(line, index) })));
  const banded = $derived(entries.find(({ points }) => points.some(({ band }) => band)));
</script>

<ul class="row" aria-label="Legend">
  {#each entries as { label, color, isDashed }, index (index)}
    <li><i class:dashed={isDashed} style:color="var(--{color})"></i>{label}</li>
  {/each}
  {#if bandLabel && banded}<li><i class="band" style:color="var(--{banded.color})"></i>{bandLabel}</li>{/if}
</ul>

<style>
  ul {
    justify-content: center;
    margin: 0;
    padding: 0;
    font-size: var(--small);
    list-style: none;
    overflow-wrap: anywhere;
  }
  i {
    display: inline-block;
    width: 22px;
    margin-right: 5px;
    border-top: 2px solid;
    vertical-align: middle;
  }
  .band {
    border-top-width: 10px;
    opacity: 0.25;
  }
  .dashed {
    border-top-style: dashed;
  }
</style>

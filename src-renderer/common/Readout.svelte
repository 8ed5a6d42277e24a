<script lang="ts">
  import Help from './Help.svelte';

  interface Props {
    label: string;
    /** The label is a symbol, such as Rn, and keeps its case. */
    isSymbol?: boolean;
    value: string;
    uncertainty?: string;
    unit: string;
    /** The name of a colour token. */
    color?: string;
    /** Which definition of the quantity this is, and the whole of it for a tooltip. */
    kind?: { name: string; definition: string };
  }
  let { label, isSymbol = false, value, uncertainty, unit, color = 'text', kind }: Props = $props();
</script>

<div role="group" aria-label={label}>
  <div class="caption" class:symbol={isSymbol}>
    {label}
    <Help term={label} />{#if kind}<small title={kind.definition}>{kind.name}</small>{/if}
  </div>
  <strong style:color="var(--{color})">{value}</strong>
  <span class="muted">{uncertainty ? `±${uncertainty} ${unit}` : unit}</span>
</div>

<style>
  .symbol {
    text-transform: none;
  }
  strong {
    font-size: clamp(26px, min(2.7vw, 4.6vh), 52px);
    font-weight: 600;
    letter-spacing: -0.02em;
    line-height: 1.1;
  }
  span {
    font-size: 15px;
  }
  small {
    margin-left: 6px;
    font-size: inherit;
    font-weight: 400;
    letter-spacing: normal;
    text-transform: none;
  }
</style>

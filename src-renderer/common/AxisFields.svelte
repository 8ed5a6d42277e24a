<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Dimension } from '../../src-shared/core/dimensions';
  import type { Range } from '../../src-shared/reports/chart';
  import QuantityInput from './QuantityInput.svelte';

  interface Props {
    title: string;
    dimension: Dimension;
    range: Range;
    /** May throw, to refuse a range. */
    onchange: (range: Range) => void;
    /** Goes beside the two ends. */
    children: Snippet;
  }
  let { title, dimension, range, onchange, children }: Props = $props();

  function change(min: number, max: number) {
    if (min >= max) throw new Error('“From” must be below “To”.');
    onchange([min, max]);
  }
</script>

<fieldset>
  <legend>{title}</legend>
  <div>
    <QuantityInput label="From" {dimension} value={range[0]} onchange={(min) => change(min, range[1])} />
    <QuantityInput label="To" {dimension} value={range[1]} onchange={(max) => change(range[0], max)} />
    <label>{@render children()}</label>
  </div>
</fieldset>

<style>
  legend {
    margin: 0;
    color: var(--text);
    font-size: inherit;
    letter-spacing: normal;
    text-transform: none;
  }
  div {
    display: grid;
    grid-template-columns: 1fr 1fr 96px;
    gap: 8px;
  }
  label {
    display: flex;
    align-items: center;
    align-self: start;
    gap: 4px;
    margin-top: 24px;
  }
</style>

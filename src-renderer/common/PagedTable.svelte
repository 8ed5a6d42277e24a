<script lang="ts" generics="Row">
  import type { Snippet } from 'svelte';
  import Pager from './Pager.svelte';

  const PAGE_ROWS = 100;
  /** No row is lower than this. */
  const ROW_PX = 25;
  const SPARE_ROWS = 4;

  interface Props {
    label: string;
    rows: readonly Row[];
    /** The cells of the heading. */
    head: Snippet;
    /** The cells of a row. */
    cells: Snippet<[Row]>;
    isSelected?: (row: Row) => boolean;
  }
  let { label, rows, head, cells, isSelected }: Props = $props();
  let wantedPage = $state(0);
  const lastPage = $derived(Math.max(0, Math.ceil(rows.length / PAGE_ROWS) - 1));
  const page = $derived(Math.min(wantedPage, lastPage));
  const pageRows = $derived(rows.slice(page * PAGE_ROWS, (page + 1) * PAGE_ROWS));
  let heightPx = $state(0);
  let scrolledPx = $state(0);
  /** A long table is drawn only as far as it is scrolled, because laying out a whole page slows each edit. */
  const drawnCount = $derived(lastPage === 0 ? PAGE_ROWS : Math.ceil((scrolledPx + heightPx) / ROW_PX) + SPARE_ROWS);
</script>

<div class="stack">
  <!-- svelte-ignore a11y_no_noninteractive_tabindex (the keyboard must be able to scroll it) -->
  <div
    class="scroll"
    tabindex="0"
    bind:clientHeight={heightPx}
    onscroll={({ currentTarget }) => (scrolledPx = currentTarget.scrollTop)}
  >
    <table aria-label={label}>
      <thead><tr>{@render head()}</tr></thead>
      <tbody>
        {#each pageRows.slice(0, drawnCount) as row, index (index)}
          <tr class:selected={isSelected?.(row)}>{@render cells(row)}</tr>
        {/each}
      </tbody>
    </table>
    <div style:height="{Math.max(0, pageRows.length - drawnCount) * ROW_PX}px"></div>
  </div>
  <Pager {page} hasNext={page < lastPage} onchange={(next) => (wantedPage = next)} />
</div>

<style>
  .scroll {
    position: relative;
    height: var(--table-height, 20vh);
    min-height: 110px;
    contain: strict;
    overflow: auto;
    overflow-anchor: none;
    resize: vertical;
  }
  tbody :global(th) {
    font-weight: 500;
  }
  /* Headings wrap before a column goes out of sight. */
  thead :global(th) {
    vertical-align: bottom;
    white-space: normal;
  }
</style>

<script lang="ts" generics="Row extends { frequencyHz: number }">
  import { formatFixed, formatFrequency } from '../../src-shared/core/quantity';
  import Help from '../common/Help.svelte';
  import Pager from '../common/Pager.svelte';

  const PAGE_ROWS = 200;

  interface Props {
    label: string;
    rows: readonly Row[];
    /** A column with no value on the page is left out. */
    columns: [title: string, valueOf: (row: Row) => number | undefined, decimals: number][];
  }
  let { label, rows, columns }: Props = $props();
  let wantedPage = $state(0);
  const lastPage = $derived(Math.max(0, Math.ceil(rows.length / PAGE_ROWS) - 1));
  const page = $derived(Math.min(wantedPage, lastPage));
  const shown = $derived(rows.slice(page * PAGE_ROWS, (page + 1) * PAGE_ROWS));
  const filled = $derived(columns.filter(([, valueOf]) => shown.some((row) => valueOf(row) !== undefined)));
</script>

<!-- svelte-ignore a11y_no_noninteractive_tabindex (the keyboard must be able to scroll it) -->
<div tabindex="0">
  <table aria-label={label}>
    <thead>
      <tr>
        <th scope="col">Frequency</th>
        {#each filled as [title] (title)}<th scope="col">{title}&nbsp;<Help term={title} /></th>{/each}
      </tr>
    </thead>
    <tbody>
      {#each shown as row (row.frequencyHz)}
        <tr>
          <th scope="row">{formatFrequency(row.frequencyHz)}</th>
          {#each filled as [title, valueOf, decimals] (title)}<td>{formatFixed(valueOf(row), decimals)}</td>{/each}
        </tr>
      {/each}
    </tbody>
  </table>
</div>
<Pager {page} hasNext={page < lastPage} onchange={(next) => (wantedPage = next)} />

<style>
  div {
    flex: none;
    max-height: 24vh;
    overflow: auto;
  }
  thead th {
    vertical-align: bottom;
    white-space: normal;
  }
  tbody th {
    font-weight: 500;
  }
</style>

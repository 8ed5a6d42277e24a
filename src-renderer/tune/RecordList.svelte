<script lang="ts">
  import type { RecordResponses } from '../../src-shared/api/records';
  import { describeDamage } from '../../src-shared/api/keeping';
  import { formatDuration, formatFrequency } from '../../src-shared/core/quantity';
  import Button from '../common/Button.svelte';
  import EmptyState from '../common/EmptyState.svelte';
  import { formatTime } from '../common/format';
  import Notice from '../common/Notice.svelte';
  import PagedTable from '../common/PagedTable.svelte';
  import SimulatedBadge from '../common/SimulatedBadge.svelte';
  import StatusBadge from '../common/StatusBadge.svelte';
  import { call } from '../host';
  import { bench } from '../state/bench.svelte';
  import { Task } from '../state/task.svelte';
  import { records } from './records.svelte';

  const listing = new Task<RecordResponses['records.list']>();
  $effect(() => {
    void bench.busy;
    void listing.run(() => call('records.list', {}));
  });
</script>

<h1>Records</h1>
{#if listing.error}<Notice tone="danger">{listing.error}</Notice>{/if}
{#if listing.value?.damage.length}<Notice tone="warning">{describeDamage(listing.value.damage)}</Notice>{/if}
{#if listing.value?.rows.length}
  <section class="panel">
    <PagedTable label="Records" rows={listing.value.rows}>
      {#snippet head()}
        <th class="text">Started</th><th class="text">DUT</th><th class="text">Quantity</th><th>Frequency</th><th>
          Length
        </th><th class="text">Status</th>
      {/snippet}
      {#snippet cells(row)}
        <td class="text">
          <Button variant="link" onclick={() => (records.openedId = row.id)}>{formatTime(row.startedAt)}</Button>
        </td>
        <td class="text">{row.name ?? '–'}</td>
        <td class="text">{row.mode === 'power' ? 'Power' : 'Noise figure'}</td>
        <td>{formatFrequency(row.frequencyHz)}</td>
        <td>{formatDuration(row.seconds)}</td>
        <td class="text">
          <StatusBadge status={row.status} />
          {#if row.simulated}<SimulatedBadge />{/if}
        </td>
      {/snippet}
    </PagedTable>
  </section>
{:else if listing.value}
  <EmptyState title="No records yet">Press Record to follow one frequency for up to 24 hours.</EmptyState>
{/if}

<style>
  section {
    --table-height: 60vh;
  }
</style>

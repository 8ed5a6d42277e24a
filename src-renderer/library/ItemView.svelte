<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { LibraryItem } from '../../src-shared/library/items';
  import { formatFixed } from '../../src-shared/core/quantity';
  import FrequencyChart from '../common/FrequencyChart.svelte';
  import Help from '../common/Help.svelte';
  import Notice from '../common/Notice.svelte';
  import Readout from '../common/Readout.svelte';
  import { previewOf } from '../files/preview';
  import { contentOf, KINDS, overdue, TYPE_LENGTH_M } from './describe';
  import { factsOf } from './facts';
  import FrequencyTable from './FrequencyTable.svelte';

  let { item, children }: { item: LibraryItem; children: Snippet } = $props();
  const content = $derived(contentOf(item));
  const late = $derived(overdue(item));
  const quantity = $derived(item.kind === 'source' ? 'ENR' : 'Loss');
  const unit = $derived(item.kind === 'cable-type' ? `dB per ${TYPE_LENGTH_M} m` : 'dB');
</script>

<section class="panel stack" aria-label="Chosen item">
  <div class="row">
    <h2>{item.name}</h2>
    <span class="muted">{KINDS[item.kind].one}</span>
    <div class="row push">{@render children()}</div>
  </div>
  {#if late}<Notice tone="warning">{late.message}</Notice>{/if}
  <dl>
    {#each factsOf(item) as [title, text] (title)}
      <div>
        <dt class="muted">{title} <Help term={title} /></dt>
        <dd class:muted={!text}>{text ?? 'Not given'}</dd>
      </div>
    {/each}
  </dl>
  {#if item.notes}<p class="muted">{item.notes}</p>{/if}
  {#if typeof content === 'number'}
    <Readout label="{quantity} at every frequency" value={formatFixed(content, 2)} unit="dB" />
  {:else}
    <FrequencyChart {...previewOf(content)} {unit} />
    {#if content.kind === 'enr'}
      <FrequencyTable
        label="ENR table"
        rows={content.points}
        columns={[
          ['ENR (dB)', (row) => row.enrDb, 3],
          ['± (dB)', (row) => row.uncertaintyDb, 3],
          ['|Γ| on', (row) => row.match?.onMagnitude, 3],
          ['|Γ| off', (row) => row.match?.offMagnitude, 3],
        ]}
      />
    {:else}
      <FrequencyTable
        label="Loss table"
        rows={content.points}
        columns={[
          [`Loss (${unit})`, (row) => row.lossDb, 3],
          ['|Γ|', (row) => row.reflection, 3],
        ]}
      />
    {/if}
  {/if}
</section>

<style>
  section {
    overflow: auto;
    overflow-wrap: anywhere;
  }
  dl {
    display: flex;
    flex-wrap: wrap;
    gap: 6px 28px;
    margin: 0;
  }
  dt {
    font-size: var(--small);
  }
  dd {
    margin: 0;
  }
  p {
    white-space: pre-wrap;
  }
</style>

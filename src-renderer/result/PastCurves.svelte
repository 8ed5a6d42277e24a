<script lang="ts">
  import { formatSpan } from '../../src-shared/core/quantity';
  import { describedResult } from '../../src-shared/reports/run-document';
  import type { Range } from '../../src-shared/reports/chart';
  import { refuseGainSweep } from '../../src-shared/setup/gain-sweep';
  import Button from '../common/Button.svelte';
  import Field from '../common/Field.svelte';
  import { formatTime } from '../common/format';
  import Notice from '../common/Notice.svelte';
  import { call } from '../host';
  import { Task } from '../state/task.svelte';
  import type { HistoryRow } from '../../src-shared/setup/run';
  import { held } from './held.svelte';

  const MAX_LISTED = 6;
  /** More than are listed, since the run on the chart and any gain sweeps drop out. */
  const MAX_SEARCHED = 50;

  /** `shownId` is the run on the chart, and `spanHz` its span. */
  let { shownId, spanHz }: { shownId: string; spanHz: Range } = $props();
  let text = $state('');
  const found = new Task<HistoryRow[]>();
  const adding = new Task<void>();
  const rows = $derived(found.value?.filter(({ id, gainSweep }) => id !== shownId && !gainSweep).slice(0, MAX_LISTED));

  $effect(() => {
    const filter = { text: text.trim() || undefined, startHz: spanHz[0], stopHz: spanHz[1] };
    void found.run(() => call('history.search', { filter, limit: MAX_SEARCHED, offset: 0 }));
  });

  async function add(id: string) {
    const run = await call('history.get', { id });
    refuseGainSweep(run);
    held.add(run, describedResult(run));
  }
</script>

{#if held.curves.length > 0}
  <ul aria-label="Held curves">
    {#each held.curves as curve (curve)}
      <li>
        <span style:color="var(--{curve.color})">{curve.label}</span>
        <Button variant="link" aria-label="Remove {curve.label}" onclick={() => held.remove(curve)}>Remove</Button>
      </li>
    {/each}
  </ul>
{/if}
<Field label="Find in History">
  {#snippet children(control)}
    <input {...control} type="search" bind:value={text} maxlength="200" placeholder="DUT, serial, note or tag" />
  {/snippet}
</Field>
{#if rows?.length === 0}<p class="muted">No other measurement in this band was found.</p>{/if}
<ul aria-label="Past curves">
  {#each rows ?? [] as { id, dut, startedAt, startHz, stopHz } (id)}
    {@const name = `${[dut.name ?? 'Unnamed DUT', dut.serial].filter(Boolean).join(' ')} · ${formatTime(startedAt)}`}
    <li>
      <span>
        {name}<br /><span class="muted">{formatSpan(startHz ?? 0, stopHz ?? 0)}</span>
      </span>
      <Button variant="link" aria-label="Overlay {name}" onclick={() => adding.run(() => add(id))}>Overlay</Button>
    </li>
  {/each}
</ul>
{#if adding.error ?? found.error}<Notice tone="danger">{adding.error ?? found.error}</Notice>{/if}

<style>
  ul {
    max-height: 220px;
    margin: 0;
    padding: 0;
    overflow-y: auto;
  }
  li {
    display: flex;
    align-items: center;
    justify-content: space-between;
    gap: 8px;
    padding: 2px 3px 2px 0;
    overflow-wrap: anywhere;
  }
</style>

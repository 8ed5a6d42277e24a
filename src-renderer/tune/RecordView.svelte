<script lang="ts">
  import { onMount } from 'svelte';
  import { loadRecord } from '../../src-shared/api/records';
  import { analyseRecord } from '../../src-shared/history/record/analysis';
  import { TARGET_NAMES, type TimeRecord } from '../../src-shared/history/record/record';
  import type { Range } from '../../src-shared/reports/chart';
  import { EXPORT_FORMATS, type ExportFormat } from '../../src-shared/reports/formats';
  import {
    allanChart,
    describeIntegration,
    recordHeadline,
    recordTitle,
    timeCharts,
  } from '../../src-shared/reports/record-report';
  import Button from '../common/Button.svelte';
  import Dialog from '../common/Dialog.svelte';
  import { formatTime } from '../common/format';
  import LineChart from '../common/LineChart.svelte';
  import Notice from '../common/Notice.svelte';
  import SimulatedBadge from '../common/SimulatedBadge.svelte';
  import StatusBadge from '../common/StatusBadge.svelte';
  import WarningList from '../common/WarningList.svelte';
  import ExportMenu from '../files/ExportMenu.svelte';
  import { call } from '../host';
  import { bench } from '../state/bench.svelte';
  import { Task } from '../state/task.svelte';
  import { records } from './records.svelte';
  import Stretches from './Stretches.svelte';

  const REFRESH_MS = 1000;
  /** A long record is redrawn less often, since one more sample would not show. */
  const SAMPLES_PER_REFRESH_MS = 10;

  let { id }: { id: string } = $props();
  const loading = new Task<TimeRecord>();
  const deleting = new Task<void>();
  let isAsking = $state(false);
  let picked = $state.raw<Range>();
  const result = $derived(loading.value && analyseRecord(loading.value));
  const marks = $derived(
    loading.value?.stretches.flatMap(({ target, fromSeconds, toSeconds }) => [
      { label: TARGET_NAMES[target], x: fromSeconds },
      { label: '', x: toSeconds },
    ]),
  );

  const load = () => loading.run(() => loadRecord((from) => call('records.get', { id, from }), loading.value));
  onMount(() => void load());
  $effect(() => {
    if (loading.pending || bench.link !== 'open') return;
    if (loading.value?.status !== 'running' && !(loading.error && bench.busy)) return;
    const waitMs = Math.max(REFRESH_MS, (loading.value?.samples.length ?? 0) / SAMPLES_PER_REFRESH_MS);
    const timer = setTimeout(load, bench.busy ? waitMs : REFRESH_MS / 2);
    return () => clearTimeout(timer);
  });

  // A record sends no event that names its instruments. An ended one may tell of a bench that has changed since.
  $effect(() => {
    const record = loading.value;
    if (record?.status === 'running' && record.instruments) bench.noteInstruments(record.setup, record.instruments);
  });

  async function remove() {
    isAsking = false;
    await call('records.delete', { id });
    Object.assign(records, { openedId: undefined, isListing: true });
  }
</script>

{#each [loading.error, deleting.error].filter(Boolean) as error, index (index)}<Notice tone="danger">
    {error}
  </Notice>{/each}
{#if result}
  {@const allan = allanChart(result)}
  <div class="row">
    <h1>{recordTitle(result)}</h1>
    <StatusBadge status={result.status} />
    {#if result.simulated}<SimulatedBadge />{/if}
    <span class="muted">{[result.setup.dut?.name, formatTime(result.startedAt)].filter(Boolean).join(', ')}</span>
    <span class="push"></span>
    <ExportMenu formats={EXPORT_FORMATS} make={(format: ExportFormat) => call('records.export', { id, format })} />
    <Button disabled={bench.busy || result.status === 'running'} onclick={() => (isAsking = true)}>Delete</Button>
  </div>
  <WarningList warnings={result.warnings} />
  <div class="charts">
    <section class="panel" aria-label="Record">
      <p class="row">
        {#each recordHeadline(result) as [label, value] (label)}<span>
            <span class="muted">{label}</span> <b>{value}</b>
          </span>{/each}
      </p>
      {#each timeCharts(result) as { x, y, lines } (y.title)}
        <LineChart
          label="{y.title} against time"
          {x}
          {y}
          {lines}
          {marks}
          onzoom={result.mode === 'power' ? (range) => (picked = range) : undefined}
        />
      {/each}
    </section>
    <section class="panel" aria-label="Stability">
      <p>{describeIntegration(result)}</p>
      {#if allan}
        <LineChart label="Allan deviation" x={allan.x} y={allan.y} lines={allan.lines} />
        <p class="muted">
          The dashed line is white noise.{result.stretches.length > 0 ? ' Only the marked stretches count.' : ''}
        </p>
      {/if}
    </section>
  </div>
  {#if result.mode === 'power'}<Stretches {result} {picked} onchange={load} />{/if}
{/if}
{#if isAsking}
  <Dialog title="Delete this record?" oncancel={() => (isAsking = false)}>
    <p>Its readings are removed for good.</p>
    {#snippet actions()}
      <Button onclick={() => (isAsking = false)}>Cancel</Button>
      <Button variant="danger" onclick={() => deleting.run(remove)}>Delete for good</Button>
    {/snippet}
  </Dialog>
{/if}

<style>
  .charts {
    display: grid;
    flex: 1;
    grid-template-columns: 2fr 1fr;
    gap: var(--gap);
  }
  section {
    display: flex;
    flex-direction: column;
    gap: 6px;
    min-width: 0;
  }
  p.muted {
    font-size: var(--small);
  }
</style>

<script lang="ts">
  import { transferCalibration } from '../../src-shared/library/derive';
  import type { SourceItem } from '../../src-shared/library/items';
  import { formatSpan } from '../../src-shared/core/quantity';
  import Button from '../common/Button.svelte';
  import Dialog from '../common/Dialog.svelte';
  import { formatTime } from '../common/format';
  import FrequencyChart from '../common/FrequencyChart.svelte';
  import Notice from '../common/Notice.svelte';
  import Select from '../common/Select.svelte';
  import { previewOf } from '../files/preview';
  import { call } from '../host';
  import { Task } from '../state/task.svelte';
  import { sourceFromTable, summaryOf } from './describe';

  const LISTED_MEASUREMENTS = 100;

  let { onderived, oncancel }: { onderived: (item: SourceItem) => void; oncancel: () => void } = $props();
  const runs = new Task<[id: string, title: string][]>();
  const derivation = new Task<SourceItem>();
  let knownId = $state<string>();
  let unknownId = $state<string>();
  const options = $derived([[undefined, 'Choose a run'] as const, ...(runs.value ?? [])]);
  const source = $derived(derivation.pending ? undefined : derivation.value);
  const error = $derived(runs.error ?? derivation.error);

  function titleOf(time: string, what: string, { startHz, stopHz }: { startHz: number | null; stopHz: number | null }) {
    return `${formatTime(time)}: ${what}${startHz && stopHz ? `, ${formatSpan(startHz, stopHz)}` : ''}`;
  }

  void runs.run(async () => [
    ...(await call('calibrations.list', {})).map((run): [string, string] => [
      run.id,
      titleOf(run.finishedAt, `calibration with ${run.sourceName}`, run),
    ]),
    ...(await call('history.list', { limit: LISTED_MEASUREMENTS, offset: 0 }))
      .filter(({ status }) => status === 'complete')
      .map((run): [string, string] => [
        run.id,
        titleOf(run.startedAt, `measurement of ${run.dut.name ?? 'a DUT'}`, run),
      ]),
  ]);

  function choose(known: string | undefined, unknown: string | undefined) {
    [knownId, unknownId] = [known, unknown];
    if (!known || !unknown) return derivation.reset();
    void derivation.run(async () => {
      const [reference, other] = [await call('history.get', { id: known }), await call('history.get', { id: unknown })];
      const table = transferCalibration(reference, other, 'Transferred source');
      return {
        ...sourceFromTable(table, table.name ?? ''),
        convention: other.setup.source.convention,
        notes: `By transfer calibration, from the runs of ${formatTime(reference.startedAt)} and ${formatTime(other.startedAt)}.`,
      };
    });
  }
</script>

<Dialog title="Transfer calibration" {oncancel} wide>
  <p>
    This finds an unknown source’s ENR from a known one. On the Measure screen, calibrate with the known source. Then
    swap the sources, enter a rough ENR for the other, and calibrate again with the same sweep. Two measurements of one
    low-noise amplifier serve too, and scatter less.
  </p>
  {#if runs.value && runs.value.length < 2}
    <Notice>Fewer than two runs are stored. Make them first, then come back here.</Notice>
  {:else}
    <Select label="Run with the known source" {options} value={knownId} onchange={(id) => choose(id, unknownId)} />
    <Select label="Run with the unknown source" {options} value={unknownId} onchange={(id) => choose(knownId, id)} />
  {/if}
  {#if runs.pending || derivation.pending}<p class="muted" role="status">Reading the runs…</p>{/if}
  {#if error}<Notice tone="danger">{error}</Notice>{/if}
  {#if typeof source?.enr === 'object'}
    <p><strong>{source.name}</strong>: {summaryOf(source)}</p>
    <FrequencyChart {...previewOf({ kind: 'enr', ...source.enr })} />
  {/if}
  {#snippet actions()}
    <Button onclick={oncancel}>Cancel</Button>
    <Button variant="primary" disabled={!source} onclick={() => source && onderived(source)}>
      Save as a new source…
    </Button>
  {/snippet}
</Dialog>

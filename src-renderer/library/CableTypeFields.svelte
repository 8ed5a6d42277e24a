<script lang="ts">
  import { readLossFile } from '../../src-shared/formats/table-files';
  import { METRES_PER_FOOT } from '../../src-shared/core/unit-sizes';
  import { fitCable } from '../../src-shared/setup/cables';
  import type { CableType, LossTable } from '../../src-shared/setup/tables';
  import { formatFixed, formatSpan } from '../../src-shared/core/quantity';
  import { attempt } from '../common/attempt';
  import Button from '../common/Button.svelte';
  import FrequencyChart from '../common/FrequencyChart.svelte';
  import Notice from '../common/Notice.svelte';
  import Select from '../common/Select.svelte';
  import FileImport from '../files/FileImport.svelte';
  import { cableCurve } from './describe';

  /** Data sheets round to two or three digits, which explains a miss up to about this. */
  const USUAL_ERROR = 0.05;
  const LENGTHS = [
    [100, '100 metres'],
    [100 * METRES_PER_FOOT, '100 feet'],
    [1, '1 metre'],
    [METRES_PER_FOOT, '1 foot'],
  ] as const;

  let { onchange }: { onchange: (type: CableType | undefined) => void } = $props();
  let points = $state.raw<LossTable['points']>();
  // It has no default: metres taken for feet would give a plausible loss.
  let lengthM = $state<number>();
  let importing = $state(false);
  const fit = $derived(attempt(() => (points && lengthM ? fitCable('', points, lengthM) : undefined)));

  function refit(nextPoints: typeof points, nextLengthM: typeof lengthM) {
    [points, lengthM, importing] = [nextPoints, nextLengthM, false];
    if (points) onchange(fit.value?.type);
  }

  const curve = (rows: LossTable['points']) => rows.map((row) => ({ x: row.frequencyHz, y: row.lossDb }));
</script>

<div class="row entry">
  <Button onclick={() => (importing = true)}>Enter data sheet points…</Button>
  <Select
    label="Their loss is for"
    options={lengthM ? LENGTHS : [[undefined, 'Choose the length'], ...LENGTHS]}
    value={lengthM}
    onchange={(chosen) => refit(points, chosen)}
  />
</div>
{#if fit.error}
  <Notice tone="danger">{fit.error}</Notice>
{:else if fit.value && points && lengthM}
  {@const { type, worstError } = fit.value}
  <Notice tone={worstError > USUAL_ERROR ? 'warning' : 'accent'}>
    From {formatSpan(type.lowestHz, type.highestHz)}, a·√f + b·f misses these points by at most
    {formatFixed(100 * worstError, 1)} %.
    {#if worstError > USUAL_ERROR}Check them for a typing error.{/if}
  </Notice>
  <FrequencyChart
    title="Loss"
    series={[
      { label: 'Data sheet', color: 'series-2', points: curve(points) },
      { label: 'Fit', color: 'series-1', dashed: true, points: curve(cableCurve(type, lengthM).points) },
    ]}
  />
{:else}
  <p class="muted">
    {points ? 'Now choose the length that the data sheet quotes.' : 'Give the loss at two or more frequencies.'}
  </p>
{/if}

{#if importing}
  <FileImport
    title="Data sheet points"
    read={readLossFile}
    onaccept={(table) => refit(table.points, lengthM)}
    oncancel={() => (importing = false)}
  />
{/if}

<style>
  .entry {
    align-items: end;
  }
</style>

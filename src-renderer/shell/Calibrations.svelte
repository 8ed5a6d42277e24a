<script lang="ts">
  import type { CalibrationResponses, CalibrationRow } from '../../src-shared/api/calibrations';
  import { CLOCK_FAULT, formatAge } from '../../src-shared/core/age';
  import { formatSpan } from '../../src-shared/core/quantity';
  import { shortId } from '../../src-shared/result/calibration-note';
  import { setupFieldsSchema } from '../../src-shared/setup/setup';
  import Badge from '../common/Badge.svelte';
  import Button from '../common/Button.svelte';
  import Dialog from '../common/Dialog.svelte';
  import { STATUS_TITLES } from '../common/format';
  import Notice from '../common/Notice.svelte';
  import PagedTable from '../common/PagedTable.svelte';
  import QuantityInput from '../common/QuantityInput.svelte';
  import WarningList from '../common/WarningList.svelte';
  import { call } from '../host';
  import { bench } from '../state/bench.svelte';
  import { calibrationPick } from '../state/calibration-pick.svelte';
  import { calibration } from '../state/calibration.svelte';
  import { Task } from '../state/task.svelte';
  import { workspace } from '../state/workspace.svelte';
  import ReceiverCharts from './ReceiverCharts.svelte';

  const MOST_LISTED = 500;

  let { onclose }: { onclose: () => void } = $props();
  const list = new Task<CalibrationResponses['calibrations.search']>();
  const detail = new Task<CalibrationResponses['calibrations.get']>();
  const retiring = new Task<unknown>();
  let viewedId = $state<string>();
  let doomedId = $state<string>();

  const rows = $derived(list.value?.rows ?? []);
  const used = $derived(calibration.value?.state === 'missing' ? undefined : calibration.value);
  const viewed = $derived(rows.find(({ id }) => id === (viewedId ?? used?.id)) ?? rows[0]);
  const shownId = $derived(viewed?.id);
  const error = $derived(retiring.error ?? list.error ?? detail.error);

  $effect(() => {
    void bench.logRevision;
    const setup = workspace.obstacle ? undefined : workspace.setup;
    void list.run(() => call('calibrations.search', { setup, limit: MOST_LISTED }));
  });
  $effect(() => {
    const id = shownId;
    if (id) void detail.run(() => call('calibrations.get', { id }));
  });

  async function retire(id: string) {
    doomedId = undefined;
    await retiring.run(() => call('calibrations.retire', { id }));
    if (!retiring.error && calibrationPick.id === id) calibrationPick.id = undefined;
    bench.logRevision++;
  }

  function stateOf({ status, retiredAt, misfit }: CalibrationRow) {
    if (retiredAt) return 'Retired';
    if (status !== 'complete') return STATUS_TITLES[status];
    return workspace.obstacle ? 'Complete' : misfit ? 'Does not fit' : 'Fits';
  }
</script>

<Dialog title="Calibrations" wide oncancel={onclose}>
  {#if viewed}
    <PagedTable label="Calibrations" {rows} isSelected={(row) => row === viewed}>
      {#snippet head()}
        {#each ['Calibration', 'Age', 'Set-up', 'Span', 'State'] as title (title)}
          <th scope="col" class="text">{title}</th>
        {/each}
      {/snippet}
      {#snippet cells(row)}
        <th scope="row" class="text">
          <Button variant="link" aria-pressed={row === viewed} onclick={() => (viewedId = row.id)}>
            {shortId(row.id)}
          </Button>
        </th>
        <td class="text">{row.ageSeconds === null ? CLOCK_FAULT : formatAge(row.ageSeconds)}</td>
        <td class="text">{row.setupName || 'Unnamed'}</td>
        <td class="text">{formatSpan(row.startHz, row.stopHz)}</td>
        <td class="text">
          {stateOf(row)}
          {#if row.id === used?.id}<Badge tone="good">{calibrationPick.id ? 'CHOSEN' : 'IN USE'}</Badge>{/if}
          {#if row.simulated}<Badge tone="simulated">SIMULATED</Badge>{/if}
        </td>
      {/snippet}
    </PagedTable>
    {@const { id, misfit, retiredAt } = viewed}
    <div class="row">
      <strong>Calibration {shortId(id)}</strong>
      {#if doomedId === id}
        <span class="push">It will never be chosen again. Its measurements keep it.</span>
        <Button variant="danger" onclick={() => retire(id)}>Retire for good</Button>
        <Button onclick={() => (doomedId = undefined)}>Keep</Button>
      {:else}
        <span class="push"></span>
        <Button
          disabled={Boolean(misfit ?? workspace.obstacle) || id === calibrationPick.id}
          onclick={() => (calibrationPick.id = id)}
        >
          Use this one
        </Button>
        <Button disabled={retiredAt !== null} onclick={() => (doomedId = id)}>Retire…</Button>
      {/if}
    </div>
    {#if misfit}<Notice>{misfit.replace(/(t)he last calibration/i, '$1his calibration')}</Notice>{/if}
    <WarningList warnings={id === used?.id ? used.warnings : viewed.warnings} />
    {#if detail.value?.curves[0]?.points.length}<ReceiverCharts curves={detail.value.curves} />{/if}
  {:else if list.value}
    <p class="muted">There is no calibration yet. Put the noise source on the receiver, and press Calibrate.</p>
  {/if}
  {#if rows.length === MOST_LISTED}<small class="muted">Only the newest {MOST_LISTED} are listed.</small>{/if}
  {#each list.value?.damage ?? [] as message (message)}<Notice tone="warning">{message}</Notice>{/each}
  {#if error}<Notice tone="danger">{error}</Notice>{/if}
  <div class="preamp">
    <QuantityInput
      label="External preamplifier gain"
      placeholder="None"
      schema={setupFieldsSchema.shape.externalPreampGainDb}
      value={workspace.setup.externalPreampGainDb}
      onchange={(externalPreampGainDb) => workspace.update({ externalPreampGainDb })}
      onclear={() => workspace.update({ externalPreampGainDb: undefined })}
    />
    <small class="muted">
      Give this if an amplifier stays ahead of the receiver. Otherwise its gain is taken for a DUT that was left in.
    </small>
  </div>
  {#snippet actions()}
    {#if calibrationPick.id}<Button onclick={() => (calibrationPick.id = undefined)}>Choose automatically</Button>{/if}
    <Button onclick={onclose}>Close</Button>
  {/snippet}
</Dialog>

<style>
  .preamp {
    display: grid;
    grid-template-columns: 190px 1fr;
    gap: 12px;
    align-items: end;
  }
</style>

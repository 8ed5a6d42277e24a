<script lang="ts">
  import { validate } from '../../src-shared/core/validate';
  import type { RecordResult } from '../../src-shared/history/record/analysis';
  import { stretchesSchema, TARGET_NAMES, TARGETS, type Stretch } from '../../src-shared/history/record/record';
  import type { MeasuredStretch } from '../../src-shared/history/record/sky';
  import type { Range } from '../../src-shared/reports/chart';
  import { stretchTable } from '../../src-shared/reports/record-report';
  import Button from '../common/Button.svelte';
  import Notice from '../common/Notice.svelte';
  import QuantityInput from '../common/QuantityInput.svelte';
  import Select from '../common/Select.svelte';
  import { call } from '../host';
  import { navigation } from '../state/navigation.svelte';
  import { stationInbox } from '../state/station-inbox.svelte';
  import { Task } from '../state/task.svelte';

  const OPTIONS = TARGETS.map((each) => [each, TARGET_NAMES[each]] as const);

  /** `picked` is the span last dragged over on the chart. */
  let { result, picked, onchange }: { result: RecordResult; picked?: Range; onchange: () => Promise<void> } = $props();
  const saving = new Task<void>();
  let target = $state<Stretch['target']>('sky');
  // Typing overrides these two until the next drag.
  let fromSeconds = $derived(picked && Math.max(0, Math.round(picked[0])));
  let toSeconds = $derived(picked && Math.max(0, Math.round(picked[1])));
  const table = $derived(stretchTable(result));

  function save(all: readonly Stretch[]) {
    void saving.run(async () => {
      const bare = all.map((each) => ({
        target: each.target,
        fromSeconds: each.fromSeconds,
        toSeconds: each.toSeconds,
      }));
      await call('records.mark', { id: result.id, stretches: validate(stretchesSchema, bare) });
      await onchange();
    });
  }

  function add() {
    if (fromSeconds !== undefined && toSeconds !== undefined)
      save([...result.stretches, { target, fromSeconds, toSeconds }]);
  }

  function send({ target, yDb, yUncertaintyDb }: MeasuredStretch) {
    if (target === 'sky' || yDb === null || yUncertaintyDb === null) return;
    stationInbox.sent = { target, yDb, yUncertaintyDb, frequencyHz: result.frequencyHz, simulated: result.simulated };
    navigation.screen = 'design';
  }
</script>

<section class="panel" aria-label="Stretches">
  <div class="stack">
    <div class="fields">
      <Select label="Antenna on" value={target} options={OPTIONS} onchange={(chosen) => (target = chosen)} />
      <QuantityInput label="From" dimension="time" value={fromSeconds} onchange={(value) => (fromSeconds = value)} />
      <QuantityInput label="To" dimension="time" value={toSeconds} onchange={(value) => (toSeconds = value)} />
      <Button disabled={fromSeconds === undefined || toSeconds === undefined || saving.pending} onclick={add}>
        Mark
      </Button>
    </div>
    {#if saving.error}<Notice tone="danger">{saving.error}</Notice>{/if}
    <p class="muted">
      A drag on the chart fills the times in. Mark cold sky before and after a source, so that drift cancels.
    </p>
  </div>
  {#if result.stretches.length > 0}
    <table>
      <thead>
        <tr>
          {#each table.headings as heading (heading)}<th>{heading}</th>{/each}<th>
            <span class="unseen">Actions</span>
          </th>
        </tr>
      </thead>
      <tbody>
        {#each result.stretches as stretch, index (stretch.fromSeconds)}
          <tr>
            {#each table.rows[index] ?? [] as cell, column (column)}<td>{cell}</td>{/each}
            <td class="actions">
              {#if stretch.yDb !== null && !stretch.problem}
                <Button variant="link" onclick={() => send(stretch)}>Send to Station</Button>
              {/if}
              <Button variant="link" onclick={() => save(result.stretches.filter((each) => each !== stretch))}>
                Remove
              </Button>
            </td>
          </tr>
        {/each}
      </tbody>
    </table>
  {/if}
</section>

<style>
  section {
    display: grid;
    flex: none;
    grid-template-columns: 400px 1fr;
    align-items: start;
    gap: calc(2 * var(--gap));
  }
  .fields {
    display: grid;
    grid-template-columns: 4fr 3fr 3fr auto;
    align-items: end;
    gap: 8px;
  }
  td {
    white-space: normal;
  }
  .actions {
    text-align: right;
    white-space: nowrap;
  }
  p {
    font-size: var(--small);
  }
</style>

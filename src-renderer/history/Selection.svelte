<script lang="ts">
  import { MAX_AT_ONCE } from '../../src-shared/api/history';
  import Button from '../common/Button.svelte';
  import Dialog from '../common/Dialog.svelte';
  import { formatCount } from '../common/format';
  import Notice from '../common/Notice.svelte';
  import { call } from '../host';
  import { bench } from '../state/bench.svelte';
  import { Task } from '../state/task.svelte';
  import { finder } from './finder.svelte';
  import Recompute from './Recompute.svelte';

  interface Outcome {
    message: string;
    undo?: () => void;
  }

  let { shownIds, oncompare }: { shownIds: readonly string[]; oncompare: (ids: string[]) => void } = $props();
  const task = new Task<Outcome>();
  let dialog = $state<'recompute' | 'purge'>();
  const ids = $derived([...finder.selected]);
  const hiddenCount = $derived(ids.filter((id) => !shownIds.includes(id)).length);
  const disabled = $derived(ids.length === 0 || ids.length > MAX_AT_ONCE || task.pending);
  const count = (chosen: readonly string[]) => formatCount(chosen.length, 'measurement');

  function act(work: () => Promise<Outcome>) {
    dialog = undefined;
    void task.run(async () => {
      const outcome = await work();
      finder.selected.clear();
      bench.logRevision++;
      return outcome;
    });
  }

  function move(moved: string[], binned: boolean) {
    act(async () => {
      await call('history.bin', { ids: moved, binned });
      if (!binned) return { message: `Restored ${count(moved)}.` };
      return { message: `Moved ${count(moved)} to the bin.`, undo: () => move(moved, false) };
    });
  }

  function purge(purged: string[]) {
    act(async () => {
      await call('history.purge', { ids: purged });
      return { message: `Deleted ${count(purged)} for good.` };
    });
  }

  function recomputed(revisionIds: string[]) {
    act(() => Promise.resolve({ message: `Recomputed ${count(revisionIds)}. The earlier results are kept.` }));
  }
</script>

{#if shownIds.length > 0 || ids.length > 0}
  <div class="row" role="group" aria-label="Selection">
    {#if finder.inBin}
      <Button {disabled} onclick={() => move(ids, false)}>Restore</Button>
      <Button {disabled} onclick={() => (dialog = 'purge')}>Delete for good…</Button>
    {:else}
      <Button variant="primary" disabled={disabled || ids.length < 2} onclick={() => oncompare(ids)}>Compare</Button>
      <Button {disabled} onclick={() => (dialog = 'recompute')}>Recompute…</Button>
      <Button {disabled} onclick={() => move(ids, true)}>Delete</Button>
    {/if}
    <span class="muted" aria-live="polite">
      {#if ids.length === 0}
        Tick measurements to select them. Shift selects a range.
      {:else}
        {ids.length} selected{hiddenCount > 0 ? `, ${hiddenCount} not shown` : ''}.
        {#if ids.length > MAX_AT_ONCE}The most at once is {MAX_AT_ONCE}.{/if}
      {/if}
    </span>
    {#if ids.length > 0}<Button variant="link" onclick={() => finder.selected.clear()}>Select none</Button>{/if}
  </div>
{/if}
{#if task.error}
  <Notice tone="danger">{task.error}</Notice>
{:else if task.value}
  {@const { message, undo } = task.value}
  <Notice>
    {message}
    {#snippet action()}
      <!-- The button that was pressed is now disabled, so the keyboard carries on from here. -->
      {#key task.value}<div class="row" {@attach (row) => row.querySelector('button')?.focus()}>
          {#if undo}<Button variant="link" onclick={undo}>Undo</Button>{/if}
          <Button variant="link" onclick={() => task.reset()}>Dismiss</Button>
        </div>{/key}
    {/snippet}
  </Notice>
{/if}

{#if dialog === 'recompute'}
  <Recompute {ids} ondone={recomputed} oncancel={() => (dialog = undefined)} />
{:else if dialog === 'purge'}
  <Dialog title="Delete {count(ids)} for good?" oncancel={() => (dialog = undefined)}>
    <p>The raw readings, notes and every revision go too. This cannot be undone.</p>
    {#snippet actions()}
      <Button onclick={() => (dialog = undefined)}>Cancel</Button>
      <Button variant="danger" onclick={() => purge(ids)}>Delete for good</Button>
    {/snippet}
  </Dialog>
{/if}

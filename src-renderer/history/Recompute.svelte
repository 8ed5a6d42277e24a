<script lang="ts">
  import type { Fix } from '../../src-shared/history/fix';
  import type { Run } from '../../src-shared/setup/run';
  import Button from '../common/Button.svelte';
  import Dialog from '../common/Dialog.svelte';
  import Field from '../common/Field.svelte';
  import { formatCount } from '../common/format';
  import Notice from '../common/Notice.svelte';
  import WorkProgress from '../files/WorkProgress.svelte';
  import { call } from '../host';
  import { Task } from '../state/task.svelte';
  import FixFields from './FixFields.svelte';
  import FixPreview from './FixPreview.svelte';
  import { previewOf } from './preview';

  const MAX_PREVIEWED = 20;

  interface Props {
    ids: string[];
    /** A fix that was made elsewhere, and needs only its reason. */
    given?: Fix;
    ondone: (revisionIds: string[]) => void;
    oncancel: () => void;
  }
  let { ids, given, ondone, oncancel }: Props = $props();
  const runs = new Task<Run[]>();
  const saving = new Task<string[]>();
  let typed = $state.raw<Fix>({});
  let reason = $state('');
  let form = $state<HTMLElement>();
  const fix = $derived(given ?? typed);
  const sources = $derived(runs.value?.map(({ setup }) => setup.source) ?? []);
  const previews = $derived(runs.value?.map((run) => previewOf(run, fix)) ?? []);
  const obstacle = $derived.by(() => {
    if (runs.pending) return 'Reading…';
    if (saving.pending) return 'Saving…';
    if (previews.some(({ after }) => after.error)) return 'The fix does not suit every measurement.';
    const isPartial = ids.length > MAX_PREVIEWED && Object.keys(fix).length > 0;
    if (!isPartial && !previews.some(({ after }) => after.value?.changed)) return 'Nothing has been changed yet.';
    return reason.trim() ? undefined : 'Give a reason.';
  });

  $effect(() => {
    void runs.run(() => Promise.all(ids.slice(0, MAX_PREVIEWED).map((id) => call('history.get', { id }))));
  });

  async function save() {
    await saving.run(async () => {
      if (form?.querySelector('[aria-invalid="true"]')) throw new Error('Correct the field that is marked first.');
      return (await call('history.recompute', { ids, fix, reason })).map(({ id }) => id);
    });
    if (saving.value) ondone(saving.value);
  }
</script>

<Dialog wide title={given ? 'Save as a revision' : `Recompute ${formatCount(ids.length, 'measurement')}`} {oncancel}>
  <p class="muted">
    The result is worked out again from the raw readings, as a new revision. The original never changes.
  </p>
  {#if !given}<div class="stack" bind:this={form}>
      <FixFields {sources} onchange={(changed) => (typed = changed)} />
    </div>{/if}
  {#if previews.length > 0}<FixPreview {previews} />{/if}
  {#if ids.length > MAX_PREVIEWED}
    <p class="muted">
      These are the first {MAX_PREVIEWED}. If the fix does not suit all {ids.length}, none is changed.
    </p>
  {/if}
  <Field label="Reason">
    {#snippet children(control)}
      <input {...control} bind:value={reason} required maxlength="2000" placeholder="Kept with the revision" />
    {/snippet}
  </Field>
  {#if saving.pending}<WorkProgress afterMs={300} />{/if}
  {#if runs.error ?? saving.error}<Notice tone="danger">{runs.error ?? saving.error}</Notice>{/if}
  {#snippet actions()}
    <span class="muted">{obstacle}</span>
    <Button onclick={oncancel}>Cancel</Button>
    <Button variant="primary" disabled={!!obstacle || saving.pending || !!saving.value} onclick={save}>
      {ids.length > 1 ? `Save ${ids.length} revisions` : 'Save the revision'}
    </Button>
  {/snippet}
</Dialog>

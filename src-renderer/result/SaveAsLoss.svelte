<script lang="ts">
  import { lossFromResult } from '../../src-shared/library/derive';
  import type { LossItem, StoredItem } from '../../src-shared/library/items';
  import type { Result } from '../../src-shared/result/result';
  import Button from '../common/Button.svelte';
  import Dialog from '../common/Dialog.svelte';
  import Notice from '../common/Notice.svelte';
  import Select from '../common/Select.svelte';
  import TextInput from '../common/TextInput.svelte';
  import { library } from '../state/library.svelte';
  import { Task } from '../state/task.svelte';

  const KINDS = [
    ['attenuator', 'Attenuator'],
    ['cable', 'Cable'],
    ['adapter', 'Adapter'],
  ] as const;

  let { result, dutName }: { result: Result; dutName: string | undefined } = $props();
  let open = $state(false);
  let name = $derived(dutName);
  let kind = $state<LossItem['kind']>('attenuator');
  const saving = new Task<StoredItem>();

  function begin() {
    saving.reset();
    open = true;
  }

  async function save() {
    await saving.run(() => {
      if (!name) throw new Error('Give it a name.');
      return library.save(lossFromResult(result, name, kind));
    });
    open = saving.error !== undefined;
  }
</script>

<Button variant="link" onclick={begin}>Save as a loss</Button>
{#if saving.value}<small class="muted" role="status">“{saving.value.item.name}” is in the library.</small>{/if}

{#if open}
  <Dialog title="Save as a loss" oncancel={() => (open = false)}>
    <p>The measured gain and its uncertainty go into the library as a loss table, for use in any signal chain.</p>
    <TextInput label="Name" value={name} onchange={(typed) => (name = typed)} />
    <Select label="Kind" options={KINDS} value={kind} onchange={(chosen) => (kind = chosen)} />
    {#if saving.error}<Notice tone="danger">{saving.error}</Notice>{/if}
    {#snippet actions()}
      <Button onclick={() => (open = false)}>Cancel</Button>
      <Button variant="primary" disabled={saving.pending} onclick={save}>Save</Button>
    {/snippet}
  </Dialog>
{/if}

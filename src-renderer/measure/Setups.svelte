<script lang="ts">
  import { InputError } from '../../src-shared/core/errors';
  import { MAX_FILE_BYTES } from '../../src-shared/formats/rows';
  import { readLoneSetup, writeSetup } from '../../src-shared/formats/setup-document';
  import type { Setup } from '../../src-shared/setup/setup';
  import Button from '../common/Button.svelte';
  import Dialog from '../common/Dialog.svelte';
  import Field from '../common/Field.svelte';
  import Notice from '../common/Notice.svelte';
  import { call, saveFile } from '../host';
  import { requireValidFields } from '../state/actions';
  import { Task } from '../state/task.svelte';
  import { workspace } from '../state/workspace.svelte';

  const saved = new Task<{ name: string }[]>();
  const action = new Task<unknown>();
  let open = $state(false);
  let typed = $state('');
  let doomed = $state<string>();
  let chooser = $state<HTMLInputElement>();
  const name = $derived(typed.trim());
  const isTaken = $derived(saved.value?.some((each) => each.name.toLowerCase() === name.toLowerCase()));

  async function act(work: () => unknown) {
    doomed = undefined;
    await action.run(async () => work());
    await saved.run(() => call('setups.list', {}));
  }

  function show() {
    if (!requireValidFields()) return;
    typed = workspace.setup.dut?.name ?? '';
    void act(() => (open = true));
  }

  function save(event: SubmitEvent) {
    event.preventDefault();
    void act(() => call('setups.save', { name, setup: workspace.setup }));
  }

  function use(setup: Setup) {
    workspace.adopt(setup);
    open = false;
  }

  async function openFile(input: HTMLInputElement) {
    const file = input.files?.[0];
    input.value = '';
    if (!file) return;
    if (file.size > MAX_FILE_BYTES)
      throw new InputError(`${file.name}: the file is larger than ${MAX_FILE_BYTES / 1e6} MB.`);
    use(await readLoneSetup(file.name, new Uint8Array(await file.arrayBuffer())));
  }

  function download() {
    saveFile(`${name.replace(/[\\/:*?"<>|]/g, '-') || 'setup'}.json`, writeSetup(workspace.setup), 'application/json');
  }
</script>

<Button onclick={show}>Set-ups…</Button>

{#if open}
  <Dialog title="Set-ups" oncancel={() => (open = false)}>
    <form onsubmit={save}>
      <Field label="Name for the present set-up">
        {#snippet children(control)}<input
            {...control}
            bind:value={typed}
            maxlength="200"
            spellcheck="false"
          />{/snippet}
      </Field>
      <Button type="submit" variant="primary" disabled={!name}>{isTaken ? 'Replace' : 'Save'}</Button>
    </form>
    <ul aria-label="Saved set-ups">
      {#each saved.value ?? [] as { name: each } (each)}
        <li>
          <span>{each}</span>
          {#if doomed === each}
            <Button variant="danger" onclick={() => act(() => call('setups.delete', { name: each }))}>
              Delete for good
            </Button>
            <Button variant="link" onclick={() => (doomed = undefined)}>Keep</Button>
          {:else}
            <Button
              aria-label="Load {each}"
              onclick={() => act(async () => use(await call('setups.get', { name: each })))}
            >
              Load
            </Button>
            <Button variant="link" aria-label="Delete {each}" onclick={() => (doomed = each)}>Delete</Button>
          {/if}
        </li>
      {:else}
        <li class="muted">None is saved yet.</li>
      {/each}
    </ul>
    <small class="muted">Loading replaces the present set-up, with its instruments, signal chain and limits.</small>
    {#if action.error ?? saved.error}<Notice tone="danger">{action.error ?? saved.error}</Notice>{/if}
    <input
      bind:this={chooser}
      type="file"
      accept=".json,.jsonc"
      aria-label="Set-up file"
      hidden
      onchange={({ currentTarget }) => act(() => openFile(currentTarget))}
    />
    {#snippet actions()}
      <Button onclick={() => chooser?.click()}>Open a file…</Button>
      <Button onclick={() => act(download)}>Save as JSON</Button>
      <Button onclick={() => (open = false)}>Close</Button>
    {/snippet}
  </Dialog>
{/if}

<style>
  form {
    display: grid;
    grid-template-columns: 1fr auto;
    gap: 8px;
    align-items: end;
  }
  ul {
    max-height: 260px;
    margin: 8px 0;
    padding: 0;
    overflow-y: auto;
  }
  li {
    display: flex;
    align-items: center;
    gap: 8px;
    padding: 3px;
  }
  span {
    flex: 1;
    overflow-wrap: anywhere;
  }
</style>

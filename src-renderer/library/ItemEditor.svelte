<script lang="ts">
  import { InputError } from '../../src-shared/core/errors';
  import { libraryItemSchema, type LibraryItem } from '../../src-shared/library/items';
  import { validate } from '../../src-shared/core/validate';
  import Button from '../common/Button.svelte';
  import Dialog from '../common/Dialog.svelte';
  import Field from '../common/Field.svelte';
  import Notice from '../common/Notice.svelte';
  import TextInput from '../common/TextInput.svelte';
  import { library } from '../state/library.svelte';
  import { Task } from '../state/task.svelte';
  import CableTypeFields from './CableTypeFields.svelte';
  import { KINDS } from './describe';
  import type { Draft } from './drafts';
  import LossFields from './LossFields.svelte';
  import SourceFields from './SourceFields.svelte';

  interface Props {
    start: Draft;
    /** Of the item to replace. */
    id?: string;
    onsaved: (id: string) => void;
    oncancel: () => void;
  }
  let { start, id, onsaved, oncancel }: Props = $props();
  let draft = $derived(start);
  let form: HTMLElement;
  const saving = new Task<undefined>();

  function finished(): LibraryItem {
    const { name } = draft;
    if (form.querySelector('[aria-invalid="true"]')) throw new InputError('Correct the marked field first.');
    if (!name) throw new InputError('Give it a name.');
    if (draft.kind === 'cable-type') {
      if (!draft.type) throw new InputError('Enter the data sheet’s points, and the length that they are for.');
      return { ...draft, name, type: { ...draft.type, name } };
    }
    if (draft.kind === 'source') {
      if (draft.enr === undefined) throw new InputError('Enter the ENR.');
      if (draft.dueDate && draft.calibrationDate && draft.dueDate < draft.calibrationDate) {
        throw new InputError('The due date is before the calibration date.');
      }
    } else if (draft.loss === undefined) throw new InputError('Enter the loss.');
    return validate(libraryItemSchema, draft);
  }

  const save = () => saving.run(async () => void onsaved((await library.save(finished(), id)).id));
</script>

<Dialog title="{id ? 'Edit' : 'New'} {KINDS[draft.kind].one.toLowerCase()}" {oncancel} wide>
  <div class="stack" bind:this={form}>
    <TextInput label="Name" value={draft.name} onchange={(name) => (draft = { ...draft, name })} />
    {#if draft.kind === 'source'}
      <SourceFields {draft} onchange={(edited) => (draft = edited)} />
    {:else if draft.kind === 'cable-type'}
      {#if id}<p class="muted">The saved fit stays unless you enter new points.</p>{/if}
      <CableTypeFields
        onchange={(type) => (draft = { kind: 'cable-type', name: draft.name, notes: draft.notes, type })}
      />
    {:else}
      <LossFields {draft} onchange={(edited) => (draft = edited)} />
    {/if}
    <Field label="Notes">
      {#snippet children(control)}
        <textarea
          {...control}
          rows="2"
          maxlength="2000"
          value={draft.notes ?? ''}
          onchange={(event) => (draft = { ...draft, notes: event.currentTarget.value.trim() || undefined })}></textarea>
      {/snippet}
    </Field>
  </div>
  {#if id}<p class="muted">Past measurements, and a chain that already has this item, keep their own copy.</p>{/if}
  {#if saving.error}<Notice tone="danger">{saving.error}</Notice>{/if}
  {#snippet actions()}
    <Button onclick={oncancel}>Cancel</Button>
    <Button variant="primary" disabled={saving.pending} aria-busy={saving.pending} onclick={save}>Save</Button>
  {/snippet}
</Dialog>

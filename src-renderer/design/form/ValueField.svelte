<script lang="ts" generics="Study">
  import { attempt } from '../../common/attempt';
  import Select from '../../common/Select.svelte';
  import TextInput from '../../common/TextInput.svelte';
  import { valueAt } from './edit';
  import type { Form, Path, ValueField } from './fields';
  import NumericField from './NumericField.svelte';
  import Refusal from './Refusal.svelte';

  interface Props {
    field: ValueField<Study>;
    form: Form<Study>;
    path: Path;
  }
  let { field, form, path }: Props = $props();
  const value = $derived(valueAt(form.study, path));
  // A part chosen by its name, such as a cable, is held as a copy once the study has been saved.
  const choice = $derived(typeof value === 'object' ? valueAt(value, 'name') : value);
  // A refusal stands until the value changes.
  let error = $derived.by((): string | undefined => void value);

  function set(next: unknown) {
    error = attempt(() => form.change({ [path]: next })).error;
  }
</script>

{#if field.kind === 'choice'}
  <Select label={field.label} value={choice ?? field.fallback} options={field.options} onchange={set} />
{:else if field.kind === 'text'}
  <TextInput label={field.label} value={value as string | undefined} onchange={set} />
{:else if field.kind === 'switch'}
  <label>
    <input type="checkbox" bind:checked={() => value === true, (on) => set(on || undefined)} />
    {field.label}
  </label>
{:else}
  <NumericField {field} {form} {path} />
{/if}
<Refusal error={error && `${field.label}: ${error}`} />

<style>
  label {
    display: flex;
    grid-column: 1 / -1;
    align-items: center;
    gap: 6px;
    min-height: 24px;
  }
</style>

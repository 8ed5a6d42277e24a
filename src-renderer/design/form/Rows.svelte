<script lang="ts" generics="Study">
  import { attempt } from '../../common/attempt';
  import Button from '../../common/Button.svelte';
  import { joinPath, valueAt } from './edit';
  import type { FieldList, Form, Path, RowsField } from './fields';
  import Refusal from './Refusal.svelte';

  let {
    field,
    form,
    path,
    list: fieldList,
  }: { list: FieldList<Study>; field: RowsField<Study>; form: Form<Study>; path: Path } = $props();
  let error = $state<string>();
  let list: HTMLElement;
  const rows = $derived((valueAt(form.study, path) ?? []) as unknown[]);
  const noun = $derived(field.label.toLowerCase());

  function replace(next: unknown[]) {
    error = attempt(() => form.change({ [path]: next.length > 0 ? next : undefined })).error;
  }

  function remove(index: number) {
    replace(rows.filter((_, each) => each !== index));
    if (error && rows.length === 1) error = `At least one ${noun} is needed.`;
    // The button that has the focus may be about to go.
    list.querySelector<HTMLElement>(':scope > button')?.focus();
  }
</script>

<div class="rows" bind:this={list}>
  {#each rows.keys() as index (index)}
    <div class="entry" role="group" aria-label="{field.label} {index + 1}">
      <div class="fields">{@render fieldList(field.fields, joinPath(path, index), index)}</div>
      <Button variant="link" aria-label="Remove {noun} {index + 1}" onclick={() => remove(index)}>Remove</Button>
    </div>
  {/each}
  <Button variant="link" onclick={() => replace([...rows, field.seed])}>Add {noun}</Button>
  <Refusal {error} />
</div>

<style>
  .rows {
    display: grid;
    grid-column: 1 / -1;
    justify-items: start;
    gap: 6px;
  }
  .entry {
    display: grid;
    grid-template-columns: 1fr auto;
    align-items: end;
    gap: 8px;
    width: 100%;
    padding-left: 8px;
    border-left: 2px solid var(--line);
  }
</style>

<script lang="ts" generics="Study">
  import { isShown, joinPath } from './edit';
  import type { Form, FormField, Path } from './fields';
  import Rows from './Rows.svelte';
  import UnitsChoice from './UnitsChoice.svelte';
  import ValueField from './ValueField.svelte';
  import Variants from './Variants.svelte';

  interface Props {
    fields: readonly FormField<Study>[];
    form: Form<Study>;
  }
  let { fields, form }: Props = $props();
</script>

<!-- Variants and rows hold fields in their turn, and are handed this snippet to draw them. -->
{#snippet list(fields: readonly FormField<Study>[], base: Path, rowIndex: number)}
  {#each fields.filter((field) => isShown(field, form.study, base, rowIndex)) as field (field)}
    {#if field.kind === 'variants'}
      <Variants {field} {form} {base} {rowIndex} {list} />
    {:else if field.kind === 'rows'}
      <Rows {field} {form} {list} path={joinPath(base, field.path)} />
    {:else if field.kind === 'units'}
      <UnitsChoice />
    {:else}
      <ValueField {field} {form} path={joinPath(base, field.path)} />
    {/if}
  {/each}
{/snippet}

{@render list(fields, '', 0)}

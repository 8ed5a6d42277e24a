<script lang="ts" generics="Study">
  import { dimensionAt } from '../../../src-shared/core/fields';
  import QuantityInput from '../../common/QuantityInput.svelte';
  import { valueAt } from './edit';
  import type { Form, NumericField, Path } from './fields';
  import { LENGTH_UNITS, lengths } from './lengths.svelte';

  let { field, form, path }: { field: NumericField<Study>; form: Form<Study>; path: Path } = $props();

  const dimension = $derived(dimensionAt(form.schema, field.like ?? path));
  const shownUnit = $derived(
    dimension === 'length' ? LENGTH_UNITS[field.scale ?? 'size'][lengths.units].unit : undefined,
  );
</script>

<QuantityInput
  label={shownUnit && shownUnit !== 'm' ? `${field.label} (${shownUnit})` : field.label}
  {dimension}
  {shownUnit}
  value={valueAt(form.study, path) as number | undefined}
  fallback={typeof field.fallback === 'number' ? field.fallback : undefined}
  placeholder={typeof field.fallback === 'string' ? field.fallback : undefined}
  onchange={(value) => form.change({ [path]: value })}
  onclear={() => form.change({ [path]: undefined })}
/>

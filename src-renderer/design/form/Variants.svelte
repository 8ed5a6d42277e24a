<script lang="ts" generics="Study">
  import { attempt } from '../../common/attempt';
  import Select from '../../common/Select.svelte';
  import { chosenVariant, swapChanges, valueAt, valuesOf } from './edit';
  import type { Changes, FieldList, Form, Path, Variant, VariantsField } from './fields';
  import Refusal from './Refusal.svelte';

  interface Props {
    field: VariantsField<Study>;
    form: Form<Study>;
    base: Path;
    rowIndex: number;
    list: FieldList<Study>;
  }
  let { field, form, base, rowIndex, list }: Props = $props();
  let error = $state<string>();
  const chosen = $derived(chosenVariant(field.variants, form.study, base));
  // A look at another variant must not lose what was typed into this one.
  const left: Record<string, Changes> = {};

  function choose(variant: Variant<Study> | undefined) {
    if (!variant) return;
    const held = chosen ? (left[chosen.title] = valuesOf(chosen, form.study, base)) : {};
    const seed = left[variant.title] ?? variant.seed;
    const needed = Object.entries(variant.needs ?? {}).filter(([path]) => valueAt(form.study, path) === undefined);
    const changes = { ...swapChanges(held, { ...variant, seed }, base), ...Object.fromEntries(needed) };
    error = attempt(() => form.change(changes)).error;
  }
</script>

<div class="fields">
  <Select
    label={field.label}
    value={chosen}
    options={field.variants
      .filter((variant) => !variant.unlisted || variant === chosen)
      .map((variant) => [variant, variant.title] as const)}
    onchange={choose}
  />
  {@render list(chosen?.fields ?? [], base, rowIndex)}
  <Refusal {error} />
</div>

<style>
  div {
    grid-column: 1 / -1;
  }
</style>

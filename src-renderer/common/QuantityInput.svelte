<script lang="ts">
  import type { ZodType } from 'zod';
  import { DIMENSIONS, type Dimension } from '../../src-shared/core/dimensions';
  import { dimensionAt, labelOf } from '../../src-shared/core/fields';
  import { parseQuantity } from '../../src-shared/core/parse-quantity';
  import { formatQuantity } from '../../src-shared/core/quantity';
  import { validate } from '../../src-shared/core/validate';
  import { attempt } from './attempt';
  import Field from './Field.svelte';

  interface Props {
    value: number | undefined;
    /** The field that is edited, which gives the range, and the dimension and label unless they are given here. */
    schema?: ZodType;
    dimension?: Dimension;
    label?: string;
    /** The unit to show the value in, and to read a bare number in, in place of the held one. */
    shownUnit?: string;
    placeholder?: string;
    /** What applies while the field is empty, shown as its placeholder. Null if the instrument chooses. */
    fallback?: number | null;
    onchange: (value: number) => void;
    /** Without this the field may not be emptied. */
    onclear?: () => void;
  }
  let { value, schema, shownUnit, placeholder, fallback, onchange, onclear, ...given }: Props = $props();

  const dimension = $derived(given.dimension ?? (schema ? dimensionAt(schema) : 'number'));
  const label = $derived(given.label ?? (schema && labelOf(schema)) ?? '');
  const format = (held: number) => formatQuantity(held, dimension, { shownUnit });

  const accepted = $derived(value === undefined ? '' : format(value));
  const fallbackText = $derived(
    typeof fallback === 'number' ? format(fallback) : fallback === null ? 'Automatic' : undefined,
  );
  // Typing overrides these two until the value changes.
  let text = $derived(accepted);
  let error = $derived.by((): string | undefined => void accepted);

  function commit() {
    const typed = text.trim();
    error = attempt(() => {
      if (!typed && onclear) return onclear();
      if (!typed && value === undefined) return;
      if (!typed) throw new Error('Type a value.');
      const parsed = parseQuantity(typed, dimension, { bareUnit: shownUnit });
      if (schema) validate(schema, parsed);
      onchange(parsed);
    }).error;
    if (!error) text = accepted;
  }

  function onkeydown({ key }: KeyboardEvent) {
    if (key !== 'Escape') return;
    text = accepted;
    error = undefined;
  }
</script>

<Field {label} {error}>
  {#snippet children(control)}
    <input
      {...control}
      bind:value={text}
      placeholder={placeholder ?? fallbackText ?? shownUnit ?? DIMENSIONS[dimension].unit}
      maxlength="40"
      autocomplete="off"
      spellcheck="false"
      onchange={commit}
      {onkeydown}
    />
  {/snippet}
</Field>

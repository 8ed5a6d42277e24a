<script lang="ts">
  import type { ZodType } from 'zod';
  import { validate } from '../../src-shared/core/validate';
  import { attempt } from './attempt';
  import Field from './Field.svelte';
  import { QUANTITIES } from './quantities';

  interface Props {
    label: string;
    kind: keyof typeof QUANTITIES;
    value: number | undefined;
    /** The range that is allowed. */
    schema?: ZodType;
    placeholder?: string;
    /** What applies while the field is empty, shown as its placeholder. Null if the instrument chooses. */
    fallback?: number | null;
    onchange: (value: number) => void;
    /** Without this the field may not be emptied. */
    onclear?: () => void;
  }
  let { label, kind, value, schema, placeholder, fallback, onchange, onclear }: Props = $props();

  const accepted = $derived(value === undefined ? '' : QUANTITIES[kind].format(value));
  const fallbackText = $derived(
    typeof fallback === 'number' ? QUANTITIES[kind].format(fallback) : fallback === null ? 'Automatic' : undefined,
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
      const parsed = QUANTITIES[kind].parse(typed);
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
      placeholder={placeholder ?? fallbackText}
      maxlength="40"
      autocomplete="off"
      spellcheck="false"
      onchange={commit}
      {onkeydown}
    />
  {/snippet}
</Field>

<script lang="ts" generics="Profile extends { name: string }">
  import type { ZodType } from 'zod';
  import { inContext, InputError, messageOf } from '../../src-shared/core/errors';
  import { commandTableSchema } from '../../src-shared/setup/instrument-profile';
  import { checkJsonSize } from '../../src-shared/core/json-size';
  import { validate } from '../../src-shared/core/validate';
  import { attempt } from '../common/attempt';
  import Button from '../common/Button.svelte';
  import { formatCount } from '../common/format';
  import Notice from '../common/Notice.svelte';
  import TextInput from '../common/TextInput.svelte';

  const MAX_PROFILE_BYTES = 100_000;

  interface Props {
    /** Left out where a profile cannot stand in for the driver. */
    schema: ZodType<Profile> | undefined;
    profile: Profile | undefined;
    commands: Record<string, string> | undefined;
    onchange: (changes: { profile?: Profile; commands?: Record<string, string> }) => void;
  }
  let { schema, profile, commands = {}, onchange }: Props = $props();
  let picker = $state<HTMLInputElement>();
  let name = $state<string>();
  let text = $state<string>();
  let error = $state<string>();
  const overrides = $derived(Object.entries(commands));

  function parseJson(content: string): unknown {
    checkJsonSize(content);
    try {
      return JSON.parse(content);
    } catch (cause) {
      throw new InputError(`this is not valid JSON: ${messageOf(cause)}`);
    }
  }

  async function load(profileSchema: ZodType<Profile>) {
    const file = picker?.files?.[0];
    if (!file || !picker) return;
    picker.value = '';
    try {
      if (file.size > MAX_PROFILE_BYTES) throw new Error(`${file.name} is larger than ${MAX_PROFILE_BYTES / 1e3} kB.`);
      const content = await file.text();
      onchange({ profile: inContext(file.name, () => validate(profileSchema, parseJson(content))) });
      error = undefined;
    } catch (cause) {
      error = messageOf(cause);
    }
  }

  function override() {
    error = attempt(() => {
      if (!name) throw new Error('Give the name of the command to override, such as setRbw.');
      onchange({ commands: validate(commandTableSchema, { ...commands, [name]: text ?? '' }) });
      name = text = undefined;
    }).error;
  }

  function restore(restored: string) {
    const rest = overrides.filter(([each]) => each !== restored);
    onchange({ commands: rest.length > 0 ? Object.fromEntries(rest) : undefined });
  }
</script>

<details>
  <summary>
    {schema ? 'Profile and commands' : 'Commands'}{overrides.length > 0
      ? ` (${formatCount(overrides.length, 'override')})`
      : ''}
  </summary>
  <div class="stack">
    {#if schema}
      <div class="row">
        <Button onclick={() => picker?.click()}>Load a profile…</Button>
        <input bind:this={picker} type="file" accept=".json" hidden onchange={() => load(schema)} />
        {#if profile}
          <Button variant="link" onclick={() => onchange({ profile: undefined })}>Remove the profile</Button>
        {:else}
          <span class="muted">A JSON file that describes an instrument with no driver.</span>
        {/if}
      </div>
    {/if}
    {#each overrides as [each, command] (each)}
      <div class="line">
        <span class="code">{each}</span>
        <span class="code">{command || '(not sent)'}</span>
        <Button variant="link" aria-label="Restore {each}" onclick={() => restore(each)}>Restore</Button>
      </div>
    {/each}
    <div class="line">
      <TextInput label="Command name" value={name} onchange={(value) => (name = value)} />
      <TextInput
        label="Send instead"
        value={text}
        placeholder="Empty sends nothing"
        onchange={(value) => (text = value)}
      />
      <Button onclick={override}>Override</Button>
    </div>
    {#if error}<Notice tone="danger">{error}</Notice>{/if}
  </div>
</details>

<style>
  .stack {
    margin-top: 8px;
  }
  .line {
    display: grid;
    grid-template-columns: 1fr 2fr auto;
    align-items: end;
    gap: 8px;
    overflow-wrap: anywhere;
  }
</style>

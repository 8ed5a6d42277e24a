<script lang="ts">
  import { LINK_NOTES, type LinkKind } from '../../../src-shared/setup/link-notes';
  import type { InstrumentNotes } from '../../../src-shared/setup/receiver-notes';
  import Select from '../../common/Select.svelte';

  interface Props {
    notes: Pick<InstrumentNotes, 'links' | 'port' | 'traps'>;
    /** Hears which kind of link is on show, and that none is when this goes. */
    onlink: (kind: LinkKind | undefined) => void;
  }
  let { notes, onlink }: Props = $props();
  // The user's choice stands until the instrument changes.
  let kind: LinkKind | undefined = $derived(notes.links[0]);

  $effect(() => {
    onlink(kind);
    return () => onlink(undefined);
  });
</script>

<div class="both">
  {#if kind}
    {@const { title, cabling, examples } = LINK_NOTES[kind]}
    <section class="stack" aria-label="Cabling">
      {#if notes.links.length > 1}
        <Select
          label="Connected by"
          options={notes.links.map((each) => [each, LINK_NOTES[each].title] as const)}
          value={kind}
          onchange={(chosen) => (kind = chosen)}
        />
      {:else}
        <strong>{title}</strong>
      {/if}
      <p>{cabling}</p>
      <div>
        <p class="muted">Its address looks like this:</p>
        {#each examples(notes.port) as [address, when] (address)}
          <p>
            <span class="code">{address}</span>
            {#if when}<span class="muted">({when})</span>{/if}
          </p>
        {/each}
      </div>
    </section>
  {/if}
  {#if notes.traps.length > 0}
    <section aria-label="Known traps">
      <h3>Known traps</h3>
      <ul>
        {#each notes.traps as trap (trap)}<li>{trap}</li>{/each}
      </ul>
    </section>
  {/if}
</div>

<style>
  .both {
    --gap: 6px;
    display: grid;
    grid-template-columns: 1fr 1fr;
    gap: 16px;
    overflow-wrap: anywhere;
  }
  ul {
    display: grid;
    gap: 4px;
    margin: 4px 0 0;
    padding-left: 18px;
  }
</style>

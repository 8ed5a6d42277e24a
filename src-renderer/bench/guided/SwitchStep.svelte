<script lang="ts">
  import type { LinkKind } from '../../../src-shared/setup/link-notes';
  import type { ReceiverNotes } from '../../../src-shared/setup/receiver-notes';
  import { SWITCH_NOTES } from '../../../src-shared/setup/switch-notes';
  import Select from '../../common/Select.svelte';
  import SwitchCard from '../SwitchCard.svelte';
  import Cabling from './Cabling.svelte';

  let { receiverNotes }: { receiverNotes: ReceiverNotes | undefined } = $props();
  let link = $state<LinkKind>();

  function optionsWith(driver: string | undefined) {
    const offersOwn = !receiverNotes || receiverNotes.sourceDrive || driver === 'receiver';
    return [
      [undefined, 'A supply that names itself when asked'] as const,
      ...(offersOwn ? [['receiver', 'The receiver’s own 28 V output'] as const] : []),
      ...SWITCH_NOTES.map((each) => [each.driver, `${each.make}: ${each.models}`] as const),
      ['manual', 'By hand'] as const,
    ];
  }
</script>

<p>
  A noise source takes 28 V on its BNC, centre positive. If the same supply powers your DUT, take care over the channel:
  a DUT that runs on 28 V cannot be told from a source.
</p>
<SwitchCard {link}>
  {#snippet chooser(driver, choose)}
    {@const notes = SWITCH_NOTES.find((each) => each.driver === driver)}
    <Select
      label="Switched by"
      options={optionsWith(driver)}
      value={driver === 'auto' ? undefined : driver}
      onchange={choose}
    />
    {#if notes}<Cabling {notes} onlink={(kind) => (link = kind)} />{/if}
    {#if driver === 'manual'}<p class="muted">Each run asks you to switch the source on and off.</p>{/if}
  {/snippet}
</SwitchCard>

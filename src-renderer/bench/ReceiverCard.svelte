<script lang="ts">
  import { receiverProfileSchema } from '../../src-shared/setup/instrument-profile';
  import type { ReceiverSetup } from '../../src-shared/setup/instrument-setup';
  import type { LinkKind } from '../../src-shared/setup/link-notes';
  import { call } from '../host';
  import { driverFor } from '../state/drivers.svelte';
  import { workspace } from '../state/workspace.svelte';
  import ConnectionFields from './ConnectionFields.svelte';
  import CustomCommands from './CustomCommands.svelte';
  import { changed } from './driver-change';
  import InstrumentCard from './InstrumentCard.svelte';
  import { NO_ADDRESS } from './ports.svelte';
  import RadioFields from './RadioFields.svelte';

  /** `driver` was chosen before there was an address, and goes into the set-up with the first one. */
  let { driver, link }: { driver?: string; link?: LinkKind } = $props();
  const { receiver } = $derived(workspace.setup);

  function changeReceiver(typed: Partial<ReceiverSetup>) {
    const changes = driver && !receiver ? { ...typed, driver } : typed;
    const { address, ...rest } = changed<ReceiverSetup>('receiver', receiver, changes);
    if (!receiver) workspace.isNewBench = true;
    workspace.update({
      receiver: address ? { ...rest, address } : undefined,
      ...(changes.driver && driverFor('receiver', rest)?.isMeter && { sourceSwitch: { driver: 'receiver' } }),
    });
  }

  async function testReceiver() {
    if (!receiver) throw new Error(NO_ADDRESS);
    return call('receiver.test', { receiver });
  }
</script>

<InstrumentCard title="Receiver" role="receiver" settings={receiver} test={testReceiver}>
  <ConnectionFields
    role="receiver"
    connection={receiver ?? { driver }}
    hidesDriver={Boolean(driver)}
    {link}
    onchange={changeReceiver}
  />
  {#if receiver}<RadioFields {receiver} onchange={changeReceiver} />{/if}
  {#if receiver && driverFor('receiver', receiver)?.hasCommands !== false}
    <CustomCommands
      schema={receiverProfileSchema}
      profile={receiver.profile}
      commands={receiver.commands}
      onchange={changeReceiver}
    />
  {/if}
</InstrumentCard>

<script lang="ts">
  import type { InstrumentRole, PortListing } from '../../src-shared/api';
  import { receiverProfileSchema } from '../../src-shared/measurement/instrument-profile';
  import { switchProfileSchema } from '../../src-shared/measurement/switch-profile';
  import type { ReceiverSetup, SwitchSetup } from '../../src-shared/measurement/instrument-setup';
  import Button from '../common/Button.svelte';
  import Notice from '../common/Notice.svelte';
  import { call } from '../host';
  import { driverFor, drivers } from '../state/drivers.svelte';
  import { Task } from '../state/task.svelte';
  import { workspace } from '../state/workspace.svelte';
  import ConnectionFields from './ConnectionFields.svelte';
  import CustomCommands from './CustomCommands.svelte';
  import InstrumentCard from './InstrumentCard.svelte';

  const ports = new Task<PortListing[]>();
  const listPorts = () => ports.run(() => call('ports.list', {}));
  void listPorts();

  const { receiver, sourceSwitch } = $derived(workspace.setup);
  const switchDriver = $derived(driverFor('switch', sourceSwitch));
  const meterSwitches = $derived(driverFor('receiver', receiver)?.isMeter && sourceSwitch?.driver === 'receiver');

  /** A new driver keeps only the settings that it has, so that none acts from out of sight. */
  function changed<Setup extends ReceiverSetup | SwitchSetup>(
    role: InstrumentRole,
    before: Partial<Setup> = {},
    changes: Partial<Setup>,
  ) {
    const after = { ...before, ...changes };
    const driver = driverFor(role, after);
    if (!driver || (after.driver ?? 'auto') === (before.driver ?? 'auto')) return after;
    const kept = ['driver', driver.needsAddress && 'address', ...Object.keys(driver.settings)];
    return Object.fromEntries(Object.entries(after).filter(([key]) => kept.includes(key))) as Partial<Setup>;
  }

  function changeReceiver(changes: Partial<ReceiverSetup>) {
    const { address, ...rest } = changed<ReceiverSetup>('receiver', receiver, changes);
    workspace.update({
      receiver: address ? { ...rest, address } : undefined,
      ...(changes.driver && driverFor('receiver', rest)?.isMeter && { sourceSwitch: { driver: 'receiver' } }),
    });
  }

  function changeSwitch(changes: SwitchSetup) {
    workspace.update({ sourceSwitch: changed<SwitchSetup>('switch', sourceSwitch, changes) });
  }

  async function testReceiver() {
    if (!receiver) throw new Error('Choose a serial port or type an address first.');
    return call('receiver.test', { receiver });
  }
</script>

{#if drivers.error}<Notice tone="danger">{drivers.error}</Notice>{/if}
{#if drivers.value}
  <InstrumentCard title="Receiver" role="receiver" settings={receiver} test={testReceiver}>
    <ConnectionFields role="receiver" connection={receiver} ports={ports.value ?? []} onchange={changeReceiver} />
    {#if receiver}
      <CustomCommands
        schema={receiverProfileSchema}
        profile={receiver.profile}
        commands={receiver.commands}
        onchange={changeReceiver}
      />
    {/if}
  </InstrumentCard>
  <InstrumentCard
    title="28 V switch"
    role="switch"
    settings={sourceSwitch}
    test={() => call('switch.test', { sourceSwitch: sourceSwitch ?? {}, receiver })}
  >
    {#if meterSwitches}
      <p class="muted">A noise-figure meter drives the source itself. Connect the source to its 28 V output.</p>
    {:else}
      <ConnectionFields role="switch" connection={sourceSwitch} ports={ports.value ?? []} onchange={changeSwitch} />
      {#if switchDriver?.hasCommands}
        <CustomCommands
          schema={switchDriver.needsAddress ? switchProfileSchema : undefined}
          profile={sourceSwitch?.profile}
          commands={sourceSwitch?.commands}
          onchange={changeSwitch}
        />
      {/if}
    {/if}
  </InstrumentCard>
  <p class="muted">
    {ports.error ?? (ports.value?.length === 0 ? 'No serial ports were found.' : '')}
    <Button variant="link" disabled={ports.pending} onclick={listPorts}>List serial ports again</Button>
  </p>
{/if}

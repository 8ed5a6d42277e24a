<script lang="ts">
  import type { AddressKind, InstrumentRole } from '../../src-shared/api';
  import { switchSetupSchema, type SwitchSetup } from '../../src-shared/setup/instrument-setup';
  import type { LinkKind } from '../../src-shared/setup/link-notes';
  import Notice from '../common/Notice.svelte';
  import QuantityInput from '../common/QuantityInput.svelte';
  import Select from '../common/Select.svelte';
  import TextInput from '../common/TextInput.svelte';
  import { call } from '../host';
  import { driverFor, drivers } from '../state/drivers.svelte';
  import { Task } from '../state/task.svelte';
  import PortChoice from './PortChoice.svelte';
  import SerialFields from './SerialFields.svelte';

  type Connection = Omit<SwitchSetup, 'profile'> & { profile?: { name: string } };

  const NUMBER_FIELDS = [
    ['Timeout', 'timeoutSeconds'],
    ['Channel', 'channel'],
    ['Current limit', 'currentLimitA'],
    ['Extra settling', 'settleSeconds'],
  ] as const;
  const POLARITIES = [
    [false, 'Normal'],
    [true, 'Inverted'],
  ] as const;

  interface Props {
    role: InstrumentRole;
    connection: Connection | undefined;
    /** How the user says that it is cabled. */
    link?: LinkKind;
    /** The channel has yet to be chosen, so it shows no default. */
    asksChannel?: boolean;
    /** The driver is chosen elsewhere. */
    hidesDriver?: boolean;
    onchange: (changes: Omit<Connection, 'profile'>) => void;
  }
  let { role, connection, link, asksChannel = false, hidesDriver = false, onchange }: Props = $props();

  const kind = new Task<AddressKind>();
  const address = $derived(connection?.address);
  const driver = $derived(driverFor(role, connection));
  const settings = $derived(driver?.settings ?? {});

  const mayBeSerial = $derived(link ? link === 'serial' || link === 'usb-serial' : kind.value?.serial !== false);

  $effect(() => {
    const asked = address;
    if (asked) void kind.run(() => call('address.describe', { address: asked }));
    else kind.reset();
  });

  /** On GPIB, `*IDN?` upsets older instruments, so it is asked only when the user says so. */
  const driverOptions = $derived([
    [undefined, kind.value?.gpib ? 'Choose a driver' : 'Automatic'] as const,
    ...(drivers.value ?? [])
      .filter((each) => each.role === role && (each.id !== 'auto' || kind.value?.gpib || connection?.driver === 'auto'))
      .map(({ id, title }) => [id, id === 'auto' ? `${title} (sends *IDN?)` : title] as const),
  ]);

  /** Leave to ask `*IDN?` was given for one instrument, and does not pass to the next. */
  function changeAddress(changed: string | undefined) {
    onchange({ address: changed, driver: connection?.driver === 'auto' ? undefined : connection?.driver });
  }
</script>

<div class="pair">
  {#if driver?.needsAddress}
    <TextInput label="Address" value={address} placeholder="host:port, COM3 or VISA string" onchange={changeAddress} />
  {/if}
  {#if !hidesDriver || (kind.value?.gpib && (connection?.driver ?? 'auto') === 'auto')}<fieldset
      disabled={role === 'receiver' && !address}
    >
      {#if !connection?.profile}
        <Select
          label="Driver"
          options={driverOptions}
          value={connection?.driver}
          onchange={(id) => onchange({ driver: id })}
        />
      {:else}
        <Select
          label="Driver"
          options={[[true, `Profile: ${connection.profile.name}`]]}
          value={true}
          onchange={() => undefined}
        />
      {/if}
    </fieldset>{/if}
  {#if driver?.needsAddress && mayBeSerial}<PortChoice {address} onchoose={changeAddress} />{/if}
</div>
{#if kind.error}<Notice tone="warning">{kind.error}</Notice>{/if}
{#if address || role === 'switch'}
  <div class="fields">
    {#if kind.value?.serial && settings.serial}
      <SerialFields
        serial={connection?.serial}
        defaults={settings.serial}
        onchange={(serial) => onchange({ serial })}
      />
    {/if}
    {#each NUMBER_FIELDS.filter(([, key]) => key in settings || connection?.[key] !== undefined) as [label, key] (key)}
      <QuantityInput
        {label}
        schema={switchSetupSchema.shape[key]}
        value={connection?.[key]}
        fallback={key === 'channel' && asksChannel ? undefined : settings[key]}
        onchange={(value) => onchange({ [key]: value })}
        onclear={() => onchange({ [key]: undefined })}
      />
    {/each}
    {#if 'invert' in settings || connection?.invert}
      <Select
        label="Polarity"
        options={POLARITIES}
        value={connection?.invert ?? false}
        onchange={(invert) => onchange({ invert: invert || undefined })}
      />
    {/if}
  </div>
{/if}

<style>
  .pair {
    display: flex;
    flex-wrap: wrap;
    gap: 6px 8px;
  }
  .pair > :global(*) {
    flex: 3 1 340px;
  }
  /* The list is as wide as the chosen driver's name, and takes a line of its own when that is long. */
  .pair > fieldset {
    flex: 1 1 auto;
  }
  fieldset :global(select) {
    field-sizing: content;
  }
</style>

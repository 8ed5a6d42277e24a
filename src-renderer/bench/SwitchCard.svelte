<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { SupplySurvey } from '../../src-shared/api/bench';
  import type { SwitchSetup } from '../../src-shared/setup/instrument-setup';
  import type { LinkKind } from '../../src-shared/setup/link-notes';
  import { switchProfileSchema } from '../../src-shared/setup/switch-profile';
  import Notice from '../common/Notice.svelte';
  import { call } from '../host';
  import { driverFor } from '../state/drivers.svelte';
  import { workspace } from '../state/workspace.svelte';
  import ConnectionFields from './ConnectionFields.svelte';
  import CustomCommands from './CustomCommands.svelte';
  import { changed } from './driver-change';
  import InstrumentCard from './InstrumentCard.svelte';
  import { NO_ADDRESS } from './ports.svelte';
  import SupplyChannels from './SupplyChannels.svelte';
  import { switchDraft } from './switch-draft.svelte';

  interface Props {
    /** Takes the place of the list of drivers. */
    chooser?: Snippet<[driver: string | undefined, choose: (driver: string | undefined) => void]>;
    link?: LinkKind;
  }
  let { chooser, link }: Props = $props();

  const { receiver, sourceSwitch: switchInUse } = $derived(workspace.setup);
  const draft = $derived(
    switchDraft.held?.standIn === JSON.stringify(switchInUse) ? switchDraft.held?.typed : undefined,
  );
  const sourceSwitch = $derived(draft ?? switchInUse);
  let survey = $state.raw<SupplySurvey>();
  const channels = $derived(survey && survey.address === sourceSwitch?.address ? survey.channels : []);
  const switchDriver = $derived(driverFor('switch', sourceSwitch));
  const meterSwitches = $derived(driverFor('receiver', receiver)?.isMeter && sourceSwitch?.driver === 'receiver');

  /** A channel was chosen for one supply, and does not pass to the next. */
  function changeSwitch(changes: SwitchSetup) {
    const isOtherSupply = 'address' in changes && sourceSwitch?.address && changes.address !== sourceSwitch.address;
    const typed = changed<SwitchSetup>('switch', sourceSwitch, {
      ...(isOtherSupply && { channel: undefined }),
      ...changes,
    });
    const hasChannels = typed.profile
      ? JSON.stringify(typed.profile.commands).includes('{channel}')
      : 'channel' in (driverFor('switch', typed)?.settings ?? {});
    const isNew = draft || typed.address !== switchInUse?.address || 'channel' in changes || 'driver' in changes;
    const mustAsk = isNew && typed.address && typed.channel === undefined && hasChannels;
    workspace.update({ sourceSwitch: mustAsk ? { ...typed, address: undefined } : typed });
    switchDraft.held = mustAsk ? { typed, standIn: JSON.stringify(workspace.setup.sourceSwitch) } : undefined;
  }

  /** Until a channel is chosen, the test only looks. */
  async function testSwitch() {
    const address = sourceSwitch?.address;
    if (!address && switchDriver?.needsAddress) throw new Error(NO_ADDRESS);
    if (address && switchDriver && 'channel' in switchDriver.settings) {
      survey = await call('switch.channels', { sourceSwitch: { ...sourceSwitch, address } });
      if (draft) return survey;
    }
    return call('switch.test', { sourceSwitch: sourceSwitch ?? {}, receiver });
  }
</script>

<InstrumentCard title="28 V switch" role="switch" settings={sourceSwitch} test={testSwitch}>
  {#if meterSwitches}
    <p class="muted">A noise-figure meter drives the source itself. Connect the source to its 28 V output.</p>
  {:else}
    {@render chooser?.(sourceSwitch?.driver, (driver) => changeSwitch({ driver }))}
    <ConnectionFields
      hidesDriver={Boolean(chooser)}
      role="switch"
      connection={sourceSwitch}
      {link}
      asksChannel={Boolean(draft)}
      onchange={changeSwitch}
    />
    {#if draft}
      <Notice tone="warning">
        Which channel feeds the noise source? It will get 28 V, and this address is not used until you choose.
        {channels.length === 0 ? 'Type its number, or test the connection to see a supply’s channels.' : ''}
      </Notice>
    {/if}
    {#if channels.length > 0}
      <SupplyChannels
        {channels}
        chosen={draft ? undefined : (sourceSwitch?.channel ?? 1)}
        onchoose={(channel) => changeSwitch({ channel })}
      />
    {/if}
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

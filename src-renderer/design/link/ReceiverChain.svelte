<script lang="ts">
  import { formatFrequency } from '../../../src-shared/core/quantity';
  import type { Stage } from '../../../src-shared/design/cascade/schema';
  import type { HopResult } from '../../../src-shared/design/link/hop';
  import type { Hop, Receiver } from '../../../src-shared/design/link/schema';
  import type { Station } from '../../../src-shared/design/station/schema';
  import { validateStudy, type StudyOf } from '../../../src-shared/design/studies';
  import Button from '../../common/Button.svelte';
  import SavedChooser from '../SavedChooser.svelte';
  import StageList from '../StageList.svelte';

  interface Props {
    hop: Hop;
    result: HopResult | null | undefined;
    onchange: (receiver: Receiver) => void;
  }
  let { hop, result, onchange }: Props = $props();
  let choosing = $state<'cascade' | 'station'>();
  const { station, stages } = $derived(hop.receiver);
  const figures = $derived(result?.receiver.stages);

  function useStages(next: Stage[]) {
    const {
      antenna = { gainDbi: 0 },
      feedLossDb,
      feed,
      antennaTemperatureK,
      sky,
      bodies,
      earth,
      inSpace,
    } = hop.receiver;
    onchange({ antenna, feedLossDb, feed, antennaTemperatureK, sky, bodies, earth, inSpace, stages: next });
  }

  function use(study: unknown, name: string) {
    if (choosing === 'cascade') useStages((validateStudy('cascade', study) as StudyOf<'cascade'>).stages);
    else
      onchange({ station: { ...(validateStudy('station', study) as Station), name }, inSpace: hop.receiver.inSpace });
  }
</script>

{#if station}
  <p>
    A copy of “{station.name ?? 'Station'}”, with its antenna and its sky, made for {formatFrequency(
      station.frequencyHz,
    )}.
  </p>
  <StageList
    stages={station.stages ?? []}
    {figures}
    onchange={(next) => onchange({ ...hop.receiver, station: { ...station, stages: next } })}
  />
{:else if stages}
  <StageList {stages} {figures} onchange={useStages} />
{/if}
<div class="row">
  <Button variant="link" onclick={() => (choosing = 'cascade')}>Copy a saved cascade</Button>
  <Button variant="link" onclick={() => (choosing = 'station')}>Copy a saved station</Button>
</div>
{#if choosing}<SavedChooser kind={choosing} onchoose={use} onclose={() => (choosing = undefined)} />{/if}

<script lang="ts" module>
  const unfolded = $state<Record<string, boolean>>({ Transmitter: true, Path: true });
</script>

<script lang="ts">
  import type { HopResult } from '../../../src-shared/design/link/hop';
  import type { LinkResult } from '../../../src-shared/design/link/link';
  import type { Hop } from '../../../src-shared/design/link/schema';
  import Section from '../form/Section.svelte';
  import { RECEIVER } from './hop-sections';
  import { draft, form, replaceLink } from './link-draft';
  import ReceiverChain from './ReceiverChain.svelte';
  import { sectionsOf } from './sections';
  import TerrainInput from './TerrainInput.svelte';
  import { TERRAIN } from './terrestrial-sections';

  let { result }: { result: LinkResult | undefined } = $props();
  const link = $derived(draft.study);

  const figure = (value: number | null | undefined, unit: string) =>
    value ? `${value.toFixed(2)} ${unit}` : undefined;
  function outcomesOf(
    prefix: string,
    hop: HopResult | null | undefined,
    losses: Hop['losses'],
  ): [string, string | undefined][] {
    if (!hop) return [];
    return Object.entries({
      transmitter: `EIRP ${hop.eirpDbw.toFixed(2)} dBW`,
      path: figure(hop.pathLossDb, 'dB in all'),
      atmosphere: figure(hop.receiver.gasLossDb + hop.fadeDb, 'dB'),
      'other losses': figure(
        losses?.reduce((sum, { lossDb }) => sum + lossDb, 0),
        'dB',
      ),
      receiver: hop.receiver.gOverTDbPerK === null ? undefined : `G/T ${hop.receiver.gOverTDbPerK.toFixed(2)} dB/K`,
      interference: figure(hop.interference?.lossDb, 'dB lost'),
      'receive antenna losses': figure(hop.receiver.antennaLossDb, 'dB'),
    }).map(([title, outcome]) => [prefix + title, outcome]);
  }
  const outcomes = $derived(
    new Map([
      ...outcomesOf('', result?.hop, link.losses),
      ...outcomesOf('uplink ', result?.uplink, link.uplink?.losses),
      ...(link.onwardHops ?? []).flatMap(({ losses }, index) =>
        outcomesOf(`onward hop ${index + 1} `, result?.onwardHops[index], losses),
      ),
      ['signal and threshold', figure(result?.thresholdCnDb, 'dB C/N')],
      ['clutter and fading', figure(result?.hop.terrestrial?.fadeMarginDb, 'dB fade margin')],
    ]),
  );
</script>

{#each sectionsOf(link) as section (section)}
  <Section
    {section}
    {form}
    outcome={outcomes.get(section.title.toLowerCase())}
    bind:open={() => !!unfolded[section.title], (open) => (unfolded[section.title] = open)}
  >
    {#if section === RECEIVER}
      <ReceiverChain hop={link} result={result?.hop} onchange={(receiver) => replaceLink({ ...link, receiver })} />
    {:else if section.title === 'Uplink receiver' && link.uplink}
      {@const { uplink } = link}
      <ReceiverChain
        hop={uplink}
        result={result?.uplink}
        onchange={(receiver) => replaceLink({ ...link, uplink: { ...uplink, receiver } })}
      />
    {:else if /^Onward hop \d+ receiver$/.test(section.title)}
      {@const index = Number(section.title.split(' ')[2]) - 1}
      {@const hop = link.onwardHops?.[index]}
      {#if hop}
        <ReceiverChain
          {hop}
          result={result?.onwardHops[index]}
          onchange={(receiver) =>
            replaceLink({ ...link, onwardHops: link.onwardHops?.with(index, { ...hop, receiver }) })}
        />
      {/if}
    {:else if section === TERRAIN && link.path.terrestrial}
      <TerrainInput path={link.path.terrestrial} />
    {/if}
  </Section>
{/each}

<script lang="ts">
  import type { SupplyChannelListing } from '../../src-shared/api/bench';

  interface Props {
    channels: readonly SupplyChannelListing[];
    chosen: number | undefined;
    onchoose: (channel: number) => void;
  }
  let { channels, chosen, onchoose }: Props = $props();
</script>

<div role="radiogroup" aria-label="The supply’s channels">
  {#each channels as { channel, maxV, usable, state } (channel)}
    <label class:muted={!usable}>
      <input
        type="radio"
        name="supply-channel"
        checked={channel === chosen}
        disabled={!usable}
        onchange={() => onchoose(channel)}
      />
      Channel {channel} ({maxV} V) {state}
    </label>
  {/each}
</div>

<style>
  div {
    display: grid;
    gap: 4px;
  }
  label {
    display: flex;
    align-items: center;
    gap: 6px;
  }
</style>

<script lang="ts">
  import { suggestPad } from '../../../src-shared/library/enr-correction';
  import { decibels } from '../../../src-shared/setup/tables';
  import { formatFixed } from '../../../src-shared/core/quantity';
  import { attempt } from '../../common/attempt';
  import Button from '../../common/Button.svelte';
  import QuantityInput from '../../common/QuantityInput.svelte';
  import { correction } from './correction.svelte';

  let { frequencyHz }: { frequencyHz: number } = $props();
  const { chain, wantedEnrDb } = $derived(correction);
  const advice = $derived(
    wantedEnrDb === undefined ? undefined : attempt(() => suggestPad(chain, wantedEnrDb, frequencyHz)),
  );

  function add(lossDb: number) {
    correction.addLoss({ name: `${lossDb} dB pad`, loss: lossDb });
    correction.wantedEnrDb = undefined;
  }
</script>

<div class="advice">
  <QuantityInput
    label="Wanted ENR"
    schema={decibels}
    value={wantedEnrDb}
    onchange={(enrDb) => (correction.wantedEnrDb = enrDb)}
    onclear={() => (correction.wantedEnrDb = undefined)}
  />
  {#if advice?.value}
    {@const { exactDb, standardDb, enrDb } = advice.value}
    <p role="status">
      That takes {formatFixed(exactDb, 2)} dB more. A <strong>{standardDb} dB pad</strong> gives {formatFixed(enrDb, 2)} dB.
    </p>
    <Button onclick={() => add(standardDb)}>Add this pad</Button>
  {:else}
    <p class="muted" role="status">{advice?.error ?? 'Type an ENR to find the pad that gives it.'}</p>
  {/if}
</div>

<style>
  .advice {
    display: grid;
    grid-template-columns: 110px 1fr auto;
    gap: var(--gap);
    align-items: end;
  }
  p {
    padding-bottom: 5px;
  }
</style>

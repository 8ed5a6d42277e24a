<script lang="ts">
  import { sdrDemoSetup } from '../../src-shared/setup/demo';
  import Button from '../common/Button.svelte';
  import Notice from '../common/Notice.svelte';
  import { chooseBench } from '../state/actions';
  import { bench } from '../state/bench.svelte';
  import { navigation } from '../state/navigation.svelte';
  import { workspace } from '../state/workspace.svelte';
  import BenchCheck from './BenchCheck.svelte';
  import Checkout from './Checkout.svelte';
  import CommandLog from './CommandLog.svelte';
  import Console from './Console.svelte';
  import GuidedSetup from './guided/GuidedSetup.svelte';
  import SavedBenches from './guided/SavedBenches.svelte';
  import Instruments from './Instruments.svelte';

  const isGuided = $derived(navigation.isGuided && !workspace.isDemo);
</script>

<div class="row">
  <h1>Bench</h1>
  <span class="push row">
    {#if !workspace.isDemo}
      <Button onclick={() => (navigation.isGuided = !isGuided)}>{isGuided ? 'Skip the guide' : 'Guide me'}</Button>
    {/if}
    <Button disabled={bench.busy} onclick={() => chooseBench(workspace.isDemo ? 'own' : 'demo')}>
      {workspace.isDemo ? 'Use my own instruments' : 'Use the demo bench'}
    </Button>
  </span>
</div>

<SavedBenches />

{#if workspace.isDemo}
  {@const isRadio = workspace.setup.receiver?.driver === sdrDemoSetup().receiver?.driver}
  <Notice>
    The demo bench’s {isRadio ? 'radio' : 'analyzer'}, noise source and amplifier are simulated. Your own set-up is
    kept.
    {#snippet action()}
      <Button disabled={bench.busy} onclick={() => chooseBench('demo', isRadio ? undefined : sdrDemoSetup())}>
        Try it with {isRadio ? 'an analyzer' : 'a software radio'}
      </Button>
    {/snippet}
  </Notice>
{:else if !isGuided && workspace.setup.receiver && workspace.obstacle}
  <Notice>
    {workspace.obstacle}
    {#snippet action()}<Button onclick={() => (navigation.screen = 'measure')}>Open Measure</Button>{/snippet}
  </Notice>
{/if}

{#if isGuided}<GuidedSetup />{:else}<div class="columns">
    <div class="stack">
      {#if workspace.isDemo}<BenchCheck />{:else}<Instruments />{/if}
      <Checkout />
    </div>
    <div class="stack">
      {#if !workspace.isDemo}<BenchCheck />{/if}
      <Console />
      <CommandLog />
    </div>
  </div>{/if}

<style>
  .columns {
    display: grid;
    flex: 1;
    grid-auto-columns: minmax(0, 1fr);
    grid-auto-flow: column;
    grid-template-rows: minmax(0, 1fr);
    gap: var(--gap);
    contain: size;
  }
  /* Each scrolls alone, so that a long form or check-out does not push the newest lines of the log out of sight. */
  .columns > div {
    overflow-y: auto;
  }
</style>

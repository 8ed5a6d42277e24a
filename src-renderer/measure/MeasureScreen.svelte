<script lang="ts">
  import { withAdoptedSource, withoutAdoptedSource } from '../../src-shared/history/adopted';
  import { isGainSweep } from '../../src-shared/setup/gain-sweep';
  import type { Run } from '../../src-shared/setup/run';
  import type { Chain } from '../common/chain';
  import { datasheetOf } from '../chain/datasheets';
  import SignalChain from '../chain/SignalChain.svelte';
  import EmptyState from '../common/EmptyState.svelte';
  import IconButton from '../common/IconButton.svelte';
  import GainSweepView from '../result/GainSweepView.svelte';
  import LiveSpectrum from '../result/LiveSpectrum.svelte';
  import ResultView from '../result/ResultView.svelte';
  import { bench } from '../state/bench.svelte';
  import { folds } from '../state/folds.svelte';
  import { workspace } from '../state/workspace.svelte';
  import Guide from './Guide.svelte';
  import { savedTraces } from './saved-traces.svelte';
  import SavedTraces from './SavedTraces.svelte';
  import Settings from './Settings.svelte';

  const dutName = $derived(workspace.setup.dut?.name);
  const fromTraces = $derived(savedTraces.open && !bench.busy && !workspace.isDemo);
  const gainSweep = $derived(bench.run && isGainSweep(bench.run) ? bench.run : null);
  const isRunning = $derived(bench.run?.status === 'running');
  const fills = $derived(!folds.surroundings.isOpen && !!bench.run && !gainSweep && !fromTraces);
  const showsSettings = $derived(folds.settings.isOpen || fromTraces);
  const onchange = (chain: Chain) => workspace.update(chain);

  function editResult(chain: Chain, run: Run) {
    onchange({ ...chain, calibrationSource: withoutAdoptedSource(chain.calibrationSource, workspace.setup, run) });
  }
</script>

<h1 class="unseen">Measure</h1>
{#if !fills}<SignalChain
    chain={workspace.setup}
    {dutName}
    needsEnr={fromTraces || workspace.plan.wantsCalibration}
    {onchange}
  />{/if}
<div class="columns">
  {#if !fills}
    <div class="side" class:folded={!showsSettings} class:panel={!showsSettings}>
      {#if showsSettings}
        <div class="settings">
          {#if isRunning && bench.spectrum}<div class="live"><LiveSpectrum spectrum={bench.spectrum} /></div>{/if}
          {#if fromTraces}<SavedTraces />{:else}<Settings />{/if}
        </div>
      {/if}
      {#if !fromTraces}
        <div class="fold">
          <IconButton
            icon={showsSettings ? 'left' : 'right'}
            label={showsSettings ? 'Fold the settings' : 'Unfold the settings'}
            onclick={() => (folds.settings.isOpen = !showsSettings)}
          />
          <span class="caption">{showsSettings ? 'Fold' : 'Settings'}</span>
        </div>
      {/if}
    </div>
  {/if}
  <div class="stack results">
    {#if !fills && !fromTraces && !(gainSweep && isRunning)}<Guide />{/if}
    {#if gainSweep}
      <GainSweepView run={gainSweep} offersExport />
    {:else if bench.run}
      {@const { run } = bench}
      <ResultView
        {run}
        overlays={datasheetOf(dutName)}
        chain={withAdoptedSource(workspace.setup, run)}
        offersExport
        bind:fills={() => fills, (chosen) => (folds.surroundings.isOpen = !chosen)}
        onchange={(chain) => editResult(chain, run)}
      />
    {:else}
      <EmptyState title="No curve yet">
        Noise figure and gain appear here point by point, and every reading is kept in History.
      </EmptyState>
    {/if}
  </div>
</div>

<style>
  .columns {
    display: flex;
    flex: 1;
    gap: var(--gap);
  }
  .results {
    flex: 1;
    gap: 6px;
  }
  .side {
    display: flex;
    flex: none;
    flex-direction: column;
    width: 264px;
  }
  .fold {
    display: flex;
    align-items: center;
    flex-direction: row-reverse;
  }
  .folded {
    width: auto;
    padding: 2px;
  }
  .folded .fold {
    flex-direction: row;
    writing-mode: vertical-rl;
  }
  /* It scrolls by itself, so that a long form does not stretch the charts out of the window. */
  .settings {
    flex: 1;
    contain: size;
    /* Lets the browser keep its painting while the curves change. */
    isolation: isolate;
    overflow-y: auto;
    scrollbar-width: thin;
  }
  .live {
    display: grid;
    height: 260px;
    position: sticky;
    top: 0;
    z-index: 1;
    margin-bottom: var(--gap);
  }
</style>

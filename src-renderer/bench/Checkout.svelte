<script lang="ts">
  import { tick } from 'svelte';
  import type { Responses } from '../../src-shared/api';
  import type { InstrumentTrials } from '../../src-shared/api/checkout';
  import {
    TOGGLE_CONSENT,
    checkoutRequestFor,
    transcriptFileName,
    transcriptText,
  } from '../../src-shared/api/checkout-text';
  import Button from '../common/Button.svelte';
  import Dialog from '../common/Dialog.svelte';
  import Notice from '../common/Notice.svelte';
  import WarningList from '../common/WarningList.svelte';
  import { call, saveFile } from '../host';
  import { requireValidFields } from '../state/actions';
  import { bench } from '../state/bench.svelte';
  import { Task } from '../state/task.svelte';
  import { workspace } from '../state/workspace.svelte';
  import TrialTable from './TrialTable.svelte';

  let { onfound }: { onfound?: (text: string, isGood: boolean) => void } = $props();

  const outcome = new Task<Responses['bench.checkout']>();
  const { receiver, sourceSwitch } = $derived(workspace.setup);
  let isAsking = $state(false);
  let panel = $state<HTMLElement>();

  $effect(() => {
    void [receiver, sourceSwitch];
    outcome.reset();
  });

  async function start(toggle: boolean) {
    isAsking = false;
    await outcome.run(async () => call('bench.checkout', checkoutRequestFor(workspace.setup, toggle)));
    for (const { role, identity, driver } of outcome.value?.instruments ?? []) {
      const address = (role === 'receiver' ? receiver : sourceSwitch)?.address;
      if (address && identity) bench.identities.set(address, { identity, driver });
    }
    const text = outcome.error ?? outcome.value?.summary;
    if (text) onfound?.(text, outcome.value?.passed ?? false);
    await tick();
    panel?.scrollIntoView({ block: 'nearest' });
  }

  function applyCures(instruments: InstrumentTrials[]) {
    for (const { role, overrides } of instruments.filter(hasCures)) {
      const field = role === 'receiver' ? 'receiver' : 'sourceSwitch';
      const setup = workspace.setup[field];
      workspace.update({ [field]: { ...setup, commands: { ...setup?.commands, ...overrides } } });
    }
  }

  const hasCures = ({ overrides }: InstrumentTrials) => Object.keys(overrides).length > 0;
</script>

<section class="panel stack" aria-label="Driver check-out" bind:this={panel}>
  <div class="row">
    <h2>Driver check-out</h2>
    <span class="push">
      <Button disabled={!receiver || bench.busy || outcome.pending} onclick={() => (isAsking = requireValidFields())}>
        Check out the drivers…
      </Button>
    </span>
  </div>
  {#if outcome.error}
    <Notice tone="danger">{outcome.error}</Notice>
  {:else if outcome.value && !outcome.pending}
    {@const { passed, summary, instruments, toggle, through, fault, warnings, transcript } = outcome.value}
    <Notice tone={passed ? 'accent' : 'danger'}>
      <strong>{summary}</strong>
      {[toggle?.message, toggle?.advice, through?.message, fault].filter(Boolean).join(' ')}
    </Notice>
    {#if warnings.length > 0}<WarningList {warnings} />{/if}
    {#each instruments as instrument (instrument.role)}<TrialTable {instrument} />{/each}
    <div class="row">
      {#if instruments.some(hasCures)}
        <Button variant="primary" onclick={() => applyCures(instruments)}>Use the overrides</Button>
      {/if}
      <Button onclick={() => saveFile(transcriptFileName(transcript), transcriptText(transcript), 'application/json')}>
        Save the transcript
      </Button>
      <span class="muted">It holds no serial number or address.</span>
    </div>
  {:else}
    <p class="muted">Tries each command on your instruments, and finds the override for any that fails.</p>
  {/if}
</section>

{#if isAsking}
  <Dialog title="May the check-out switch the 28 V on?" oncancel={() => (isAsking = false)}>
    <p>{TOGGLE_CONSENT}</p>
    <p class="muted">Either way, it changes the receiver’s settings.</p>
    {#snippet actions()}
      <Button onclick={() => (isAsking = false)}>Cancel</Button>
      <Button onclick={() => start(false)}>Commands only</Button>
      <Button variant="primary" onclick={() => start(true)}>Switch it on</Button>
    {/snippet}
  </Dialog>
{/if}

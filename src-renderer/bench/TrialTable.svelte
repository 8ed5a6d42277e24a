<script lang="ts">
  import type { InstrumentTrials } from '../../src-shared/api/checkout';
  import { OUTCOME_TITLES, hasFailed, trialAdvice } from '../../src-shared/api/checkout-text';
  import Notice from '../common/Notice.svelte';

  let { instrument }: { instrument: InstrumentTrials } = $props();
  const { role, identity, commands, fault } = $derived(instrument);
  const counts = $derived(
    Object.entries(OUTCOME_TITLES).flatMap(([outcome, title]) => {
      const count = commands.filter((each) => each.outcome === outcome).length;
      return count === 0 ? [] : [`${count} ${title}`];
    }),
  );
</script>

<div class="stack instrument">
  <p><strong>{role === 'receiver' ? 'Receiver' : 'Switch'}</strong> <span class="muted">{identity}</span></p>
  {#if fault}<Notice tone="danger">{fault}</Notice>{/if}
  {#each commands.filter(hasFailed) as trial (trial.name)}
    <Notice tone={trial.optional ? 'accent' : 'warning'}>
      <span class="code">{trial.name}</span> was {trial.outcome}. {trial.detail} <strong>{trialAdvice(trial)}</strong>
    </Notice>
  {/each}
  {#if commands.length > 0}
    <details>
      <summary>Commands: {counts.join('; ')}</summary>
      <table>
        <thead>
          <tr><th class="text">Name</th><th class="text">Command</th><th class="text">Outcome</th></tr>
        </thead>
        <tbody>
          {#each commands as trial (trial.name)}
            <tr title={trial.detail}>
              <td class="text code">{trial.name}</td>
              <td class="text code command">{trial.command}</td>
              <td class="text" class:failed={hasFailed(trial)}>{OUTCOME_TITLES[trial.outcome]}</td>
            </tr>
          {/each}
        </tbody>
      </table>
    </details>
  {/if}
</div>

<style>
  .instrument {
    gap: 4px;
    overflow-wrap: anywhere;
  }
  .command {
    white-space: normal;
  }
  .failed {
    color: var(--danger);
    font-weight: 600;
  }
</style>

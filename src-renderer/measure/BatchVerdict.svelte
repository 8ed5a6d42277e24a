<script lang="ts">
  import { describeBatch, type Unit } from '../../src-shared/result/batch';
  import Button from '../common/Button.svelte';
  import { batch } from './batch.svelte';

  let { last }: { last: Unit } = $props();
</script>

<div role="group" aria-label="Batch" aria-live="polite">
  <p>
    <strong class={last.verdict}>{last.verdict ?? 'No limits'}</strong>
    <small class="muted">as stored</small>
  </p>
  <small>
    {describeBatch(batch.units)}
    {#if batch.units.length > 0}<Button variant="link" onclick={() => batch.reset()}>New batch</Button>{/if}
  </small>
</div>

<style>
  div {
    flex: none;
    width: clamp(230px, 22vw, 340px);
    text-align: right;
  }
  strong {
    color: var(--muted);
  }
  .pass,
  .fail,
  .inconclusive {
    font-size: 30px;
    line-height: 1;
    text-transform: uppercase;
  }
  .pass {
    color: var(--good);
  }
  .fail {
    color: var(--danger);
  }
  .inconclusive {
    color: var(--warning);
    font-size: 20px;
  }
</style>

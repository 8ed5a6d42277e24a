<script lang="ts">
  import { describeWork } from '../../src-shared/api/work';
  import Button from '../common/Button.svelte';
  import Notice from '../common/Notice.svelte';
  import { bench } from '../state/bench.svelte';

  /** Work that ends within this time is not shown, so that the page does not jump for it. */
  let { afterMs = 0 }: { afterMs?: number } = $props();
  const isWorking = $derived(bench.work.length > 0);
  let isShown = $state(false);
  $effect(() => {
    if (!isWorking) return void (isShown = false);
    const timer = setTimeout(() => (isShown = true), afterMs);
    return () => clearTimeout(timer);
  });
</script>

{#each isShown ? bench.work : [] as work (work.id)}
  <Notice>
    {describeWork(work)}
    {#snippet action()}
      {#if work.fraction === null}
        <progress aria-label={work.title}></progress>
      {:else}
        <progress aria-label={work.title} value={work.fraction}></progress>
      {/if}
      <Button onclick={() => bench.stopWork(work.id)}>Cancel</Button>
    {/snippet}
  </Notice>
{/each}

<style>
  progress {
    accent-color: var(--accent);
  }
</style>

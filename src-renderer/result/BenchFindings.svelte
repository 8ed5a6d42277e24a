<script lang="ts">
  import { describeLinearity, describeSettling } from '../../src-shared/result/checks/findings';
  import type { Run } from '../../src-shared/setup/run';

  let { run }: { run: Run } = $props();
  const linearity = $derived(describeLinearity(run.findings));
  const settling = $derived(describeSettling(run.findings));
</script>

{#if linearity}<small class="muted">Linearity: {linearity}</small>{/if}
{#if settling}<small class="muted">Source settling: {settling}</small>{/if}

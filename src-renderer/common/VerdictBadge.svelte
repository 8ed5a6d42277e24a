<script lang="ts">
  import type { Verdict } from '../../src-shared/setup/limits';
  import Badge from './Badge.svelte';

  const LOOKS = {
    pass: { tone: 'good', sign: '✓', title: 'Pass' },
    fail: { tone: 'danger', sign: '✕', title: 'Fail' },
    inconclusive: { tone: 'warning', sign: '?', title: 'Inconclusive' },
  } as const;
  let { verdict }: { verdict: Verdict | null | undefined } = $props();
</script>

{#if verdict}
  {@const { tone, sign, title } = LOOKS[verdict]}
  <Badge {tone}><span aria-hidden="true">{sign}</span> {title}</Badge>
{/if}

<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Warning } from '../../src-shared/core/warnings';
  import Notice from './Notice.svelte';

  interface Props {
    warnings: readonly Warning[];
    tone?: 'warning' | 'danger';
    /** Goes in the last notice. */
    action?: Snippet;
  }
  let { warnings, tone = 'warning', action }: Props = $props();
</script>

{#each warnings as warning, index (index)}
  <Notice {tone} action={index === warnings.length - 1 ? action : undefined}>{warning.message}</Notice>
{/each}

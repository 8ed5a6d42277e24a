<script lang="ts">
  import type { Snippet } from 'svelte';
  import { warningText, type ShownWarning } from '../../src-shared/core/warnings';
  import Notice from './Notice.svelte';

  interface Props {
    warnings: readonly ShownWarning[];
    tone?: 'warning' | 'danger';
    /** Goes in the last notice. */
    action?: Snippet;
  }
  let { warnings, tone = 'warning', action }: Props = $props();
</script>

{#each warnings as warning, index (index)}
  <Notice {tone} action={index === warnings.length - 1 ? action : undefined}>{warningText(warning)}</Notice>
{/each}

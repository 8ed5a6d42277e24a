<script lang="ts">
  import type { RunStatus } from '../../src-shared/setup/run';
  import Badge from './Badge.svelte';
  import { STATUS_TITLES } from './format';

  const TONES = { running: 'muted', complete: 'muted', aborted: 'warning', failed: 'danger' } as const;
  let { status }: { status: RunStatus } = $props();
</script>

<Badge tone={TONES[status]}>{STATUS_TITLES[status]}</Badge>

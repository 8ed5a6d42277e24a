<script lang="ts">
  import { formatAge } from '../../src-shared/core/age';
  import Help from '../common/Help.svelte';
  import SimulatedBadge from '../common/SimulatedBadge.svelte';
  import { bench } from '../state/bench.svelte';
  import { calibration } from '../state/calibration.svelte';
  import { workspace } from '../state/workspace.svelte';
  import RunControls from './RunControls.svelte';

  const CLOCK_TICK_MS = 15_000;
  const POWER_TITLES = { unknown: 'Unknown', off: 'OFF', on: 'ON', switching: 'SWITCHING', unconfirmed: 'MAY BE ON' };
  const BUILT_IN_SWITCHES: Record<string, string> = { receiver: 'Receiver', manual: 'By hand' };

  let nowMs = $state(Date.now());
  $effect(() => {
    const timer = setInterval(() => (nowMs = Date.now()), CLOCK_TICK_MS);
    return () => clearInterval(timer);
  });

  const { receiver, sourceSwitch } = $derived(workspace.setup);
  const power = $derived.by(() => {
    const { activity, power, prompt } = bench.state;
    if (bench.link !== 'open') return 'unknown';
    // A run switches many times a second. Following it would flicker, and a glimpse of OFF would mislead.
    const running = ['check', 'calibration', 'measurement', 'tune'].includes(activity);
    return running && !prompt && power !== 'unconfirmed' ? 'switching' : power;
  });
  const calibrationText = $derived.by(() => {
    const status = calibration.value;
    if (!status) return 'Not checked';
    if (status.state === 'missing') return 'Missing';
    const ageSeconds = (nowMs - Date.parse(status.finishedAt)) / 1000;
    const age = ageSeconds < 90 ? 'just now' : `${formatAge(ageSeconds)} old`;
    return `${status.state === 'valid' ? 'Valid' : 'Interpolated'}, ${age}`;
  });
  const lapse = $derived(calibration.value?.state === 'missing' ? calibration.value.reason : calibration.error);

  /** The model is the second field of an IEEE 488.2 identity. */
  function nameAt(address: string | undefined) {
    if (!address) return 'Not chosen';
    const identity = bench.identities.get(address)?.identity;
    return identity?.split(',')[1]?.trim() || identity || address;
  }
</script>

{#snippet item(label: string, value: string, tone = '')}
  <div class="item {tone}" role="group" aria-label="{label} status">
    <span class="caption">{label} <Help term={label} /></span>
    <strong title={value}>{value}</strong>
  </div>
{/snippet}

<header>
  {@render item('Receiver', nameAt(receiver?.address))}
  {@render item('Switch', BUILT_IN_SWITCHES[sourceSwitch?.driver ?? ''] ?? nameAt(sourceSwitch?.address))}
  {@render item('28 V', POWER_TITLES[power], `power ${power}`)}
  {@render item('Calibration', calibrationText, calibration.value?.state === 'valid' ? 'good' : 'doubtful')}
  {#if lapse}<p class="lapse" role="note" aria-label="Why there is no calibration">{lapse}</p>{/if}
  {#if workspace.isDemo || bench.run?.simulated}<SimulatedBadge />{/if}
  <RunControls />
</header>

<style>
  header {
    position: relative;
    display: flex;
    align-items: center;
    gap: 8px;
    padding: 6px 10px;
    border-bottom: 1px solid var(--line);
    background: var(--panel);
  }
  .item {
    display: grid;
    max-width: 200px;
    padding: 2px 8px;
    border-radius: var(--radius);
    line-height: 1.25;
  }
  .caption {
    white-space: nowrap;
  }
  strong {
    overflow: hidden;
    font-size: 15px;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  .lapse {
    flex: 1;
    min-width: 110px;
    max-width: 380px;
    color: var(--warning);
    font-size: var(--small);
    line-height: 1.25;
  }
  .power {
    flex: none;
    min-width: 108px;
  }
  .on,
  .switching {
    background: var(--warning-soft);
    color: var(--warning);
  }
  .unconfirmed {
    background: var(--danger);
  }
  .unconfirmed > * {
    --muted: var(--on-accent);
    color: var(--on-accent);
  }
  .good {
    color: var(--good);
  }
  .doubtful {
    color: var(--warning);
  }
</style>

<script lang="ts">
  import { DEMO_ADDRESS } from '../../src-shared/setup/instrument-setup';
  import { CLOCK_FAULT, formatAge, secondsBetween } from '../../src-shared/core/age';
  import { formatCount } from '../common/format';
  import Help from '../common/Help.svelte';
  import SimulatedBadge from '../common/SimulatedBadge.svelte';
  import { bench } from '../state/bench.svelte';
  import { calibrationPick } from '../state/calibration-pick.svelte';
  import { calibration } from '../state/calibration.svelte';
  import { workspace } from '../state/workspace.svelte';
  import Calibrations from './Calibrations.svelte';
  import RunControls from './RunControls.svelte';

  const CLOCK_TICK_MS = 15_000;
  const POWER_TITLES = { unknown: 'Unknown', off: 'OFF', on: 'ON', switching: 'SWITCHING', unconfirmed: 'MAY BE ON' };
  const BUILT_IN_SWITCHES: Record<string, string> = { receiver: 'Receiver', manual: 'By hand' };

  let showsCalibrations = $state(false);
  let nowMs = $state(Date.now());
  $effect(() => {
    const timer = setInterval(() => (nowMs = Date.now()), CLOCK_TICK_MS);
    return () => clearInterval(timer);
  });

  const { receiver, sourceSwitch } = $derived(workspace.setup);
  const isRunning = $derived(['check', 'calibration', 'measurement', 'tune', 'record'].includes(bench.state.activity));
  const power = $derived.by(() => {
    const { prompt, sourceStaysOff } = bench.state;
    const { power } = bench;
    if (bench.link !== 'open') return 'unknown';
    // A run switches many times a second. Following it would flicker, and a glimpse of OFF would mislead.
    return isRunning && !prompt && !sourceStaysOff && power !== 'unconfirmed' ? 'switching' : power;
  });
  const calibrationItem = $derived.by(() => {
    if (bench.state.activity === 'calibration') return { text: 'In progress', tone: '' };
    const status = calibration.value;
    if (!status || status.state === 'missing') return { text: status ? 'Missing' : 'Not checked', tone: 'doubtful' };
    // The tick only asks for a redraw: it may be older than a calibration that has just ended.
    void nowMs;
    const ageSeconds = secondsBetween(status.finishedAt, Date.now());
    const age = ageSeconds < 0 ? CLOCK_FAULT : ageSeconds < 90 ? 'just now' : `${formatAge(ageSeconds)} old`;
    const { state, warnings } = status;
    const title = state === 'interpolated' ? 'Interpolated' : calibrationPick.id ? 'Chosen' : 'Valid';
    return {
      text: `${warnings.length > 0 ? formatCount(warnings.length, 'warning') : title}, ${age}`,
      tone: state === 'valid' && warnings.length === 0 && ageSeconds >= 0 ? 'good' : 'doubtful',
    };
  });
  const lapse = $derived.by(() => {
    // A calibration in progress would be reported as unfinished, and any run's progress needs the room.
    if (isRunning) return undefined;
    return calibration.value?.state === 'missing' ? calibration.value.reason : calibration.error;
  });

  // The demo radio and its supply share an address.
  const switchName = $derived(sourceSwitch?.address === DEMO_ADDRESS ? 'Demo supply' : nameAt(sourceSwitch?.address));

  /** The model is the second field of an IEEE 488.2 identity. */
  function nameAt(address: string | undefined) {
    if (!address) return 'Not chosen';
    const identity = bench.identities.get(address)?.identity;
    return identity?.split(',')[1]?.trim() || identity || (address === DEMO_ADDRESS ? 'Demo' : 'Unidentified');
  }
</script>

{#snippet item(label: string, value: string, tone = '', onclick?: () => void)}
  <div class="item {tone}" role="group" aria-label="{label} status">
    <span class="caption">{label} <Help term={label} /></span>
    <strong title={value}>
      {#if onclick}<button type="button" aria-haspopup="dialog" {onclick}>{value}</button>{:else}{value}{/if}
    </strong>
  </div>
{/snippet}

<header>
  {@render item('Receiver', nameAt(receiver?.address))}
  {@render item('Switch', BUILT_IN_SWITCHES[sourceSwitch?.driver ?? ''] ?? switchName)}
  {@render item('28 V', POWER_TITLES[power], `power ${power}`)}
  {@render item('Calibration', calibrationItem.text, calibrationItem.tone, () => (showsCalibrations = true))}
  {#if lapse}<p class="lapse" role="note" aria-label="Why there is no calibration">{lapse}</p>{/if}
  {#if workspace.isDemo || bench.run?.simulated}<SimulatedBadge />{/if}
  <RunControls />
</header>
{#if showsCalibrations}<Calibrations onclose={() => (showsCalibrations = false)} />{/if}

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
    height: 15px;
    white-space: nowrap;
  }
  strong {
    overflow: hidden;
    font-size: 15px;
    font-variant-numeric: normal;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  button {
    width: 100%;
    padding: 0;
    border: 0;
    outline-offset: -2px;
    background: none;
    color: inherit;
    font: inherit;
    text-align: left;
    text-decoration: underline dotted;
    cursor: pointer;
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

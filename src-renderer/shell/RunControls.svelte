<script lang="ts">
  import { formatDuration, formatFrequency } from '../../src-shared/core/quantity';
  import Button from '../common/Button.svelte';
  import { startRuns } from '../state/actions';
  import { bench } from '../state/bench.svelte';
  import { isCalibrated } from '../state/calibration.svelte';
  import { workspace } from '../state/workspace.svelte';

  const ACTIVITY_TITLES = {
    idle: '',
    connecting: 'Connecting…',
    check: 'Checking the bench',
    calibration: 'Calibrating',
    measurement: 'Measuring',
    tune: 'Tuning',
    stopping: 'Stopping…',
  };

  const { activity, progress } = $derived(bench.state);
  const blocked = $derived(bench.busy || bench.link !== 'open');
  const next = $derived(workspace.obstacle ? undefined : isCalibrated() ? 'measurement' : 'calibration');
</script>

<div class="activity push">
  <strong role="status">{ACTIVITY_TITLES[activity]}</strong>
  {#if progress}
    <span class="muted">
      {progress.waitingForSource
        ? 'Waiting for the source'
        : formatFrequency(progress.frequencyHz)}{progress.secondsLeft === null
        ? ''
        : `, ${formatDuration(progress.secondsLeft)} left`}
    </span>
    <progress aria-label="Progress" value={progress.fraction}></progress>
  {/if}
</div>
<Button
  variant={next === 'calibration' ? 'primary' : 'plain'}
  disabled={blocked}
  onclick={() => startRuns('calibration')}
>
  Calibrate
</Button>
<Button
  variant={next === 'measurement' ? 'primary' : 'plain'}
  disabled={blocked}
  onclick={() => startRuns('measurement')}
>
  Measure
</Button>
<Button variant="danger" disabled={!bench.busy} onclick={() => bench.stop()}>Stop</Button>

<style>
  .activity {
    display: grid;
    font-size: var(--small);
    line-height: 1.25;
    text-align: right;
    white-space: nowrap;
  }
  progress {
    position: absolute;
    bottom: -2px;
    left: 0;
    width: 100%;
    height: 4px;
    appearance: none;
  }
  progress::-webkit-progress-bar {
    background: var(--line);
  }
  progress::-webkit-progress-value {
    background: var(--accent);
  }
</style>

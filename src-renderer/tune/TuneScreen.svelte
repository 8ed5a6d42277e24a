<script lang="ts">
  import { adviceFor, warningText } from '../../src-shared/core/warnings';
  import { formatFrequency } from '../../src-shared/core/quantity';
  import { planOf } from '../../src-shared/setup/plan';
  import Badge from '../common/Badge.svelte';
  import EmptyState from '../common/EmptyState.svelte';
  import Notice from '../common/Notice.svelte';
  import SimulatedBadge from '../common/SimulatedBadge.svelte';
  import WarningList from '../common/WarningList.svelte';
  import { call } from '../host';
  import LiveSpectrum from '../result/LiveSpectrum.svelte';
  import { bench } from '../state/bench.svelte';
  import KeepReading from './KeepReading.svelte';
  import RecordList from './RecordList.svelte';
  import { records } from './records.svelte';
  import RecordView from './RecordView.svelte';
  import StripChart from './StripChart.svelte';
  import TuneControls from './TuneControls.svelte';
  import TuneReadouts from './TuneReadouts.svelte';
  import { tune } from '../state/tune.svelte';

  const UNSTEADY =
    'The readings are changing. If you are adjusting nothing, look for a loose connector or interference.';

  const { session } = $derived(tune);
  const live = $derived(tune.running && bench.link === 'open');
  const isRecording = $derived(bench.state.activity === 'record');

  $effect(() => {
    if (!isRecording) return;
    // If this fails the link is lost, which the status strip shows.
    call('records.list', {}).then(
      ({ rows }) => (records.openedId = rows.find(({ status }) => status === 'running')?.id ?? records.openedId),
      () => undefined,
    );
  });
</script>

<TuneControls />
{#if records.openedId}
  {#key records.openedId}<RecordView id={records.openedId} />{/key}
{:else if records.isListing}
  <RecordList />
{:else if session}
  {@const { calibration, dwellSeconds } = session}
  {@const corrected = calibration.state !== 'missing'}
  {@const plan = planOf('measurement', session.setup)}
  <div class="row">
    <h1>{formatFrequency(session.frequencyHz)}</h1>
    {#if !live}<Badge>STOPPED</Badge>{/if}
    {#if session.simulated}<SimulatedBadge />{/if}
    <span class="muted">
      {#if calibration.state !== 'missing'}Calibration {calibration.state} at this frequency: {calibration.note}.{/if}
      {#if dwellSeconds > 0}
        The source is switched at most once every {dwellSeconds} s, to spare a relay. Stop when you have finished.
      {/if}
    </span>
    {#key session.id}<KeepReading />{/key}
  </div>
  {#if calibration.state === 'missing'}
    <Notice tone="warning">
      <strong>Uncorrected:</strong> this includes the receiver’s own noise. {calibration.reason}
    </Notice>
  {/if}
  <WarningList warnings={tune.warnings} />
  {#if tune.error}<Notice tone="danger">{tune.error}</Notice>{/if}
  <TuneReadouts {plan} {corrected} {live} />
  <div class="flags" role="group" aria-label="Flags">
    {#each tune.latest?.flags ?? [] as flag (flag)}
      <p><Badge tone="danger">{flag}</Badge> {flag === 'unsteady' ? UNSTEADY : adviceFor(flag)}</p>
    {:else}
      {#if tune.latest}<p class="muted">No flags.</p>{/if}
    {/each}
    {#each tune.advice as warning, index (index)}
      <p><Badge tone="warning">{warning.code}</Badge> {warningText(warning)}</p>
    {/each}
  </div>
  <div class="charts">
    <div class="stack"><StripChart {plan} {corrected} /></div>
    {#if live && bench.spectrum}<div class="spectrum"><LiveSpectrum spectrum={bench.spectrum} /></div>{/if}
  </div>
{:else}
  <h1 class="unseen">Tune</h1>
  <EmptyState title="Adjust an amplifier while you watch">
    Tune measures one frequency continuously, with the source and losses of the Measure screen. Calibrate first, put the
    DUT in, then press Start tuning. Keep in History stores one reading, and Record follows the frequency for up to 24
    hours.
  </EmptyState>
{/if}

<style>
  /* Room for two lines, so that the chart does not jump as a flag comes and goes. */
  .flags {
    flex: none;
    min-height: 42px;
  }
  .charts {
    display: flex;
    flex: 1;
    gap: var(--gap);
  }
  .charts > .stack {
    flex: 1;
    min-width: 0;
  }
  .spectrum {
    display: grid;
    width: 400px;
  }
</style>

<script lang="ts">
  import { LINK_NOTES, type LinkKind } from '../../../src-shared/setup/link-notes';
  import SignalChain from '../../chain/SignalChain.svelte';
  import Button from '../../common/Button.svelte';
  import Notice from '../../common/Notice.svelte';
  import WarningList from '../../common/WarningList.svelte';
  import { call } from '../../host';
  import ChooseLevels from '../../measure/ChooseLevels.svelte';
  import DutFields from '../../measure/DutFields.svelte';
  import { CALIBRATE, stepsFor } from '../../measure/steps';
  import SweepFields from '../../measure/SweepFields.svelte';
  import Wiring from '../../measure/Wiring.svelte';
  import { requireValidFields, startRunsHere } from '../../state/actions';
  import { bench } from '../../state/bench.svelte';
  import { calibration } from '../../state/calibration.svelte';
  import { driverFor, drivers } from '../../state/drivers.svelte';
  import { navigation } from '../../state/navigation.svelte';
  import { Task } from '../../state/task.svelte';
  import { workspace } from '../../state/workspace.svelte';
  import Checkout from '../Checkout.svelte';
  import ReceiverCard from '../ReceiverCard.svelte';
  import Cabling from './Cabling.svelte';
  import { calibrationFinding, receiverFinding, receiverNotesOf, sourceFinding, switchFinding } from './findings';
  import ModelList from './ModelList.svelte';
  import { progress, STEPS, type StepId } from './progress.svelte';
  import SaveBench from './SaveBench.svelte';
  import StepList from './StepList.svelte';
  import SwitchStep from './SwitchStep.svelte';

  const ORDER = Object.keys(STEPS) as StepId[];
  const UNKNOWN_MAKE = {
    links: (Object.keys(LINK_NOTES) as LinkKind[]).filter((kind) => kind !== 'radio'),
    traps: [
      'The connection test asks it *IDN?, and takes the driver that fits its answer.',
      'An analyzer that has no driver needs a profile of its commands.',
    ],
  };
  const LEVELS = ['attenuationDb', 'preamp', 'referenceLevelDbm', 'gainDb'];

  let link = $state<LinkKind>();
  const { step } = $derived(progress);
  const [previous, next] = $derived([-1, 1].map((offset) => ORDER[ORDER.indexOf(step) + offset]));
  const { receiver, dut } = $derived(workspace.setup);
  const inUse = $derived(receiver && driverFor('receiver', receiver));
  const driver = $derived(step === 'model' ? (progress.driver ?? inUse?.id) : (inUse?.id ?? progress.driver));
  const isOther = $derived(inUse !== undefined && inUse.id !== driver);
  const notes = $derived(receiverNotesOf(driver));
  const hasLevels = $derived(!inUse || LEVELS.some((key) => key in inUse.settings));
  const calibrating = $derived(stepsFor(workspace.setup)[CALIBRATE]);

  const fitting = $derived(calibration.value?.state === 'missing' ? undefined : calibration.value);
  const fittingId = $derived(fitting?.id);
  const calibrated = new Task<ReturnType<typeof calibrationFinding>>();
  $effect(() => {
    const id = fittingId;
    calibrated.reset();
    if (id) void calibrated.run(async () => calibrationFinding((await call('calibrations.get', { id })).run));
  });

  const findings = $derived({
    model: driver ? { text: notes ? `${notes.make}: ${notes.models}` : 'Another make', isGood: true } : undefined,
    connect: receiverFinding(),
    switch: switchFinding(),
    source: sourceFinding(),
    checkout: progress.found('checkout'),
    levels: hasLevels ? progress.found('levels') : { text: 'This receiver has no levels to choose.', isGood: true },
    calibrate: calibrated.value,
  });

  /** An address was given for one instrument, and must not get another's commands. */
  function takeModel() {
    const lacksOutput = notes && !notes.sourceDrive && workspace.setup.sourceSwitch?.driver === 'receiver';
    if (isOther) bench.identities.delete(receiver?.address ?? '');
    workspace.update({ ...(isOther && { receiver: undefined }), ...(lacksOutput && { sourceSwitch: {} }) });
  }

  function go(to: StepId) {
    if (bench.busy || to === step || !requireValidFields()) return;
    if (step === 'model') takeModel();
    else progress.driver = driver;
    progress.step = to;
  }

  function finish() {
    navigation.isGuided = false;
    navigation.screen = 'measure';
    progress.step = 'model';
    progress.driver = undefined;
  }
</script>

<div class="guide">
  <StepList shown={step} {findings} onchoose={go} />
  <section class="stack" aria-label="Guided set-up">
    <h2 aria-live="polite">Step {ORDER.indexOf(step) + 1} of {ORDER.length}: {STEPS[step]}</h2>
    {#key step}<div class="stack body">
        {#if drivers.error}<Notice tone="danger">{drivers.error}</Notice>{/if}
        {#if step === 'model'}
          <p>
            Which instrument reads the noise? NoiseBench searches for nothing, and contacts only the addresses that you
            give.
          </p>
          <div class="panel"><ModelList chosen={driver} onchoose={(chosen) => (progress.driver = chosen)} /></div>
          {#if isOther}<Notice tone="warning">
              Going on takes the receiver at {receiver?.address} out of the set-up.
            </Notice>{/if}
        {:else if step === 'connect'}
          <div class="panel"><Cabling notes={notes ?? UNKNOWN_MAKE} onlink={(kind) => (link = kind)} /></div>
          <ReceiverCard driver={notes?.driver} {link} />
        {:else if step === 'switch'}
          <SwitchStep receiverNotes={notes} />
        {:else if step === 'source'}
          <p>
            Take the excess noise ratio (ENR) from the source’s label or calibration sheet. If a pad stays on the
            source, add it as a loss at the source.
          </p>
          <SignalChain
            chain={workspace.setup}
            dutName={dut?.name}
            needsEnr
            onchange={(chain) => workspace.update(chain)}
          />
          <p>Choose frequencies that both the source and the receiver cover.</p>
          <div class="panel fields"><SweepFields /></div>
        {:else if step === 'checkout'}
          <div class="advice">
            <p>
              Connect the noise source straight to the receiver, with no DUT. No driver has met hardware, so prove yours
              before you trust it. That takes under two minutes.
            </p>
            <Wiring show="through" />
          </div>
          <Checkout onfound={(text, isGood) => progress.note('checkout', text, isGood)} />
        {:else if step === 'levels'}
          {#if hasLevels}
            <div class="advice">
              <p>
                Put the DUT between the source and the receiver, and power it. Trial readings then find the most
                sensitive settings that it does not overload.
              </p>
              <Wiring show="dut" />
            </div>
            <div class="panel"><DutFields /></div>
            <fieldset class="panel row" disabled={bench.busy}>
              <ChooseLevels onsettled={(text, isGood) => progress.note('levels', text, isGood)} />
            </fieldset>
          {/if}
          {#if findings.levels}<Notice tone={findings.levels.isGood ? 'accent' : 'warning'}>
              {findings.levels.text}
            </Notice>{/if}
        {:else}
          <div class="advice">
            <p>
              {calibrating.advice} This measures the receiver’s own noise, so that it can be taken out of your results.
            </p>
            <Wiring {...calibrating.wiring} />
          </div>
          <div class="panel stack">
            <div class="row">
              <Button
                variant={fitting ? 'plain' : 'primary'}
                disabled={bench.busy}
                onclick={() => startRunsHere('calibration')}
              >
                Calibrate
              </Button>
            </div>
            {#if bench.run?.kind === 'calibration' && bench.run.id !== fittingId && !bench.busy && bench.run.status !== 'complete'}
              <Notice tone="danger">The last calibration did not finish.</Notice>
              <WarningList warnings={bench.run.warnings} tone="danger" />
            {/if}
            {#if calibrated.value && !bench.busy}
              <Notice tone={calibrated.value.isGood ? 'accent' : 'warning'}>
                <strong>{calibrated.value.text}.</strong>
              </Notice>
              <WarningList warnings={calibrated.value.warnings} />
            {/if}
            {#if calibrated.error}<Notice tone="danger">{calibrated.error}</Notice>{/if}
          </div>
          <div class="panel stack"><SaveBench /></div>
        {/if}
      </div>
    {/key}
    <div class="row">
      {#if previous}<Button disabled={bench.busy} onclick={() => go(previous)}>Back</Button>{/if}
      <span class="push">
        {#if next}
          <Button
            variant={findings[step]?.isGood ? 'primary' : 'plain'}
            disabled={bench.busy || (step === 'model' && !driver)}
            onclick={() => go(next)}
          >
            Next
          </Button>
        {:else}
          <Button variant={fitting ? 'primary' : 'plain'} onclick={finish}>Go on to Measure</Button>
        {/if}
      </span>
    </div>
  </section>
</div>

<style>
  .guide {
    display: grid;
    flex: 1;
    grid-template: minmax(0, 1fr) / 270px minmax(0, 1fr);
    gap: 16px;
    contain: size;
  }
  .body {
    flex: 1;
    overflow-y: auto;
  }
  .advice {
    display: flex;
    align-items: center;
    justify-content: space-between;
    gap: 16px;
  }
</style>

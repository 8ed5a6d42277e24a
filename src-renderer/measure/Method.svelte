<script lang="ts" module>
  import type { Source } from '../../src-shared/setup/setup';

  /** The source that is not in use, so that a look at the other kind does not cost an ENR table. */
  let putAside: Source | undefined;
</script>

<script lang="ts">
  import { DEFAULT_COLD_K, setupSchema, type Setup } from '../../src-shared/setup/setup';
  import { decibels } from '../../src-shared/setup/tables';
  import { isLoads } from '../../src-shared/setup/chain';
  import type { Method } from '../../src-shared/setup/plan';
  import Button from '../common/Button.svelte';
  import Dialog from '../common/Dialog.svelte';
  import Notice from '../common/Notice.svelte';
  import QuantityInput from '../common/QuantityInput.svelte';
  import Select from '../common/Select.svelte';
  import NumberOrTable from '../chain/NumberOrTable.svelte';
  import { LIQUID_NITROGEN } from '../common/chain';
  import { bench } from '../state/bench.svelte';
  import { workspace } from '../state/workspace.svelte';
  import ConverterFields from './ConverterFields.svelte';

  const METHODS = [
    ['noise-source', 'Y factor, noise source'],
    ['loads', 'Y factor, hot and cold loads'],
    ['gain', 'Gain method (cold source)'],
  ] as const;
  const CALIBRATION_SOURCES = [
    [false, 'The same source'],
    [true, 'A different noise source'],
  ] as const;

  const { source, losses, gainMethod, converter, calibrationSource, sourceSwitch } = $derived(workspace.setup);
  const method = $derived(workspace.plan.method);
  const inForce = $derived(
    [
      method === 'loads' && 'loads',
      method === 'gain' && 'gain',
      converter && 'converter',
      calibrationSource && 'two sources',
    ].filter(Boolean),
  );
  /** No gain is offered: any would give a plausible wrong noise figure. */
  let asked = $state<{ gainDb?: number }>();
  const formId = $props.id();

  /** The last run leaves the screen, as its readings mean nothing under another method. History keeps it. */
  function changeMethod(changes: Partial<Setup>) {
    bench.show(null);
    workspace.update(changes);
  }

  function sourceOfKind(loads: boolean) {
    const fits = (each: Source) => isLoads(each) === loads;
    if (fits(source)) return source;
    const next = putAside && fits(putAside) ? putAside : loads ? LIQUID_NITROGEN : {};
    putAside = source;
    return next;
  }

  function choose(chosen: Method) {
    if (chosen === 'gain') asked = {};
    else changeMethod({ source: sourceOfKind(chosen === 'loads'), gainMethod: undefined });
  }

  /** Leaving the field must not be enough, because a press of Cancel leaves it too. */
  function useGain(event: SubmitEvent & { currentTarget: HTMLFormElement }) {
    event.preventDefault();
    const field = event.currentTarget.querySelector('input');
    const gainDb = asked?.gainDb;
    if (gainDb === undefined || field?.ariaInvalid === 'true') return field?.focus();
    changeMethod({ source: sourceOfKind(false), gainMethod: { gainDb } });
    asked = undefined;
  }
</script>

<details>
  <summary>Method{inForce.length > 0 ? `: ${inForce.join(', ')}` : ''}</summary>
  <div class="stack">
    <Select label="Measure by" options={METHODS} value={asked ? 'gain' : method} onchange={choose} />
    {#if method === 'loads'}
      <small class="muted">Set the temperatures of the loads in the signal chain.</small>
      {#if sourceSwitch?.driver !== 'manual'}
        <Notice>
          The 28 V switch is set to change the loads.
          <Button variant="link" onclick={() => workspace.update({ sourceSwitch: { driver: 'manual' } })}>
            Change them by hand
          </Button>
        </Notice>
      {/if}
      {#if Object.values(losses).some((list) => list.some((loss) => loss.temperatureK === undefined))}
        <Notice tone="warning">A loss with no temperature of its own counts as being as cold as the cold load.</Notice>
      {/if}
    {:else if gainMethod}
      <div class="fields">
        <NumberOrTable
          label="Known gain"
          column="gainDb"
          value={gainMethod.gainDb}
          onchange={(gainDb) => workspace.update({ gainMethod: { ...gainMethod, gainDb } })}
        />
      </div>
      <QuantityInput
        label="Noise bandwidth"
        schema={setupSchema.shape.gainMethod.unwrap().shape.noiseBandwidthHz}
        value={gainMethod.noiseBandwidthHz}
        placeholder="Optional"
        onchange={(noiseBandwidthHz) => workspace.update({ gainMethod: { ...gainMethod, noiseBandwidthHz } })}
        onclear={() => workspace.update({ gainMethod: { gainDb: gainMethod.gainDb } })}
      />
      <small class="muted">
        {typeof gainMethod.gainDb === 'number' ? 'One value holds for the whole sweep.' : ''} With its noise bandwidth, the
        receiver needs no calibration.
      </small>
    {/if}
    <Select
      label="Calibrate with"
      options={CALIBRATION_SOURCES}
      value={calibrationSource !== undefined}
      onchange={(other) => changeMethod({ calibrationSource: other ? { coldK: DEFAULT_COLD_K } : undefined })}
    />
    <ConverterFields />
  </div>
</details>

{#if asked}
  <Dialog title="Gain method" oncancel={() => (asked = undefined)}>
    <p>For a DUT too noisy for a Y factor. Any error in its gain goes straight into the noise figure.</p>
    <form id={formId} onsubmit={useGain}>
      <QuantityInput
        label="Gain of the DUT"
        schema={decibels}
        value={asked.gainDb}
        onchange={(gainDb) => (asked &&= { gainDb })}
        onclear={() => (asked &&= {})}
      />
    </form>
    {#snippet actions()}
      <Button onclick={() => (asked = undefined)}>Cancel</Button>
      <Button type="submit" form={formId} variant="primary">Use this gain</Button>
    {/snippet}
  </Dialog>
{/if}

<style>
  .stack {
    margin-top: 6px;
  }
</style>

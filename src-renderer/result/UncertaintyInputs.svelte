<script lang="ts">
  import type { Setup } from '../../src-shared/setup/setup';
  import {
    ASSUMED_INPUTS,
    uncertaintyInputsSchema,
    type UncertaintyInput,
    type UncertaintyInputs,
  } from '../../src-shared/setup/uncertainty-inputs';
  import { isLoads } from '../../src-shared/setup/chain';
  import { planOf } from '../../src-shared/setup/plan';
  import { QUANTITIES } from '../common/quantities';
  import QuantityInput from '../common/QuantityInput.svelte';

  let { setup, onchange }: { setup: Setup; onchange: (inputs: UncertaintyInputs) => void } = $props();

  const plan = $derived(planOf('measurement', setup));
  const sources = $derived([setup.source, setup.calibrationSource ?? {}]);
  const hasLosses = $derived(Object.values(setup.losses).some((list) => list.length > 0));
  const fields = $derived<[UncertaintyInput, string, keyof typeof QUANTITIES, applies: boolean][]>([
    ['enrUncertaintyDb', 'ENR ±', 'db', sources.some(({ enr }) => enr !== undefined)],
    ['hotUncertaintyK', 'Hot temperature ±', 'kelvins', sources.some(isLoads)],
    ['coldUncertaintyK', 'Cold temperature ±', 'kelvins', true],
    ['sourceVswr', 'Source VSWR', 'count', true],
    ['dutInputVswr', 'DUT input VSWR', 'count', true],
    ['dutOutputVswr', 'DUT output VSWR', 'count', true],
    ['receiverVswr', 'Receiver VSWR', 'count', true],
    ['instrumentNfDb', 'Receiver error in NF ±', 'db', true],
    ['instrumentGainDb', 'Receiver error in gain ±', 'db', true],
    ['lossUncertaintyDb', 'Each loss ±', 'db', hasLosses],
    ['lossVswr', 'Loss VSWR', 'count', hasLosses],
    ['lossTemperatureUncertaintyK', 'Loss temperature ±', 'kelvins', hasLosses],
    ['knownGainUncertaintyDb', 'Known gain ±', 'db', plan.gain === 'given'],
    ['levelUncertaintyDb', 'Receiver level ±', 'db', plan.method === 'gain' && !plan.wantsCalibration],
  ]);

  /** Where an input that is not a typed number comes from, unless it is assumed. */
  function originOf(key: UncertaintyInput) {
    const { enr, label } = setup.source;
    const stated = setup.uncertainty?.[key];
    const rows = typeof enr === 'object' ? enr.points : [];
    if (typeof stated === 'object') return `From ${stated.name ?? 'the table'}`;
    const fromSource =
      (key === 'enrUncertaintyDb' &&
        (label?.uncertaintyDb !== undefined || rows.some((row) => row.uncertaintyDb !== undefined))) ||
      (key === 'sourceVswr' && (label?.vswr !== undefined || rows.some((row) => row.match)));
    return fromSource ? 'From the source' : undefined;
  }
</script>

<fieldset>
  <legend>What you know of the bench, as 95 % limits</legend>
  <div class="fields">
    {#each fields.filter(([, , , applies]) => applies) as [key, label, kind] (key)}
      {@const value = setup.uncertainty?.[key]}
      <QuantityInput
        {label}
        {kind}
        schema={uncertaintyInputsSchema.shape[key]}
        value={typeof value === 'number' ? value : undefined}
        placeholder={originOf(key) ?? `${QUANTITIES[kind].format(ASSUMED_INPUTS[key])} assumed`}
        onchange={(stated) => onchange({ ...setup.uncertainty, [key]: stated })}
        onclear={() => onchange({ ...setup.uncertainty, [key]: undefined })}
      />
    {/each}
  </div>
</fieldset>

<style>
  fieldset {
    --field-width: 140px;
    margin-top: 8px;
  }
</style>

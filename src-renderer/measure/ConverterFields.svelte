<script lang="ts">
  import { conversionAt } from '../../src-shared/setup/converter';
  import type { Converter } from '../../src-shared/setup/setup';
  import { sweepFrequenciesHz } from '../../src-shared/setup/sweep';
  import { decibels, frequencyHz } from '../../src-shared/setup/tables';
  import { formatFrequency, formatSpan } from '../../src-shared/core/quantity';
  import { attempt } from '../common/attempt';
  import Notice from '../common/Notice.svelte';
  import QuantityInput from '../common/QuantityInput.svelte';
  import Select from '../common/Select.svelte';
  import TextInput from '../common/TextInput.svelte';
  import { workspace } from '../state/workspace.svelte';

  type Fixed = 'loHz' | 'ifHz';

  const KINDS = [
    [undefined, 'None'],
    ['loHz', 'Converter, fixed LO'],
    ['ifHz', 'Converter, fixed IF'],
  ] as const;
  const SIDEBANDS = [
    ['upper', 'Upper: RF above the LO'],
    ['lower', 'Lower: RF below the LO'],
    ['double', 'Double (DSB)'],
    ['sum', 'Up-converter: RF + LO'],
  ] as const;

  const { converter, sweep } = $derived(workspace.setup);
  /** The set-up cannot say which is fixed until its frequency is typed. */
  let awaited = $state<Fixed>(workspace.setup.converter?.ifHz === undefined ? 'loHz' : 'ifHz');
  const fixed = $derived(converter?.ifHz !== undefined ? 'ifHz' : converter?.loHz !== undefined ? 'loHz' : awaited);
  const outcome = $derived(converter?.[fixed] === undefined ? undefined : attempt(() => describe(converter)));

  function describe(complete: Converter) {
    const conversions = sweepFrequenciesHz(sweep).map((rfHz) => conversionAt(complete, rfHz));
    const span = (key: Fixed) => {
      const valuesHz = conversions.map((each) => each[key]);
      const [lowHz, highHz] = [Math.min(...valuesHz), Math.max(...valuesHz)];
      return lowHz === highHz ? formatFrequency(lowHz) : formatSpan(lowHz, highHz);
    };
    return `The sweep is of the input. IF: ${span('ifHz')}. LO: ${span('loHz')}.`;
  }

  function choose(kind: Fixed | undefined) {
    awaited = kind ?? awaited;
    const { sideband = 'upper', imageRejectionDb } = converter ?? {};
    workspace.update({ converter: kind && { sideband, imageRejectionDb } });
  }

  function change(changes: Partial<Converter>) {
    if (converter) workspace.update({ converter: { ...converter, ...changes } });
  }
</script>

<Select label="Frequency conversion" options={KINDS} value={converter && fixed} onchange={choose} />
{#if converter}
  <Select
    label="Sideband"
    options={SIDEBANDS}
    value={converter.sideband}
    onchange={(sideband) => change({ sideband })}
  />
  <div class="fields">
    <QuantityInput
      label={fixed === 'loHz' ? 'LO' : 'IF'}
      schema={frequencyHz}
      value={converter[fixed]}
      onchange={(valueHz) => change({ [fixed]: valueHz })}
    />
    <QuantityInput
      label="Image rejection"
      schema={decibels}
      value={converter.imageRejectionDb}
      placeholder={converter.sideband === 'double' ? '0 dB' : 'No image'}
      onchange={(imageRejectionDb) => change({ imageRejectionDb })}
      onclear={() => change({ imageRejectionDb: undefined })}
    />
  </div>
  {#if fixed === 'ifHz'}
    <TextInput
      label="Address of the LO generator"
      value={converter.oscillator?.address}
      placeholder="None: set the LO by hand"
      onchange={(address) => change({ oscillator: address ? { ...converter.oscillator, address } : undefined })}
    />
  {/if}
  {#if outcome}<Notice tone={outcome.error ? 'warning' : 'accent'}>{outcome.error ?? outcome.value}</Notice>{/if}
{/if}

<script lang="ts">
  import { stageSchema, type Stage } from '../../../src-shared/design/cascade/schema';
  import { formatSpan } from '../../../src-shared/core/quantity';
  import CableRun from '../../chain/CableRun.svelte';
  import { formatCount } from '../../common/format';
  import TextInput from '../../common/TextInput.svelte';
  import NumberField from '../NumberField.svelte';
  import MixerFields from './MixerFields.svelte';

  type NumberKey = { [Key in keyof Stage]-?: Stage[Key] extends number | undefined ? Key : never }[keyof Stage];

  let { stage, name, onchange }: { stage: Stage; name: string; onchange: (stage: Stage) => void } = $props();

  /** Two ways to state one thing. Typing either clears the other. */
  const PAIRS: NumberKey[][] = [
    ['noiseFigureDb', 'noiseTemperatureK'],
    ['iip3Dbm', 'oip3Dbm'],
    ['inputP1dbDbm', 'outputP1dbDbm'],
  ];
  const change = (changes: Partial<Stage>) => onchange({ ...stage, ...changes });
  const { loss, curve, mixer } = $derived(stage);
  const table = $derived(curve ?? (typeof loss === 'object' && 'points' in loss ? loss : undefined));
  const frequenciesHz = $derived(table?.points.map(({ frequencyHz }) => frequencyHz) ?? []);

  function set(key: NumberKey, value: number | undefined) {
    const cleared = PAIRS.find((pair) => pair.includes(key))?.map((each) => [each, undefined] as const) ?? [];
    change({ ...Object.fromEntries(cleared), [key]: value });
  }
</script>

<!-- A field with a placeholder may be left empty. -->
{#snippet field(label: string, key: NumberKey, unit: string, placeholder?: string)}
  <NumberField
    {label}
    {unit}
    {placeholder}
    value={stage[key]}
    schema={stageSchema.shape[key]}
    onchange={(value) => set(key, value)}
    onclear={placeholder ? () => change({ [key]: undefined }) : undefined}
  />
{/snippet}

<div class="stack" role="group" aria-label="Edit {name}">
  {#if table}
    <p class="muted">
      A copy of {stage.measurement ? 'a measurement' : 'a table'}: {formatCount(frequenciesHz.length, 'point')},
      {formatSpan(frequenciesHz[0] ?? 0, frequenciesHz.at(-1) ?? 0)}.
    </p>
  {/if}
  <div class="fields" style:--field-width="135px">
    <TextInput label="Stage name" value={stage.name} placeholder={name} onchange={(text) => change({ name: text })} />
    {#if (loss ?? stage.lossDb) !== undefined}
      {#if typeof loss !== 'object'}
        <NumberField
          label="Loss"
          unit="dB"
          value={loss ?? stage.lossDb}
          schema={stageSchema.shape.lossDb}
          onchange={(lossDb) => change({ lossDb, loss: undefined })}
        />
      {:else if 'cable' in loss}
        <CableRun {...loss} onchange={(lengthM) => change({ loss: { ...loss, lengthM } })} />
      {/if}
      {@render field('Physical temperature', 'temperatureK', 'K', '290 K')}
      {@render field('Loss ±', 'uncertaintyDb', 'dB', 'Not stated')}
    {:else}
      {#if !curve}
        {@render field('Gain', 'gainDb', 'dB')}
        {@render field('Noise figure', 'noiseFigureDb', 'dB')}
        {@render field('Noise temperature', 'noiseTemperatureK', 'K')}
      {/if}
      {@render field('Gain ±', 'gainUncertaintyDb', 'dB', stage.measurement ? 'As measured' : 'Not stated')}
      {@render field('Noise figure ±', 'uncertaintyDb', 'dB', stage.measurement ? 'As measured' : 'Not stated')}
      {@render field('Input IP3', 'iip3Dbm', 'dBm', 'Not stated')}
      {@render field('Output IP3', 'oip3Dbm', 'dBm', 'Not stated')}
      {@render field('Input P1dB', 'inputP1dbDbm', 'dBm', 'Not stated')}
      {@render field('Output P1dB', 'outputP1dbDbm', 'dBm', 'Not stated')}
    {/if}
    {#if mixer}<MixerFields
        {mixer}
        isMeasured={!!stage.measurement}
        onchange={(changed) => change({ mixer: changed })}
      />{/if}
  </div>
</div>

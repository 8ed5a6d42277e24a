<script lang="ts">
  import { stageSchema, type Stage } from '../../../src-shared/design/cascade/schema';
  import { formatSpan } from '../../../src-shared/core/quantity';
  import CableRun from '../../chain/CableRun.svelte';
  import { formatCount } from '../../common/format';
  import TextInput from '../../common/TextInput.svelte';
  import QuantityInput from '../../common/QuantityInput.svelte';
  import MixerFields from './MixerFields.svelte';

  type NumberKey = { [Key in keyof Stage]-?: Stage[Key] extends number | undefined ? Key : never }[keyof Stage];

  let { stage, name, onchange }: { stage: Stage; name: string; onchange: (stage: Stage) => void } = $props();

  /** Ways to state one thing. Typing one clears the others. */
  const PAIRS: NumberKey[][] = [
    ['gainDb', 'gainRatio'],
    ['noiseFigureDb', 'noiseFactor', 'noiseTemperatureK'],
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
{#snippet field(key: NumberKey, placeholder?: string, label?: string)}
  <QuantityInput
    {label}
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
  <div class="fields" style:--field-width="145px">
    <TextInput label="Stage name" value={stage.name} placeholder={name} onchange={(text) => change({ name: text })} />
    {#if (loss ?? stage.lossDb) !== undefined}
      {#if typeof loss !== 'object'}
        <QuantityInput
          label="Loss"
          value={loss ?? stage.lossDb}
          schema={stageSchema.shape.lossDb}
          onchange={(lossDb) => change({ lossDb, loss: undefined })}
        />
      {:else if 'cable' in loss}
        <CableRun {...loss} onchange={(lengthM) => change({ loss: { ...loss, lengthM } })} />
      {/if}
      {@render field('temperatureK', '290 K')}
      {@render field('uncertaintyDb', 'Not stated', 'Loss ±')}
    {:else}
      {#if !curve}
        {@render field('gainDb')}
        {@render field('gainRatio')}
        {@render field('noiseFigureDb')}
        {@render field('noiseFactor')}
        {@render field('noiseTemperatureK')}
      {/if}
      {@render field('gainUncertaintyDb', stage.measurement ? 'As measured' : 'Not stated')}
      {@render field('uncertaintyDb', stage.measurement ? 'As measured' : 'Not stated', 'Noise figure ±')}
      {@render field('iip3Dbm', 'Not stated')}
      {@render field('oip3Dbm', 'Not stated')}
      {@render field('inputP1dbDbm', 'Not stated')}
      {@render field('outputP1dbDbm', 'Not stated')}
    {/if}
    {#if mixer}<MixerFields
        {mixer}
        isMeasured={!!stage.measurement}
        onchange={(changed) => change({ mixer: changed })}
      />{/if}
  </div>
</div>

<script lang="ts">
  import { warningText } from '../../../src-shared/core/warnings';
  import type { CascadeResult } from '../../../src-shared/design/cascade/cascade';
  import { cascadeSchema, type Target } from '../../../src-shared/design/cascade/schema';
  import { stageName } from '../../../src-shared/design/cascade/stages';
  import Button from '../../common/Button.svelte';
  import Select from '../../common/Select.svelte';
  import QuantityInput from '../../common/QuantityInput.svelte';
  import { cascadeDraft as draft } from './cascade-draft';

  const SHAPE = cascadeSchema.shape.target.unwrap().shape;
  const USUAL_GAIN_DB = 20;
  /** Typing either of a pair clears the other. */
  const GOALS = [
    ['Target noise figure', 'noiseFigureDb'],
    ['Or system temperature', 'systemTemperatureK'],
  ] as const;
  const KNOWNS = [
    ['Preamplifier’s gain', 'preampGainDb'],
    ['Or its noise figure', 'preampNoiseFigureDb'],
  ] as const;

  let { result }: { result: CascadeResult | undefined } = $props();
  const { stages, target } = $derived(draft.study);
  const preamp = $derived(result?.preamp);
  const refusal = $derived(result?.warnings.find(({ code }) => code === 'no-preamplifier'));
  const change = (changes: Target) =>
    draft.update({ target: { ...(target ?? { preampGainDb: USUAL_GAIN_DB }), ...changes } });

  /** Rounded so that it still meets the target. */
  const found = $derived(
    preamp && {
      gainDb: target?.preampGainDb ?? Math.ceil(100 * preamp.gainDb) / 100,
      noiseFigureDb: target?.preampNoiseFigureDb ?? Math.floor(100 * preamp.noiseFigureDb) / 100,
    },
  );

  function insert() {
    const stage = { name: 'New preamplifier', ...found };
    draft.update({ stages: stages.toSpliced(target?.afterStages ?? 0, 0, stage), target: undefined });
  }
</script>

<section class="panel stack" aria-label="Preamplifier for a target">
  <h2>Preamplifier for a target</h2>
  <div class="fields">
    {#each target ? [GOALS, KNOWNS] : [GOALS] as pair, index (index)}
      {#each pair as [label, key] (key)}
        <QuantityInput
          {label}
          value={target?.[key]}
          schema={SHAPE[key]}
          onchange={(value) => change({ [pair[0][1]]: undefined, [pair[1][1]]: undefined, [key]: value })}
        />
      {/each}
    {/each}
    {#if target}
      <Select
        label="Placed ahead of"
        value={target.afterStages ?? 0}
        options={stages.map((stage, index) => [index, stageName(stage, index)])}
        onchange={(afterStages) => change({ afterStages })}
      />
    {/if}
  </div>
  {#if target}
    <p role="status">
      {#if found}
        It needs at least <strong>{found.gainDb} dB</strong> of gain, and a noise figure of at most
        <strong>{found.noiseFigureDb}&nbsp;dB</strong>.
      {:else}
        {refusal && warningText(refusal)}
      {/if}
    </p>
    <div class="row">
      {#if found}<Button onclick={insert}>Put it in the chain</Button>{/if}
      <Button variant="link" onclick={() => draft.update({ target: undefined })}>Clear the target</Button>
    </div>
  {/if}
</section>

<script lang="ts">
  import { computeCascade } from '../../../src-shared/design/cascade/cascade';
  import { cascadeFacts } from '../../../src-shared/design/cascade/report';
  import { cascadeSchema } from '../../../src-shared/design/cascade/schema';
  import { attempt } from '../../common/attempt';
  import Notice from '../../common/Notice.svelte';
  import WarningList from '../../common/WarningList.svelte';
  import { examplesOf } from '../examples';
  import Figures from '../form/Figures.svelte';
  import QuantityInput from '../../common/QuantityInput.svelte';
  import ShareBars from '../ShareBars.svelte';
  import StageList from '../StageList.svelte';
  import StudyBar from '../StudyBar.svelte';
  import { sweepForStages } from './band';
  import { cascadeDraft as draft } from './cascade-draft';
  import OverFrequency from './OverFrequency.svelte';
  import Plane from './Plane.svelte';
  import Preamplifier from './Preamplifier.svelte';
  import Totals from './Totals.svelte';

  const study = $derived(draft.study);
  const outcome = $derived(study.stages.length > 0 ? attempt(() => computeCascade(study)) : undefined);
  const result = $derived(outcome?.value);
  const conditions = $derived([
    ['frequencyHz', study.sweep ? 'Middle of the band' : 'Any'],
    ['sourceK', '290 K'],
    ['bandwidthHz', 'For sensitivity'],
    ['signalDbm', 'For SNR'],
    ['requiredSnrDb', '0 dB'],
  ] as const);
</script>

<StudyBar kind="cascade" {draft} examples={examplesOf('cascade')} />
<Totals {result} />
{#if outcome?.error}<Notice tone="danger">{outcome.error}</Notice>{/if}
<WarningList warnings={result?.warnings.filter(({ code }) => code !== 'no-preamplifier') ?? []} />
<section class="panel stack" aria-label="Chain">
  <StageList
    stages={study.stages}
    rows={result?.stages}
    onchange={(stages) => draft.update({ stages, sweep: sweepForStages(study, stages) })}
  />
</section>
{#if outcome}
  <section class="panel fields" aria-label="Conditions">
    {#each conditions as [key, placeholder] (key)}
      <QuantityInput
        {placeholder}
        value={study[key]}
        schema={cascadeSchema.shape[key]}
        onchange={(value) => draft.update({ [key]: value })}
        onclear={() => draft.update({ [key]: undefined })}
      />
    {/each}
  </section>
  <div class="pair">
    <div class="stack">
      {#if result}
        {@const stages = result.stages.map(({ name, contributionK }) => ({ label: name, valueK: contributionK }))}
        <section class="panel stack" aria-label="System noise">
          <h2>System noise, referred to the input</h2>
          <ShareBars parts={[{ label: 'Source', valueK: result.sourceK }, ...stages]} />
          <Plane {result} />
        </section>
      {/if}
      <Preamplifier {result} />
    </div>
    {#if result}<Figures title="Levels and range" facts={cascadeFacts(study, { ...result, preamp: null })} />{/if}
  </div>
  <OverFrequency {result} />
{/if}

<style>
  .pair {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(360px, 1fr));
    align-items: start;
    gap: var(--gap);
  }
</style>

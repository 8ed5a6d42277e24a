<script lang="ts">
  import { formatFixed } from '../../src-shared/core/quantity';
  import { figureOf, type Plan } from '../../src-shared/setup/plan';
  import Help from '../common/Help.svelte';
  import { tune } from '../state/tune.svelte';

  const NO_VALUE = 'No value yet';

  let { plan, corrected, live }: { plan: Plan; corrected: boolean; live: boolean } = $props();
  const { latest, best } = $derived(tune);
  const tone = $derived(!live ? 'muted' : latest?.flags.length ? 'danger' : undefined);
  const figureDetail = $derived(
    !latest
      ? NO_VALUE
      : `Scatter ${formatFixed(latest.repeatabilityDb, 3)} dB (1σ), uncertainty ±${formatFixed(latest.uncertaintyDb, 2)} dB`,
  );
  const gainDetail = $derived(latest ? `Uncertainty ±${formatFixed(latest.gainUncertaintyDb, 2)} dB` : NO_VALUE);
  const bestDetail = $derived.by(() => {
    if (!best) return 'No steady, unflagged value yet';
    const gain = best.gainDb === null ? '' : `, gain ${formatFixed(best.gainDb, 2)} dB`;
    return `Scatter ${formatFixed(best.repeatabilityDb, 3)} dB (1σ)${gain}`;
  });
</script>

{#snippet readout(label: string, valueDb: number | null | undefined, color: string, detail: string)}
  <div class="panel" role="group" aria-label={label}>
    <h2>{label} <span class="muted">(dB)</span> <Help term={label} /></h2>
    <strong style:color="var(--{color})">{formatFixed(valueDb, 2)}</strong>
    <p class="muted">{detail}</p>
  </div>
{/snippet}

<div class="readouts">
  {@render readout(
    figureOf(plan, corrected).title + (corrected ? '' : ', uncorrected'),
    latest?.noiseFigureDb,
    tone ?? 'series-1',
    figureDetail,
  )}
  {@render readout(
    plan.gainTitle,
    latest?.gainDb,
    corrected ? (tone ?? 'series-2') : 'muted',
    corrected ? gainDetail : 'Needs a calibration',
  )}
  {@render readout('Best', best?.noiseFigureDb, 'good', bestDetail)}
</div>

<style>
  .readouts {
    display: grid;
    grid-template-columns: 5fr 5fr 3fr;
    gap: var(--gap);
  }
  .panel {
    display: grid;
    grid-template-rows: auto 1fr auto;
    align-items: center;
    container-type: inline-size;
    text-align: center;
  }
  h2 {
    font-size: 18px;
  }
  strong {
    /* Six characters, such as -12.34, fit the panel. */
    font-size: min(28cqw, 24vh);
    font-weight: 650;
    letter-spacing: -0.03em;
    line-height: 1.1;
    white-space: nowrap;
  }
  p {
    font-variant-numeric: tabular-nums;
  }
</style>

<script lang="ts">
  import { DIMENSIONS } from '../../../src-shared/core/dimensions';
  import { dimensionAt } from '../../../src-shared/core/fields';
  import { sweepChart } from '../../../src-shared/design/link/charts';
  import type { LinkResult } from '../../../src-shared/design/link/link';
  import { sweepNotes } from '../../../src-shared/design/link/report';
  import { SWEEP_STEPS, type Link, type LinkSweep } from '../../../src-shared/design/link/schema';
  import { sweepLink } from '../../../src-shared/design/link/sweep';
  import { attempt } from '../../common/attempt';
  import Notice from '../../common/Notice.svelte';
  import Select from '../../common/Select.svelte';
  import { valueAt } from '../form/edit';
  import Fields from '../form/Fields.svelte';
  import type { FormField, NumericField } from '../form/fields';
  import { lengths } from '../form/lengths.svelte';
  import ReportChart from '../form/ReportChart.svelte';
  import { form, reworded } from './link-draft';
  import { linkInputs } from './link-inputs';
  import { number } from './shorthand';

  const SPAN_DB = 10;
  const SPAN_DEG = 10;

  let { link, result }: { link: Link; result: LinkResult } = $props();
  const inputs = $derived(linkInputs(link));
  const chosen = $derived(inputs.find(({ path }) => path === link.sweep?.input));
  const { value: swept, error } = $derived(
    attempt(() => link.sweep && { ...result, availability: null, sweep: sweepLink(link, link.sweep, result) }),
  );
  const chart = $derived(swept && sweepChart(swept, lengths.units));
  // The fields must outlast an edit, or the one being typed in would lose the focus.
  const declared = $derived(chosen && JSON.stringify({ ...chosen, like: chosen.path, fallback: undefined }));
  const fields = $derived.by((): FormField<Link>[] => {
    if (!declared) return [];
    const like = JSON.parse(declared) as NumericField<Link>;
    return [
      { ...like, path: 'sweep.from', label: 'From' },
      { ...like, path: 'sweep.to', label: 'To' },
      number('sweep.steps', 'Steps', SWEEP_STEPS),
      { kind: 'switch', path: 'sweep.logarithmic', label: 'Logarithmic' },
    ];
  });

  function around(input: string): LinkSweep {
    const value = valueAt(link, input) as number;
    const range = (from: number, to: number) => ({
      input,
      from: Number(from.toPrecision(6)),
      to: Number(to.toPrecision(6)),
    });
    const dimension = dimensionAt(form.schema, input);
    if (/(loss|Figure)Db$/i.test(input)) return range(0, Math.max(2 * value, 3));
    if (DIMENSIONS[dimension].unit.startsWith('dB')) return range(value - SPAN_DB, value + SPAN_DB);
    if (DIMENSIONS[dimension].hemispheres) return range(value - SPAN_DEG, value + SPAN_DEG);
    if (dimension === 'percent') return range(Math.min(value, 99), 99.99);
    if (dimension === 'fraction') return range(0.1, 1);
    if (input.endsWith('elevationDeg')) return range(5, 90);
    return value > 0 ? range(value / 2, value * 2) : range(value, 1);
  }
</script>

<section class="panel stack" aria-label="Sweep">
  <Select
    label="Input to sweep"
    value={chosen?.path}
    options={[[undefined, 'None'], ...inputs.map(({ path, label }) => [path, label] as const)]}
    onchange={(input) => form.change({ sweep: input && around(input) })}
  />
  {#if chosen}<div class="fields"><Fields {fields} {form} /></div>{/if}
  {#if error}<Notice tone="danger">{reworded(error)}</Notice>{/if}
  {#if swept && chart}
    <ReportChart {chart} />
    {#each sweepNotes(swept) as note (note)}<Notice tone="warning">{reworded(note)}</Notice>{/each}
  {:else}
    <p class="muted">Any input that holds a number can be swept.</p>
  {/if}
</section>

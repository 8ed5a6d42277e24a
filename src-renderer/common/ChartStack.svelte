<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Line, LineChart as Chart, Range } from '../../src-shared/reports/chart';
  import Button from './Button.svelte';
  import type { Mark } from './chart';
  import Legend from './Legend.svelte';
  import LineChart from './LineChart.svelte';
  import { zoomOn } from './zoom';

  interface Props {
    /** From the top down. They share the first one's frequency axis and zoom together. */
    charts: (Chart & { label?: string; legend?: readonly Line[] })[];
    zoomHz?: Range;
    selectedHz?: number;
    marks?: readonly Mark[];
    onpick?: (frequencyHz: number) => void;
    onmark?: (frequencyHz: number) => void;
    /** Goes beside the zoom buttons. */
    children?: Snippet;
  }
  let { charts, zoomHz = $bindable(), selectedHz, marks, onpick, onmark, children }: Props = $props();

  const axis = $derived(charts[0]?.x ?? { title: '' });
  const spanHz = $derived<Range>(axis.range ?? [0, 0]);
  const zooming = $derived(zoomOn(axis));
  const zoomed = $derived(zoomHz && zooming.fit(zoomHz));
  const shown = $derived(zoomed ?? spanHz);
  const onzoom = (range: Range) => (zoomHz = zooming.fit(range));
  const onscale = (factor: number, fixedHz?: number) => (zoomHz = zooming.scale(shown, factor, fixedHz));
  const pan = (widths: number) => (zoomHz = zooming.pan(shown, widths));

  function zoom(factor: number) {
    const isInView = selectedHz !== undefined && selectedHz >= shown[0] && selectedHz <= shown[1];
    onscale(factor, isInView ? selectedHz : undefined);
  }
</script>

{#each charts as { lines, y, label, legend = lines }, index (index)}
  {#if legend.length > 1}<Legend lines={legend} />{/if}
  <LineChart
    label={label ?? `${y.title} against frequency`}
    {lines}
    x={{ ...axis, range: shown, title: index < charts.length - 1 ? '' : axis.title }}
    {y}
    markerX={selectedHz}
    {marks}
    {onpick}
    {onmark}
    {onzoom}
    {onscale}
  />
{/each}
<div class="row">
  {@render children?.()}
  {#if spanHz[0] < spanHz[1]}
    <div class="row push" role="group" aria-label="Zoom">
      <Button variant="link" title="Or Shift-drag on a chart, or Ctrl and the wheel" onclick={() => zoom(0.5)}>
        Zoom in
      </Button>
      <Button variant="link" disabled={!zoomed} onclick={() => zoom(2)}>Zoom out</Button>
      <Button variant="link" disabled={!zoomed} aria-label="Pan left" onclick={() => pan(-0.5)}>←</Button>
      <Button variant="link" disabled={!zoomed} aria-label="Pan right" onclick={() => pan(0.5)}>→</Button>
      <Button variant="link" disabled={!zoomed} onclick={() => (zoomHz = undefined)}>Reset zoom</Button>
    </div>
  {/if}
</div>

<style>
  .row {
    gap: 0 12px;
    font-size: var(--small);
  }
</style>

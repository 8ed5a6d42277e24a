<script lang="ts">
  import type { ComponentProps } from 'svelte';
  import type { Limits } from '../../src-shared/setup/limits';
  import type { ResultPoint } from '../../src-shared/solve/point';
  import ChartStack from '../common/ChartStack.svelte';
  import type { Plot } from './displays';
  import { limitSeries } from './limit-lines';
  import { overlaySeries, type Overlay } from './overlays';

  interface Props extends Omit<ComponentProps<typeof ChartStack>, 'charts'> {
    points: readonly ResultPoint[];
    plots: Plot[];
    overlays?: readonly Overlay[];
    limits?: Limits;
  }
  let { points, plots, overlays = [], limits, spanHz, zoomHz = $bindable(), ...rest }: Props = $props();

  function chartOf(plot: Plot) {
    const others = [...overlaySeries(overlays, plot, [...spanHz]), ...limitSeries(limits, plot, spanHz)];
    const measured = plot.traces.map(({ label, color, at }) => ({
      label: others.length > 0 ? 'Measured' : label,
      color,
      points: points.map((point) => ({ x: point.frequencyHz, ...at(point), flagged: point.flags.length > 0 })),
    }));
    const drawn = measured.flatMap((each) => each.points).filter(({ y }) => y !== null);
    return {
      label: `${plot.title} against frequency${drawn.some(({ band }) => band) ? ', with its uncertainty band' : ''}`,
      series: [...measured, ...others],
      y: { title: plot.axis, minSpan: plot.minSpan(drawn[drawn.length >> 1]?.y ?? 0) },
    };
  }
  const charts = $derived(plots.map(chartOf));
</script>

<ChartStack {charts} {spanHz} bind:zoomHz {...rest} />

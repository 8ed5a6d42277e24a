<script lang="ts">
  import { Chart, type ChartOptions } from 'chart.js';
  import { onMount, untrack } from 'svelte';
  import { sameData } from '../../src-shared/core/same-data';
  import type { LineChart, LinePoint, Range } from '../../src-shared/reports/chart';
  import { layOut, type Axes } from '../../src-shared/reports/chart-layout';
  import { bandPlugin, linePlugin, markerPlugin, optionsOf, type Mark } from './chart';
  import ChartTip from './ChartTip.svelte';
  import { valuesNear } from './hover';

  const LEAST_DRAG_PX = 5;
  const WHEEL_PX_PER_DOUBLING = 200;

  interface Props extends Pick<LineChart, 'lines' | 'x' | 'y'> {
    /** What the chart shows, for those who cannot see it. */
    label: string;
    markerX?: number;
    marks?: readonly Mark[];
    /** With this, the pointer shows the values that it is near. */
    formatX?: (x: number) => string;
    /** These four are shortcuts for the pointer. Offer the same choices to the keyboard elsewhere. */
    onpick?: (x: number) => void;
    onmark?: (x: number) => void;
    onzoom?: (range: Range) => void;
    onscale?: (factor: number, fixedX: number) => void;
  }
  let { label, lines, x, y, markerX, marks = [], formatX, onpick, onmark, onzoom, onscale }: Props = $props();
  let canvas: HTMLCanvasElement;
  let chart = $state.raw<Chart<'line', LinePoint[]>>();
  let lastAxes: Axes | undefined;
  let laidOptions: ChartOptions<'line'> | undefined;
  let dragPx = $state.raw<Range>();
  let hover = $state.raw<{ atPx: number; x: number }>();
  /** The part of a drag that lies on the plot. */
  const sweptPx = $derived<Range | undefined>(
    dragPx &&
      chart && [
        Math.max(Math.min(...dragPx), chart.chartArea.left),
        Math.min(Math.max(...dragPx), chart.chartArea.right),
      ],
  );
  const layout = $derived(layOut({ lines, x, y }));
  const allMarks = $derived(markerX === undefined ? marks : [{ label: '', x: markerX }, ...marks]);
  /** Stays the same object while the axes say the same, as they do through most edits. */
  const axes = $derived.by(() => {
    const laid = { x: layout.x, y: layout.y };
    if (!lastAxes || !sameData(laid, lastAxes)) lastAxes = laid;
    return lastAxes;
  });
  const options = $derived(optionsOf(axes));

  onMount(() => {
    chart = new Chart(canvas, {
      type: 'line',
      data: { datasets: [] },
      options: optionsOf(axes),
      plugins: [bandPlugin(() => layout.lines), markerPlugin(() => allMarks), linePlugin(() => layout.lines)],
    });
    return () => chart?.destroy();
  });

  // Laying out the axes costs more than all the drawing, and new lines or marks do not need it.
  $effect(() => {
    void [layout, allMarks];
    if (!chart) return;
    if (options === laidOptions) return untrack(() => chart?.draw());
    chart.options = laidOptions = options;
    untrack(() => chart?.update());
  });

  const valueAt = (px: number) => chart?.scales.x?.getValueForPixel(px) ?? 0;

  /** The canvas, for a copy of the picture. */
  export const painted = () => canvas;

  function press(event: PointerEvent) {
    if (!onzoom || event.button !== 0) return move(event);
    canvas.setPointerCapture(event.pointerId);
    dragPx = [event.offsetX, event.offsetX];
  }

  function move({ buttons, offsetX }: PointerEvent) {
    const { left = 0, right = 0 } = chart?.chartArea ?? {};
    hover = offsetX >= left && offsetX <= right ? { atPx: offsetX, x: valueAt(offsetX) } : undefined;
    if (dragPx) dragPx = [dragPx[0], offsetX];
    else if (buttons === 1) onpick?.(valueAt(offsetX));
  }

  /** A drag zooms, and a click picks. */
  function release() {
    if (!dragPx || !sweptPx) return;
    const [[pressedPx], [leftPx, rightPx]] = [dragPx, sweptPx];
    dragPx = undefined;
    if (rightPx - leftPx >= LEAST_DRAG_PX) onzoom?.([valueAt(leftPx), valueAt(rightPx)]);
    else onpick?.(valueAt(pressedPx));
  }

  /** The bare wheel is left to scroll the page. A pinch arrives as Ctrl and the wheel. */
  function wheel(event: WheelEvent) {
    if (!onscale || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    onscale(2 ** (event.deltaY / WHEEL_PX_PER_DOUBLING), valueAt(event.offsetX));
  }
</script>

<div role="img" aria-label={label}>
  <canvas
    bind:this={canvas}
    onpointerdown={press}
    onpointermove={move}
    onpointerup={release}
    onlostpointercapture={() => (dragPx = undefined)}
    onpointerleave={() => (hover = undefined)}
    ondblclick={({ offsetX }) => onmark?.(valueAt(offsetX))}
    onwheel={wheel}
  ></canvas>
  {#if sweptPx}
    <span style:left="{sweptPx[0]}px" style:width="{sweptPx[1] - sweptPx[0]}px"></span>
  {:else if formatX && chart && hover}
    <ChartTip
      title={y.title}
      rows={valuesNear(lines, hover.x)}
      {formatX}
      atPx={hover.atPx}
      side={hover.atPx > chart.width / 2 ? 'left' : 'right'}
    />
  {/if}
</div>

<style>
  div {
    position: relative;
    flex: 1;
    min-height: 130px;
  }
  canvas {
    position: absolute;
    cursor: crosshair;
  }
  span {
    position: absolute;
    height: 100%;
    background: var(--accent);
    opacity: 0.2;
    pointer-events: none;
  }
</style>

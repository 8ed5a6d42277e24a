<script lang="ts">
  import { polar, type Phasor } from '../../src-shared/noise/phasor';
  import { REFERENCE_OHM } from '../../src-shared/noise/two-port';
  import type { NoiseCircle } from '../../src-shared/solve/noise-parameters/circles';

  /** Resistances and reactances, over the reference. */
  const GRID = [0.2, 0.5, 1, 2, 5];
  /** Of the chart's rim, in the picture's units. */
  const RADIUS = 150;
  const LINE_HEIGHT = 13;

  interface Props {
    label: string;
    circles: readonly NoiseCircle[];
    optimum: { at: Phasor; uncertainty: number } | undefined;
    standards: readonly { name: string; at: Phasor }[];
  }
  let { label, circles, optimum, standards }: Props = $props();
  const id = $props.id();

  const placed = ({ re, im }: Phasor) => ({ cx: RADIUS * re, cy: -RADIUS * im });
  /** Labels go above the circles, unless the rim crowds them there. One that would overlap is left out. */
  const labels = $derived.by(() => {
    let lastY = Infinity;
    const side = (optimum?.at.im ?? 0) > 0.3 ? -1 : 1;
    return circles.flatMap(({ noiseFigureDb, centre, radius }) => {
      const { cx, cy } = placed({ re: centre.re, im: centre.im + side * radius });
      if (Math.abs(cy - lastY) < LINE_HEIGHT) return [];
      lastY = cy;
      return { x: cx, y: cy + 4, text: `${noiseFigureDb.toFixed(2)} dB` };
    });
  });
</script>

<svg viewBox="-185 -172 370 344" role="img" aria-label={label}>
  <clipPath {id}><circle r={RADIUS} /></clipPath>
  <g class="grid" clip-path="url(#{id})">
    <path d="M{-RADIUS} 0H{RADIUS}" />
    {#each GRID as value (value)}
      <circle cx={(RADIUS * value) / (1 + value)} r={RADIUS / (1 + value)} />
      <circle cx={RADIUS} cy={RADIUS / value} r={RADIUS / value} />
      <circle cx={RADIUS} cy={-RADIUS / value} r={RADIUS / value} />
    {/each}
  </g>
  <circle class="rim" r={RADIUS} />
  {#each GRID as value (value)}
    <text class="scale" x={(RADIUS * (value - 1)) / (value + 1)} y="13">{value * REFERENCE_OHM}</text>
    {#each [1, -1] as sign (sign)}
      {@const { cx, cy } = placed(polar(1.1, sign * (180 - (360 * Math.atan(value)) / Math.PI)))}
      <text class="scale" x={cx} y={cy + 4}>{sign > 0 ? '+' : '−'}j{value * REFERENCE_OHM}</text>
    {/each}
  {/each}
  {#each circles as { centre, radius }, index (index)}
    <circle class="noise" {...placed(centre)} r={RADIUS * radius} />
  {/each}
  {#each standards as { name, at } (name)}
    {@const { cx, cy } = placed(at)}
    <rect x={cx - 3} y={cy - 3} width="6" height="6" />
    <!-- Names stay inside the rim, clear of the scale around it. -->
    <text
      class="name"
      x={cx - 4 * at.re}
      y={cy + (at.im > 0.3 ? 17 : -7)}
      style:text-anchor={at.re > 0 ? 'end' : 'start'}
    >
      {name}
    </text>
  {/each}
  {#each labels as { x, y, text }, index (index)}<text class="level" {x} {y}>{text}</text>{/each}
  {#if optimum}
    {@const { cx, cy } = placed(optimum.at)}
    <circle class="doubt" {cx} {cy} r={RADIUS * optimum.uncertainty} clip-path="url(#{id})" />
    <circle class="optimum" {cx} {cy} r="3" />
    <text class="best" x={cx} y={cy - 7}>Γopt</text>
  {/if}
</svg>

<style>
  svg {
    position: absolute;
    width: 100%;
    height: 100%;
  }
  circle,
  path {
    fill: none;
  }
  .grid {
    stroke: var(--line);
  }
  .rim {
    stroke: var(--control-line);
  }
  .noise {
    stroke: var(--series-1);
    stroke-width: 1.6;
  }
  .doubt {
    fill: var(--series-2);
    opacity: 0.3;
  }
  .optimum {
    fill: var(--series-2);
  }
  rect {
    fill: var(--text);
  }
  text {
    fill: var(--text);
    font-size: 12px;
    text-anchor: middle;
    paint-order: stroke;
    stroke: var(--panel);
    stroke-width: 5;
    stroke-linejoin: round;
  }
  .scale {
    fill: var(--muted);
    font-size: 11px;
  }
  .level {
    fill: var(--series-1);
    font-weight: 600;
  }
  .best {
    fill: var(--series-2);
    font-weight: 600;
  }
</style>

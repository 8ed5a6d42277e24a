<script lang="ts">
  import type { ResultPoint } from '../../src-shared/solve/point';
  import { formatFixed, formatFrequency } from '../../src-shared/core/quantity';
  import type { Figure } from '../../src-shared/setup/figure';
  import Button from '../common/Button.svelte';
  import { formatSigned } from '../common/format';

  interface Props {
    markers: readonly { label: string; point: ResultPoint }[];
    figure: Figure;
    hasGain: boolean;
    onremove: (label: string) => void;
  }
  let { markers, figure, hasGain, onremove }: Props = $props();
  const first = $derived(markers[0]);
  const columns = $derived([
    [figure.short, 'noiseFigureDb'] as const,
    ...(hasGain ? [['Gain', 'gainDb'] as const] : []),
  ]);

  function deltaDb(point: ResultPoint, base: ResultPoint, key: 'noiseFigureDb' | 'gainDb') {
    const [ownDb, baseDb] = [point[key], base[key]];
    return ownDb === null || baseDb === null || point.flags.length + base.flags.length > 0 ? null : ownDb - baseDb;
  }
</script>

{#if first}
  <table aria-label="Markers">
    <thead>
      <tr>
        <th scope="col" class="text">Marker</th>
        <th scope="col">Frequency</th>
        {#each columns as [title] (title)}<th scope="col">{title} (dB)</th>{/each}
        <th scope="col">Δ from {first.label}</th>
        {#each columns as [title] (title)}<th scope="col">Δ {title} (dB)</th>{/each}
        <td></td>
      </tr>
    </thead>
    <tbody>
      {#each markers as { label, point }, index (label)}
        {@const offsetHz = point.frequencyHz - first.point.frequencyHz}
        <tr>
          <th scope="row" class="text">{label}{point.flags.length > 0 ? ' ✕ flagged' : ''}</th>
          <td>{formatFrequency(point.frequencyHz)}</td>
          {#each columns as [, key] (key)}<td>{formatFixed(point[key], 3)}</td>{/each}
          <td>{index > 0 ? `${offsetHz < 0 ? '−' : '+'}${formatFrequency(Math.abs(offsetHz))}` : ''}</td>
          {#each columns as [, key] (key)}<td>
              {index > 0 ? formatSigned(deltaDb(point, first.point, key)) : ''}
            </td>{/each}
          <td><Button variant="link" aria-label="Remove {label}" onclick={() => onremove(label)}>Remove</Button></td>
        </tr>
      {/each}
    </tbody>
  </table>
{:else}
  <p class="muted">Double-click a chart, or move the readout and press “Add marker”. A second marker gives a delta.</p>
{/if}

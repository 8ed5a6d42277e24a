<script lang="ts">
  import { samplesOf, type Sample, type SpanHz } from '../../src-shared/history/curves';
  import { bandStatistics } from '../../src-shared/history/statistics';
  import type { ResultPoint } from '../../src-shared/solve/point';
  import { formatFixed, formatFrequency } from '../../src-shared/core/quantity';
  import type { Figure } from '../../src-shared/setup/figure';
  import BandFields from '../common/BandFields.svelte';
  import { formatCount } from '../common/format';

  interface Props {
    points: readonly ResultPoint[];
    figure: Figure;
    hasGain: boolean;
    band: SpanHz;
    onchange: (band: SpanHz) => void;
  }
  let { points, figure, hasGain, band, onchange }: Props = $props();
  const noise = $derived({ title: figure.short, ...bandStatistics(samplesOf(points, 'noiseFigureDb'), band) });
  const gain = $derived({ title: 'Gain', ...bandStatistics(samplesOf(points, 'gainDb'), band) });
  const located = (sample: Sample | null) =>
    formatFixed(sample?.valueDb, 3) + (sample ? ` at ${formatFrequency(sample.frequencyHz)}` : '');
</script>

<div class="stack">
  <div class="fields"><BandFields {band} {onchange} /></div>
  <table aria-label="In the band">
    <thead>
      <tr>
        <td></td>
        {#each ['Minimum (dB)', 'Mean (dB)', 'Maximum (dB)', 'Points used'] as title (title)}<th scope="col">
            {title}
          </th>{/each}
      </tr>
    </thead>
    <tbody>
      {#each hasGain ? [noise, gain] : [noise] as { title, lowest, mean, highest, count } (title)}
        <tr>
          <th scope="row" class="text">{title}</th>
          <td>{located(lowest)}</td>
          <td>{formatFixed(mean?.valueDb, 3)}</td>
          <td>{located(highest)}</td>
          <td>{count}</td>
        </tr>
      {/each}
    </tbody>
  </table>
  <small class="muted">
    {#if noise.leftOut > 0}<strong>{formatCount(noise.leftOut, 'flagged point')} left out.</strong>{/if}
    The mean is of the points in dB. Zooming sets the band too.
  </small>
</div>

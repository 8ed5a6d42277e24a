<script lang="ts">
  import { wholeSpan, type SpanHz } from '../../../src-shared/history/curves';
  import { spreadOf, yieldOf, type Spread } from '../../../src-shared/history/statistics';
  import { VERDICTS } from '../../../src-shared/setup/limits';
  import { formatFixed, formatFrequency } from '../../../src-shared/core/quantity';
  import { bandedPoint, type LinePoint } from '../../../src-shared/reports/chart';
  import ChartStack from '../../common/ChartStack.svelte';
  import PagedTable from '../../common/PagedTable.svelte';
  import VerdictBadge from '../../common/VerdictBadge.svelte';
  import type { Compared } from './compared';
  import { axisFor, plotsFor } from './series';

  const COLUMNS = [
    ['mean', 'meanDb'],
    ['σ', 'sigmaDb'],
    ['min', 'minDb'],
    ['max', 'maxDb'],
  ] as const;

  let { runs, spanHz }: { runs: readonly Compared[]; spanHz: SpanHz } = $props();
  const tally = $derived(yieldOf(runs.map(({ verdict }) => verdict)));
  const plots = $derived(
    plotsFor(runs).map((plot) => {
      const spread = spreadOf(runs.map(({ curves }) => curves[plot.quantity]));
      return { ...plot, spread, byFrequency: new Map(spread.map((row) => [row.frequencyHz, row])) };
    }),
  );
  const spans = $derived(runs.map(({ curves }) => wholeSpan([curves.noiseFigureDb])).filter((span) => span !== null));

  /** Breaks the line across frequencies that no run covers. */
  function lineOf(spread: readonly Spread[], pointOf: (row: Spread) => LinePoint): LinePoint[] {
    return spread.flatMap((row, index) => {
      const nextHz = spread[index + 1]?.frequencyHz ?? row.frequencyHz;
      const isCovered = spans.some(([lowHz, highHz]) => lowHz <= row.frequencyHz && nextHz <= highHz);
      return isCovered ? [pointOf(row)] : [pointOf(row), { x: (row.frequencyHz + nextHz) / 2, y: null }];
    });
  }

  const charts = $derived(
    plots.map(({ title, minSpan, spread }, index) => {
      const edge = (label: string, key: keyof Spread) => ({
        label,
        color: 'muted',
        dashed: true,
        points: lineOf(spread, (row) => ({ x: row.frequencyHz, y: row[key] })),
      });
      const points = lineOf(spread, ({ frequencyHz, meanDb, sigmaDb }) => bandedPoint(frequencyHz, meanDb, sigmaDb));
      const legend = [
        { label: 'Mean ± σ', color: `series-${index + 1}`, points },
        edge('Minimum and maximum', 'minDb'),
      ];
      return {
        label: `${title} spread against frequency`,
        x: axisFor(runs, spanHz),
        y: { title: `${title} (dB)`, minSpan },
        lines: [...legend, edge('Maximum', 'maxDb')],
        legend,
      };
    }),
  );
</script>

<div class="row" role="group" aria-label="Yield">
  {#if tally.passedFraction === null}
    <span class="muted">None of these runs has limits, so there is no yield.</span>
  {:else}
    <strong>Yield {formatFixed(100 * tally.passedFraction, 1)} %</strong>
    {#each VERDICTS as verdict (verdict)}<span><VerdictBadge {verdict} /> {tally[verdict]}</span>{/each}
    <small class="muted">
      Each run is judged by its own limits.{tally.unjudged > 0 ? ` Not counted: ${tally.unjudged} without limits.` : ''}
    </small>
  {/if}
</div>
<ChartStack {charts}>
  <span class="muted">Flagged points are left out, and no run counts outside its own span.</span>
</ChartStack>
<PagedTable label="Spread, in dB" rows={plots[0]?.spread ?? []}>
  {#snippet head()}
    <th scope="col">Frequency</th>
    {#each plots as { short } (short)}
      {#each COLUMNS as [title] (title)}<th scope="col">{short} {title} (dB)</th>{/each}
      <th scope="col">Runs</th>
    {/each}
  {/snippet}
  {#snippet cells({ frequencyHz })}
    <th scope="row">{formatFrequency(frequencyHz)}</th>
    {#each plots as { short, byFrequency } (short)}
      {@const row = byFrequency.get(frequencyHz)}
      {#each COLUMNS as [, key] (key)}<td>{formatFixed(row?.[key], 3)}</td>{/each}
      <td>{row?.count}</td>
    {/each}
  {/snippet}
</PagedTable>

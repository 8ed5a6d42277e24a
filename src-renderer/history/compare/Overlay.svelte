<script lang="ts">
  import type { SpanHz } from '../../../src-shared/history/curves';
  import { bandStatistics } from '../../../src-shared/history/statistics';
  import { formatFixed } from '../../../src-shared/core/quantity';
  import Button from '../../common/Button.svelte';
  import ChartStack from '../../common/ChartStack.svelte';
  import { formatTime } from '../../common/format';
  import PagedTable from '../../common/PagedTable.svelte';
  import VerdictBadge from '../../common/VerdictBadge.svelte';
  import type { Compared } from './compared';
  import { axisFor, plotsFor, seriesOf } from './series';

  let { runs, spanHz }: { runs: readonly Compared[]; spanHz: SpanHz } = $props();
  let picked = $derived(runs[0]);
  let zoomHz = $state.raw<SpanHz>();
  const plots = $derived(plotsFor(runs));
  const charts = $derived(
    plots.map(({ quantity, title, minSpan }) => ({
      label: `${title} of each measurement against frequency`,
      x: axisFor(runs, spanHz),
      y: { title: `${title} (dB)`, minSpan },
      ...seriesOf(runs, picked, quantity, (run) => run.curves[quantity]),
    })),
  );
</script>

<ChartStack {charts} bind:zoomHz>
  <span class="muted">Pick a row to see its uncertainty band. Means are of the unflagged points in view.</span>
</ChartStack>
<PagedTable label="Compared measurements" rows={runs} isSelected={(run) => run === picked}>
  {#snippet head()}
    <th scope="col" class="text">Measurement</th>
    <th scope="col" class="text">Measured</th>
    {#each plots as { short } (short)}<th scope="col">{short} mean (dB)</th>{/each}
    <th scope="col" class="text">Verdict</th>
  {/snippet}
  {#snippet cells(run)}
    <th scope="row" class="text">
      <Button variant="link" aria-pressed={run === picked} onclick={() => (picked = run)}>{run.label}</Button>
    </th>
    <td class="text">{formatTime(run.startedAt)}</td>
    {#each plots as { quantity } (quantity)}
      <td>{formatFixed(bandStatistics(run.curves[quantity], zoomHz ?? spanHz).mean?.valueDb, 3)}</td>
    {/each}
    <td class="text"><VerdictBadge verdict={run.verdict} /></td>
  {/snippet}
</PagedTable>

<script lang="ts">
  import type { HistoryRow, Run } from '../../src-shared/setup/run';
  import { figureNameOf } from '../../src-shared/result/summary';
  import { formatFixed, formatSpan } from '../../src-shared/core/quantity';
  import Field from '../common/Field.svelte';
  import { formatTime } from '../common/format';
  import { call } from '../host';
  import Chooser from './Chooser.svelte';

  const LIMIT = 50;

  let { onchoose, onclose }: { onchoose: (run: Run) => void; onclose: () => void } = $props();
  let text = $state('');

  async function list() {
    const rows = await call('history.search', { filter: { text: text.trim() || undefined }, limit: LIMIT, offset: 0 });
    return rows.filter(({ gainSweep }) => !gainSweep);
  }

  function describe(row: HistoryRow): [string, string] {
    const details = [
      row.simulated && 'SIMULATED',
      row.imported && 'imported',
      row.startHz && row.stopHz && formatSpan(row.startHz, row.stopHz),
      `${figureNameOf(row)} ${formatFixed(row.meanNoiseFigureDb, 2)} dB`,
      row.corrected ? `gain ${formatFixed(row.meanGainDb, 1)} dB` : 'not calibrated',
      formatTime(row.startedAt),
    ];
    return [[row.dut.name, row.dut.serial].filter(Boolean).join(' ') || 'Unnamed', details.filter(Boolean).join(' · ')];
  }
</script>

<Chooser
  title="Choose a measurement"
  {list}
  {describe}
  empty={text ? 'No measurement matches.' : 'Nothing has been measured yet.'}
  onchoose={async ({ id }) => onchoose(await call('history.get', { id }))}
  {onclose}
>
  <Field label="Search (the newest {LIMIT} matches are listed)">
    {#snippet children(control)}<input {...control} type="search" maxlength="200" bind:value={text} />{/snippet}
  </Field>
</Chooser>

<script lang="ts">
  import type { HistoryResponses } from '../../src-shared/api/history';
  import { frequencyHz } from '../../src-shared/setup/tables';
  import DateInput from '../common/DateInput.svelte';
  import QuantityInput from '../common/QuantityInput.svelte';
  import Select from '../common/Select.svelte';
  import { call } from '../host';
  import { bench } from '../state/bench.svelte';
  import { Task } from '../state/task.svelte';
  import { finder } from './finder.svelte';
  import LiveInput from './LiveInput.svelte';

  const VERDICT_OPTIONS = [
    [undefined, 'Any'],
    ['pass', 'Pass'],
    ['fail', 'Fail'],
    ['inconclusive', 'Inconclusive'],
    ['none', 'No limits'],
  ] as const;
  const REVISION_OPTIONS = [
    [undefined, 'Newest only'],
    [true, 'All'],
  ] as const;
  const DAYS = [
    ['firstDay', 'First day'],
    ['lastDay', 'Last day'],
  ] as const;
  const EDGES = [
    ['startHz', 'Band from'],
    ['stopHz', 'Band to'],
  ] as const;

  const facets = new Task<HistoryResponses['history.facets']>();
  const criteria = $derived(finder.criteria);
  const names = $derived([
    ['dut', 'DUT', facets.value?.duts],
    ['serial', 'Serial', undefined],
    ['operator', 'Operator', facets.value?.operators],
    ['tag', 'Tag', facets.value?.tags],
  ] as const);

  $effect(() => {
    void bench.logRevision;
    void facets.run(() => call('history.facets', {}));
  });
</script>

<search class="panel">
  <div class="words">
    <LiveInput
      label="Search"
      placeholder="DUT, serial, operator, notes, tags or source"
      value={criteria.text}
      onchange={(text) => finder.narrow({ text })}
    />
  </div>
  {#each names as [key, label, suggestions] (key)}
    <LiveInput
      {label}
      {suggestions}
      placeholder="Exact"
      value={criteria[key]}
      onchange={(name) => finder.narrow({ [key]: name })}
    />
  {/each}
  {#each DAYS as [key, label] (key)}
    <DateInput
      {label}
      value={criteria[key]}
      onchange={(day) => day !== criteria[key] && finder.narrow({ [key]: day })}
    />
  {/each}
  {#each EDGES as [key, label] (key)}
    <QuantityInput
      {label}
      schema={frequencyHz}
      value={criteria[key]}
      placeholder="Any"
      onchange={(edgeHz) => finder.narrow({ [key]: edgeHz })}
      onclear={() => finder.narrow({ [key]: undefined })}
    />
  {/each}
  <Select
    label="Verdict"
    options={VERDICT_OPTIONS}
    value={criteria.verdict}
    onchange={(verdict) => finder.narrow({ verdict })}
  />
  <Select
    label="Revisions"
    options={REVISION_OPTIONS}
    value={criteria.allRevisions}
    onchange={(allRevisions) => finder.narrow({ allRevisions })}
  />
</search>

<style>
  search {
    display: grid;
    grid-template-columns: repeat(6, minmax(0, 1fr));
    gap: 4px 8px;
  }
  .words {
    grid-column: span 2;
  }
</style>

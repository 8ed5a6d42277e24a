<script lang="ts">
  import { readLossFile, tableOf } from '../../src-shared/formats/table-files';
  import type { CableType, LossValue } from '../../src-shared/setup/tables';
  import CableRun from './CableRun.svelte';
  import ValueOrTable from './ValueOrTable.svelte';
  import { sameData } from '../../src-shared/core/same-data';
  import Select from '../common/Select.svelte';
  import { library } from '../state/library.svelte';

  /** Leaving a cable type gives no value. */
  let { value, onchange }: { value: LossValue | undefined; onchange: (value: LossValue | undefined) => void } =
    $props();
  const run = $derived(typeof value === 'object' && 'cable' in value ? value : undefined);
  // A cable holds a copy of its type, which the library may since have changed or lost.
  const cable = $derived(run && (library.cableTypes.find((each) => sameData(each, run.cable)) ?? run.cable));
  const cables = $derived(
    cable && !library.cableTypes.includes(cable) ? [cable, ...library.cableTypes] : library.cableTypes,
  );
  const choose = (chosen: CableType | undefined) => onchange(chosen && { cable: chosen, lengthM: run?.lengthM ?? 1 });
</script>

{#if typeof value === 'object' && 'cable' in value}
  <CableRun {...value} onchange={(lengthM) => run && onchange({ ...run, lengthM })} />
{:else}
  <ValueOrTable
    label="Loss"
    {value}
    read={readLossFile}
    rowsOf={({ points }) => points.map((row) => [row.frequencyHz, row.lossDb])}
    onvalue={onchange}
    onread={(content) => onchange(tableOf(content))}
  />
{/if}
<Select
  label="Cable type"
  options={[[undefined, 'None'], ...cables.map((each) => [each, each.name] as const)]}
  value={cable}
  onchange={choose}
/>

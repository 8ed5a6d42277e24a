<script lang="ts">
  import { readEnrFile, tableOf } from '../../src-shared/formats/table-files';
  import { conventionConflict, conventionOf } from '../../src-shared/setup/convention';
  import { overdueWarning } from '../../src-shared/setup/source-label';
  import { sourceFromItem } from '../../src-shared/library/use';
  import { DEFAULT_COLD_K, type Source } from '../../src-shared/setup/setup';
  import Notice from '../common/Notice.svelte';
  import Select from '../common/Select.svelte';
  import { library } from '../state/library.svelte';
  import { LIQUID_NITROGEN } from '../common/chain';
  import FromLibrary from './FromLibrary.svelte';
  import NumberOrTable from './NumberOrTable.svelte';
  import ValueOrTable from './ValueOrTable.svelte';

  const CONVENTION_OPTIONS = [
    ['fixed-hot', 'Fixed hot: Th = T0·(ENR + 1)'],
    ['fixed-excess', 'Fixed excess: Th = T0·ENR + Tc'],
  ] as const;

  const LOAD_PRESETS = [
    [LIQUID_NITROGEN, 'Room and liquid nitrogen'],
    [{ hotK: 373.1, coldK: 273.15 }, 'Boiling water and ice, at sea level'],
    [{ hotK: 290, coldK: 10 }, 'Ground and sky: rough, above 1 GHz'],
  ] as const;

  let { source, onchange }: { source: Source; onchange: (source: Source) => void } = $props();
  const change = (changes: Source) => onchange({ ...source, ...changes });
  const stored = $derived(
    library.items.flatMap(({ item }) => (item.kind === 'source' ? [[sourceFromItem(item), item.name] as const] : [])),
  );
  const overdue = $derived(overdueWarning(source, new Date().toISOString()));
  const conflict = $derived(conventionConflict(source));
  const preset = $derived(
    LOAD_PRESETS.find(([{ hotK, coldK }]) => hotK === source.hotK && coldK === source.coldK)?.[0],
  );
</script>

<div class="fields">
  {#if source.hotK === undefined}
    <ValueOrTable
      label="ENR"
      value={source.enr}
      read={readEnrFile}
      rowsOf={({ points }) => points.map((row) => [row.frequencyHz, row.enrDb])}
      onvalue={(enr) => change({ enr, label: undefined })}
      onread={(content) =>
        change({ enr: tableOf(content), label: undefined, ...(content.convention && { convention: undefined }) })}
    />
  {:else}
    <NumberOrTable label="Hot temperature" column="hotK" value={source.hotK} onchange={(hotK) => change({ hotK })} />
  {/if}
  <NumberOrTable
    label="Cold temperature"
    column="coldK"
    value={source.coldK ?? DEFAULT_COLD_K}
    onchange={(coldK) => change({ coldK })}
  />
  {#if source.hotK === undefined}
    <div class="choice">
      <Select
        label="Convention"
        options={CONVENTION_OPTIONS}
        value={conventionOf(source)}
        onchange={(convention) => change({ convention })}
      />
    </div>
    <FromLibrary choices={stored} current={source} onchoose={change} />
  {:else}
    <div class="choice">
      <Select
        label="Preset"
        options={preset ? LOAD_PRESETS : [[undefined, 'Your own temperatures'], ...LOAD_PRESETS]}
        value={preset}
        onchange={(loads) => loads && change(loads)}
      />
    </div>
  {/if}
</div>
{#if conflict}<Notice tone="warning">{conflict.message}</Notice>{/if}
{#if overdue}<Notice tone="warning">{overdue.message}</Notice>{/if}

<style>
  /* Nine columns put it on one line of a laptop's screen. */
  .fields {
    --field-width: 128px;
  }
  .choice {
    grid-column: span 2;
  }
</style>

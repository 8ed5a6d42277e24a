<script lang="ts">
  import { limitLineOf, NO_LIMIT_DB, readLimitFile } from '../../src-shared/formats/limit-file';
  import type { LimitLine, LimitSide } from '../../src-shared/setup/limits';
  import { decibels } from '../../src-shared/setup/tables';
  import { scaleDecimal } from '../../src-shared/core/quantity';
  import { describeTable } from '../common/chain';
  import Button from '../common/Button.svelte';
  import { formatCount } from '../common/format';
  import QuantityInput from '../common/QuantityInput.svelte';
  import FileImport from '../files/FileImport.svelte';

  interface Props {
    label: string;
    side: LimitSide;
    line: LimitLine | undefined;
    onchange: (line: LimitLine | undefined) => void;
  }
  let { label, side, line, onchange }: Props = $props();
  let importing = $state(false);
  const table = $derived(typeof line === 'object' ? line : undefined);

  function asText({ points }: NonNullable<typeof table>) {
    const gapDb = side === 'upper' ? NO_LIMIT_DB : -NO_LIMIT_DB;
    const rows = points.map(({ frequencyHz, valueDb }) => `${scaleDecimal(frequencyHz, -6)}, ${valueDb ?? gapDb}`);
    return ['Frequency (MHz), Limit (dB)', ...rows].join('\n');
  }
</script>

<div title={table && describeTable(table)}>
  <QuantityInput
    {label}
    schema={decibels}
    value={typeof line === 'number' ? line : undefined}
    placeholder={table ? formatCount(table.points.length, 'point') : 'None'}
    {onchange}
    onclear={() => onchange(table)}
  />
  <small>
    <Button variant="link" aria-label="{label}: points or file" onclick={() => (importing = true)}>
      {table ? 'Edit…' : 'Points or file…'}
    </Button>
    {#if table}<Button variant="link" aria-label="Remove {label}" onclick={() => onchange(undefined)}>
        Remove
      </Button>{/if}
  </small>
</div>

{#if importing}
  <FileImport
    title="{label} limit"
    read={(name, bytes, options) => readLimitFile(side, name, bytes, options)}
    text={table && asText(table)}
    onaccept={(content) => {
      onchange(limitLineOf(content));
      importing = false;
    }}
    oncancel={() => (importing = false)}
  />
{/if}

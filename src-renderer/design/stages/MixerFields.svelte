<script lang="ts">
  import type { Stage } from '../../../src-shared/design/cascade/schema';
  import { frequencyHz } from '../../../src-shared/setup/tables';
  import Select from '../../common/Select.svelte';
  import QuantityInput from '../../common/QuantityInput.svelte';

  type Mixer = NonNullable<Stage['mixer']>;

  /** A measurement's noise figure is always single-sideband. */
  let { mixer, isMeasured, onchange }: { mixer: Mixer; isMeasured: boolean; onchange: (mixer: Mixer) => void } =
    $props();
</script>

{#each [['LO, if fixed', 'loHz'], ['IF, if fixed', 'ifHz']] as const as [label, key] (key)}
  <QuantityInput
    {label}
    value={mixer[key]}
    schema={frequencyHz}
    onchange={(valueHz) => onchange({ ...mixer, loHz: undefined, ifHz: undefined, [key]: valueHz })}
    onclear={() => onchange({ ...mixer, [key]: undefined })}
  />
{/each}
{#if mixer.loHz !== undefined}
  <Select
    label="Output at"
    value={mixer.sum ?? false}
    options={[
      [false, 'The difference'],
      [true, 'The sum'],
    ]}
    onchange={(sum) => onchange({ ...mixer, sum: sum || undefined })}
  />
{/if}
{#if !isMeasured || mixer.dsb}
  <Select
    label="Its noise is stated as"
    value={mixer.dsb ?? false}
    options={[
      [false, 'Single sideband'],
      [true, 'Double sideband'],
    ]}
    onchange={(dsb) => onchange({ ...mixer, dsb: dsb || undefined })}
  />
{/if}

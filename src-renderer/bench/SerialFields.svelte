<script lang="ts">
  import { serialOptionsSchema, type SerialOptions } from '../../src-shared/setup/instrument-setup';
  import QuantityInput from '../common/QuantityInput.svelte';
  import Select from '../common/Select.svelte';

  const CHOICES = [
    ['Data bits', 'dataBits', [8, 7]],
    ['Parity', 'parity', ['none', 'even', 'odd']],
    ['Stop bits', 'stopBits', [1, 2]],
    ['Flow control', 'flowControl', ['none', 'rts-cts', 'xon-xoff']],
  ] as const;
  const TITLES: Record<string, string> = {
    none: 'None',
    even: 'Even',
    odd: 'Odd',
    'rts-cts': 'RTS/CTS',
    'xon-xoff': 'XON/XOFF',
  };

  interface Props {
    serial: SerialOptions | undefined;
    defaults: SerialOptions;
    onchange: (serial: SerialOptions) => void;
  }
  let { serial, defaults, onchange }: Props = $props();
  const change = (changes: SerialOptions) => onchange({ ...serial, ...changes });
</script>

<QuantityInput
  label="Baud rate"
  schema={serialOptionsSchema.shape.baudRate}
  value={serial?.baudRate}
  fallback={defaults.baudRate}
  onchange={(baudRate) => change({ baudRate })}
  onclear={() => change({ baudRate: undefined })}
/>
{#each CHOICES as [label, key, values] (key)}
  <Select
    {label}
    options={values.map((value) => [value, TITLES[value] ?? String(value)] as const)}
    value={serial?.[key] ?? defaults[key]}
    onchange={(value) => change({ [key]: value })}
  />
{/each}

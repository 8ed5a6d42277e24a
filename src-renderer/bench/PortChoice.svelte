<script lang="ts">
  import Button from '../common/Button.svelte';
  import Select from '../common/Select.svelte';
  import { listPorts, ports } from './ports.svelte';

  let { address, onchoose }: { address: string | undefined; onchoose: (path: string) => void } = $props();
  const listed = $derived(ports.value ?? []);

  listPorts();
</script>

<div class="port">
  <Select
    label="Serial port"
    options={[
      [undefined, listed.length > 0 ? 'Choose a port' : 'None found'],
      ...listed.map(({ path, description }) => [path, `${path} ${description}`] as const),
    ]}
    value={listed.find(({ path }) => path === address)?.path}
    onchange={(path) => path && onchoose(path)}
  />
  <Button disabled={ports.pending} onclick={listPorts}>List again</Button>
  {#if ports.error}<p class="muted">{ports.error}</p>{/if}
</div>

<style>
  .port {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto;
    align-items: end;
    gap: 2px 8px;
  }
  p {
    grid-column: 1 / -1;
  }
</style>

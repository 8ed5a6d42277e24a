<script lang="ts">
  import Notice from '../common/Notice.svelte';
  import { drivers } from '../state/drivers.svelte';
  import ReceiverCard from './ReceiverCard.svelte';
  import SwitchCard from './SwitchCard.svelte';
</script>

{#if drivers.error}<Notice tone="danger">{drivers.error}</Notice>{/if}
{#if drivers.value}
  <ReceiverCard />
  <SwitchCard />
{/if}

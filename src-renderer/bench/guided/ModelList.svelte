<script lang="ts">
  import { RECEIVER_NOTES } from '../../../src-shared/setup/receiver-notes';

  const MODELS = [
    ...RECEIVER_NOTES,
    { driver: 'auto', make: 'Another make', models: 'Ask the instrument, or load a profile' },
  ];
  const MAKES = [...new Set(MODELS.map(({ make }) => make))];

  let { chosen, onchoose }: { chosen: string | undefined; onchoose: (driver: string) => void } = $props();
</script>

<div class="makes">
  {#each MAKES as make (make)}
    <fieldset>
      <legend>{make}</legend>
      {#each MODELS.filter((each) => each.make === make) as { driver, models } (driver)}
        <label>
          <input type="radio" name="receiver-model" checked={driver === chosen} onchange={() => onchoose(driver)} />
          {models}
        </label>
      {/each}
    </fieldset>
  {/each}
</div>

<style>
  .makes {
    columns: 280px 3;
  }
  fieldset {
    padding-bottom: 12px;
    break-inside: avoid;
  }
  label {
    display: flex;
    align-items: center;
    gap: 8px;
    padding: 4px 6px;
    border-radius: var(--radius);
    cursor: pointer;
  }
  label:has(:checked) {
    background: var(--accent-soft);
  }
</style>

<script lang="ts">
  import { limitsSchema, type LimitLine, type Limits, type LimitSide } from '../../src-shared/setup/limits';
  import { workspace } from '../state/workspace.svelte';
  import LimitField from './LimitField.svelte';

  const QUANTITIES = [
    ['noiseFigureDb', 'NF'],
    ['gainDb', 'Gain'],
  ] as const;
  const SIDES = ['lower', 'upper'] as const;

  const { limits } = $derived(workspace.setup);
  const inForce = $derived(QUANTITIES.filter(([quantity]) => limits?.[quantity]).map(([, title]) => title));

  function change(quantity: keyof Limits, side: LimitSide, line: LimitLine | undefined) {
    const pair = { ...limits?.[quantity], [side]: line };
    const next = { ...limits, [quantity]: (pair.upper ?? pair.lower) === undefined ? undefined : pair };
    if (!limitsSchema.safeParse(next).success) throw new Error('The lower limit is above the upper one.');
    workspace.update({ limits: (next.noiseFigureDb ?? next.gainDb) && next });
  }
</script>

<details>
  <summary>Limits{inForce.length > 0 ? `: ${inForce.join(', ')}` : ''}</summary>
  <div class="fields">
    {#each QUANTITIES as [quantity, title] (quantity)}
      {#each SIDES as side (side)}
        <LimitField
          label="{title}, {side}"
          {side}
          line={limits?.[quantity]?.[side]}
          onchange={(line) => change(quantity, side, line)}
        />
      {/each}
    {/each}
  </div>
</details>

<style>
  .fields {
    --field-width: 95px;
    --gap: 6px;
    margin-top: 6px;
  }
</style>

<script lang="ts">
  import type { LossItem } from '../../src-shared/library/items';
  import { uncertaintyInputsSchema } from '../../src-shared/setup/uncertainty-inputs';
  import Notice from '../common/Notice.svelte';
  import QuantityInput from '../common/QuantityInput.svelte';
  import Select from '../common/Select.svelte';
  import { KINDS } from './describe';
  import type { Draft } from './drafts';
  import LossValueFields from '../chain/LossValueFields.svelte';

  const KIND_OPTIONS = (['attenuator', 'cable', 'adapter'] as const).map((kind) => [kind, KINDS[kind].one] as const);

  let { draft, onchange }: { draft: Draft<LossItem>; onchange: (draft: Draft<LossItem>) => void } = $props();
  const change = (changes: Partial<LossItem>) => onchange({ ...draft, ...changes });
</script>

<div class="fields">
  <LossValueFields value={draft.loss} onchange={(loss) => change({ loss })} />
  <Select label="Kind" options={KIND_OPTIONS} value={draft.kind} onchange={(kind) => change({ kind })} />
  <QuantityInput
    label="Uncertainty ±"
    schema={uncertaintyInputsSchema.shape.lossUncertaintyDb}
    value={draft.uncertaintyDb}
    onchange={(uncertaintyDb) => change({ uncertaintyDb })}
    onclear={() => change({ uncertaintyDb: undefined })}
  />
</div>
{#if typeof draft.loss === 'number' && draft.loss < 0}
  <Notice tone="warning">A negative loss counts as gain.</Notice>
{/if}

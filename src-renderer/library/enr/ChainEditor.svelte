<script lang="ts">
  import { coldKOf } from '../../../src-shared/setup/chain';
  import { ASSUMED_INPUTS } from '../../../src-shared/setup/uncertainty-inputs';
  import { MAX_LOSSES } from '../../common/chain';
  import LossEditor from '../../chain/LossEditor.svelte';
  import SourceEditor from '../../chain/SourceEditor.svelte';
  import Button from '../../common/Button.svelte';
  import { workspace } from '../../state/workspace.svelte';
  import { correction } from './correction.svelte';

  const { source, losses } = $derived(correction.chain);
  const measuring = $derived(workspace.setup);
  /** Makes the editors anew, so that text refused in one cannot stay on in the loss that takes its place. */
  let arrangement = $state(0);

  function arrange(changes: Parameters<typeof correction.update>[0]) {
    correction.update(changes);
    arrangement++;
  }
</script>

<div class="stack chain">
  {#key arrangement}
    <section class="panel stack" aria-label="Source">
      <div class="row">
        <h2>Source</h2>
        {#if measuring.source.enr !== undefined}
          <span class="push">
            <Button
              variant="link"
              onclick={() => arrange({ source: measuring.source, losses: measuring.losses.atSource })}
            >
              Copy from the Measure chain
            </Button>
          </span>
        {/if}
      </div>
      <SourceEditor {source} onchange={(edited) => correction.update({ source: edited })} />
    </section>
    {#each losses as loss, index (index)}
      <section class="panel stack" aria-label="Loss {index + 1}">
        <div class="row">
          <h2>↓ Loss {index + 1}</h2>
          <div class="row push">
            {#if index > 0}
              <Button
                variant="link"
                onclick={() => arrange({ losses: losses.toSpliced(index, 1).toSpliced(index - 1, 0, loss) })}
              >
                Move up
              </Button>
            {/if}
            <Button variant="link" onclick={() => arrange({ losses: losses.toSpliced(index, 1) })}>Remove</Button>
          </div>
        </div>
        <LossEditor
          {loss}
          coldK={coldKOf(source)}
          usualUncertainty="{ASSUMED_INPUTS.lossUncertaintyDb} dB assumed"
          onchange={(edited) => correction.update({ losses: losses.with(index, edited) })}
        />
      </section>
    {/each}
  {/key}
  <Button disabled={losses.length >= MAX_LOSSES} onclick={() => correction.addLoss({ loss: 0 })}>
    Add a pad, cable or adapter
  </Button>
</div>

<style>
  .chain {
    --field-width: 130px;
    overflow: auto;
  }
</style>

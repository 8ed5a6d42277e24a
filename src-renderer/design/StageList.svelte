<script lang="ts">
  import { tick } from 'svelte';
  import type { StageRow } from '../../src-shared/design/cascade/cascade';
  import { describeMatch } from '../../src-shared/design/cascade/report';
  import { MAX_STAGES, type Stage } from '../../src-shared/design/cascade/schema';
  import { stageName } from '../../src-shared/design/cascade/stages';
  import { formatFixed } from '../../src-shared/core/quantity';
  import Button from '../common/Button.svelte';
  import AddStage from './stages/AddStage.svelte';
  import { COLUMNS } from './stages/columns';
  import StageEditor from './stages/StageEditor.svelte';

  interface Props {
    stages: readonly Stage[];
    /** One for each stage. Without them only what was typed is shown. */
    rows?: readonly StageRow[];
    /** In place of `rows`, where a study gives no more than each stage's own gain and noise figure. */
    figures?: readonly Pick<StageRow, 'gainDb' | 'noiseFigureDb'>[];
    onchange: (stages: Stage[]) => void;
  }
  let { stages, rows, figures, onchange }: Props = $props();
  let opened = $state<number>();
  let dragged = $state<number>();
  let target = $state<number>();
  let announcement = $state('');
  let removed = $state.raw<{ stage: Stage; index: number; left: readonly Stage[] }>();
  let list: HTMLElement;
  const columns = $derived(COLUMNS.filter(({ of }, index) => index < 2 || rows?.some((row) => of(row) !== null)));

  async function focus(index: number, control: string) {
    await tick();
    list.querySelector<HTMLElement>(`[data-stage="${index}"] [data-control="${control}"]`)?.focus();
  }

  function move(from: number, to: number, control = 'name') {
    const stage = stages[from];
    if (!stage || to < 0 || to >= stages.length || to === from) return;
    const order = [...stages.keys()].toSpliced(from, 1).toSpliced(to, 0, from);
    if (opened !== undefined) opened = order.indexOf(opened);
    announcement = `${stageName(stage, from)} is now stage ${to + 1} of ${stages.length}.`;
    onchange(order.flatMap((index) => stages[index] ?? []));
    void focus(to, control);
  }

  function add(added: Stage[], edit: boolean) {
    if (stages.length + added.length > MAX_STAGES) throw new Error(`A chain may have up to ${MAX_STAGES} stages.`);
    opened = edit ? stages.length : undefined;
    onchange([...stages, ...added]);
  }

  function remove(stage: Stage, index: number) {
    const left = stages.toSpliced(index, 1);
    opened = undefined;
    onchange(left);
    removed = { stage, index, left };
    void focus(Math.min(index, left.length - 1), 'name');
  }
</script>

<div class="stack chain" bind:this={list}>
  {#if stages.length === 0}<p class="muted">Add the stages in the order that the signal meets them.</p>{/if}
  <table aria-label="Stages" hidden={stages.length === 0}>
    <thead>
      <tr>
        <th class="text">Stage</th>
        {#each columns as { title, unit, detail } (title)}<th class:detail>{title}<br />{unit}</th>{/each}
        <th><span class="unseen">Order</span></th>
      </tr>
    </thead>
    <tbody>
      {#each stages as stage, index (index)}
        {@const name = stageName(stage, index)}
        {@const row = rows?.[index]}
        <tr
          data-stage={index}
          class:selected={opened === index || target === index}
          draggable="true"
          ondragstart={({ dataTransfer }) => {
            dataTransfer?.setData('text/plain', name);
            dragged = index;
          }}
          ondragover={(event) => {
            if (dragged === undefined) return;
            event.preventDefault();
            target = index;
          }}
          ondrop={(event) => {
            event.preventDefault();
            if (dragged !== undefined) move(dragged, index);
          }}
          ondragend={() => (dragged = target = undefined)}
        >
          <th class="text" scope="row">
            <span class="muted grip" aria-hidden="true">⠿</span>
            <button
              type="button"
              class="name"
              data-control="name"
              aria-expanded={opened === index}
              onclick={() => (opened = opened === index ? undefined : index)}
            >
              {name}
            </button>
          </th>
          {#each columns as { title, of, typed, decimals, detail } (title)}
            <td class:detail>{formatFixed(row ? of(row) : typed?.(figures?.[index] ?? stage), decimals)}</td>
          {/each}
          <td class="order">
            {#each [['earlier', -1, '↑'], ['later', 1, '↓']] as const as [way, step, arrow] (way)}
              <button
                type="button"
                data-control={way}
                aria-label="Move {name} {way}"
                aria-disabled={!stages[index + step]}
                onclick={() => move(index, index + step, way)}
              >
                {arrow}
              </button>
            {/each}
            <button type="button" aria-label="Remove {name}" onclick={() => remove(stage, index)}>×</button>
          </td>
        </tr>
        {#if opened === index}
          <tr>
            <td class="editor" colspan={columns.length + 2}>
              <StageEditor {stage} {name} onchange={(changed) => onchange(stages.with(index, changed))} />
            </td>
          </tr>
        {/if}
      {/each}
    </tbody>
  </table>
  {#if rows?.some(({ matched }) => !matched)}<p class="muted">{describeMatch(rows)}</p>{/if}
  <AddStage {stages} onadd={add} />
  {#if removed?.left === stages}
    {@const { stage, index } = removed}
    <p class="muted">
      {stageName(stage, index)} was removed.
      <Button variant="link" onclick={() => onchange(stages.toSpliced(index, 0, stage))}>Undo</Button>
    </p>
  {/if}
  <span class="unseen" aria-live="polite">{announcement}</span>
</div>

<style>
  .chain {
    position: relative;
    container-type: inline-size;
  }
  thead th {
    position: static;
    line-height: 1.2;
  }
  tbody th {
    white-space: normal;
  }
  button {
    min-width: 24px;
    min-height: 24px;
    padding: 0;
    border: 0;
    background: none;
    color: var(--accent);
  }
  button[aria-disabled='true'] {
    cursor: default;
    opacity: 0.3;
  }
  .name {
    max-width: calc(100% - 18px);
    font-weight: 600;
    text-align: left;
    overflow-wrap: anywhere;
  }
  .grip {
    cursor: grab;
  }
  .order {
    width: 1%;
    padding-inline: 0;
  }
  .editor {
    padding: 8px;
    text-align: left;
    white-space: normal;
  }
  @container (width < 760px) {
    .detail {
      display: none;
    }
  }
</style>

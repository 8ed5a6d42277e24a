<script lang="ts">
  import { onMount } from 'svelte';
  import type { HistoryRow } from '../../src-shared/setup/run';
  import { figureNameOf } from '../../src-shared/result/summary';
  import { formatFixed, formatSpan } from '../../src-shared/core/quantity';
  import Badge from '../common/Badge.svelte';
  import Button from '../common/Button.svelte';
  import { formatTime } from '../common/format';
  import Help from '../common/Help.svelte';
  import Notice from '../common/Notice.svelte';
  import SimulatedBadge from '../common/SimulatedBadge.svelte';
  import StatusBadge from '../common/StatusBadge.svelte';
  import VerdictBadge from '../common/VerdictBadge.svelte';
  import { finder } from './finder.svelte';
  import Sketch from './Sketch.svelte';

  let { rows, onopen }: { rows: readonly HistoryRow[]; onopen: (id: string) => void } = $props();
  const ids = $derived(rows.map(({ id }) => id));
  const selectedCount = $derived(ids.filter((id) => finder.selected.has(id)).length);
  const boxes: (HTMLInputElement | null)[] = $state([]);
  /** Where a range chosen with Shift starts. */
  let anchorId = '';

  /** The keyboard carries on from the row that was opened. */
  onMount(() => {
    if (finder.openedId) boxes[ids.indexOf(finder.openedId)]?.focus();
    finder.openedId = undefined;
  });

  /** A line may break beside “to”, but not between a number and its unit. */
  const spanOf = (startHz: number, stopHz: number) => formatSpan(startHz, stopHz).replace(/(?<=\d) /g, '\u00a0');

  function toggle(id: string, asRange: boolean) {
    const [from, to] = [ids.indexOf(anchorId), ids.indexOf(id)];
    const range = asRange && from >= 0 ? ids.slice(Math.min(from, to), Math.max(from, to) + 1) : [id];
    finder.select(range, !finder.selected.has(id));
    anchorId = id;
  }

  function onkeydown(event: KeyboardEvent, id: string, index: number) {
    const next = { ArrowUp: index - 1, ArrowDown: index + 1, Home: 0, End: ids.length - 1 }[event.key];
    if (next !== undefined) {
      boxes[next]?.focus();
      if (event.shiftKey) finder.select(ids.slice(Math.max(0, Math.min(index, next)), Math.max(index, next) + 1), true);
    } else if (event.key === 'Enter') onopen(id);
    else if (event.key === 'Escape') finder.selected.clear();
    else if (event.key === 'a' && (event.ctrlKey || event.metaKey)) finder.select(ids, true);
    else return;
    event.preventDefault();
  }
</script>

{#each rows.filter(({ damage }) => damage).slice(0, 3) as { id, damage } (id)}
  <Notice tone="warning">{damage}</Notice>
{/each}
<div class="panel">
  <table aria-label="Measurements">
    <thead>
      <tr>
        <th scope="col" class="tick">
          <input
            type="checkbox"
            aria-label="Select all shown"
            checked={selectedCount === ids.length}
            indeterminate={selectedCount > 0 && selectedCount < ids.length}
            onchange={() => finder.select(ids, selectedCount < ids.length)}
          />
        </th>
        {#each ['DUT', 'Serial', 'Started', 'Operator', 'Span', 'NF curve'] as title (title)}
          <th scope="col" class="text">{title}</th>
        {/each}
        <th scope="col">Mean figure (dB)&nbsp;<Help term="NF" /></th>
        <th scope="col">Mean gain (dB)&nbsp;<Help term="Gain" /></th>
        <th scope="col" class="text">Status</th>
      </tr>
    </thead>
    <tbody>
      {#each rows as row, index (row.id)}
        {@const name = row.dut.name ?? 'Unnamed DUT'}
        {@const remarks = [...row.tags.map((tag) => `#${tag}`), row.notes].filter(Boolean).join(' · ')}
        <tr class:selected={finder.selected.has(row.id)}>
          <td class="tick">
            <input
              type="checkbox"
              aria-label="Select {name} {row.dut.serial}"
              bind:this={boxes[index]}
              checked={finder.selected.has(row.id)}
              onclick={({ shiftKey }) => toggle(row.id, shiftKey)}
              onkeydown={(event) => onkeydown(event, row.id, index)}
            />
          </td>
          <th scope="row" class="text">
            <div class="name" title={name}><Button variant="link" onclick={() => onopen(row.id)}>{name}</Button></div>
            {#if remarks}<div class="name remarks muted" title={remarks}>{remarks}</div>{/if}
          </th>
          <td class="text short" title={row.dut.serial}>{row.dut.serial}</td>
          <td class="text wraps">{formatTime(row.startedAt)}</td>
          <td class="text short" title={row.operator}>{row.operator}</td>
          <td class="text wraps">
            {row.startHz === null || row.stopHz === null ? '–' : spanOf(row.startHz, row.stopHz)}
          </td>
          <td><Sketch valuesDb={row.sketchDb} /></td>
          <td><small class="muted">{figureNameOf(row)}</small> {formatFixed(row.meanNoiseFigureDb, 2)}</td>
          <td>{formatFixed(row.meanGainDb, 2)}</td>
          <td class="text">
            <div class="row marks">
              {#if row.damage}<Badge tone="danger">Damaged</Badge>{/if}
              {#if row.verdict}<VerdictBadge verdict={row.verdict} />{/if}
              {#if row.imported}<span title={row.imported.fileName}>
                  <Badge>Imported</Badge>
                </span>{:else if row.status !== 'complete' || !row.verdict}<StatusBadge status={row.status} />{/if}
              {#if row.revision}<span title={row.revision.reason}>
                  <Badge>Revision {row.revision.number}</Badge>
                </span>{/if}
              {#if !row.corrected}<Badge tone="warning">Uncorrected</Badge>{/if}
              {#if row.simulated}<SimulatedBadge />{/if}
            </div>
          </td>
        </tr>
      {/each}
    </tbody>
  </table>
</div>

<style>
  .panel {
    min-height: 120px;
    padding-top: 0;
    overflow: auto;
    scroll-padding-top: 40px;
  }
  thead th {
    z-index: 1;
    padding-top: 10px;
    white-space: normal;
  }
  /* These give way in a small window, so that the verdict stays in sight. */
  .wraps {
    min-width: 7.5em;
    white-space: normal;
  }
  .tick {
    width: 30px;
  }
  input {
    display: block;
  }
  .name,
  .short {
    max-width: min(240px, 15vw);
    overflow: clip;
    overflow-clip-margin: 3px;
    text-overflow: ellipsis;
  }
  .name :global(button) {
    max-width: 100%;
    overflow: hidden;
    text-overflow: ellipsis;
    vertical-align: top;
  }
  .short {
    max-width: min(120px, 8vw);
  }
  .remarks {
    padding-left: 2px;
    font-size: var(--small);
    font-weight: 400;
  }
  .marks {
    gap: 2px 4px;
  }
  tbody tr:not(.selected):hover {
    background: var(--inset);
  }
</style>

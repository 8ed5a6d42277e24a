<script lang="ts">
  import { calculate, commandLine, resultRows } from '../../../src-shared/design/calculators/calculator';
  import { attempt } from '../../common/attempt';
  import Button from '../../common/Button.svelte';
  import Notice from '../../common/Notice.svelte';
  import Select from '../../common/Select.svelte';
  import WarningList from '../../common/WarningList.svelte';
  import CurveChart from './CurveChart.svelte';
  import type { Form } from './forms.svelte';
  import InputField from './InputField.svelte';
  import { inWords, labelOf } from './labels';

  let { form }: { form: Form } = $props();
  const calculator = $derived(form.calculator);
  const result = $derived(attempt(() => calculate(calculator, form.typed, form.files)));
</script>

<div class="stack whole">
  <section class="panel stack" aria-label="Inputs">
    <div class="row">
      <h2>{calculator.title}</h2>
      <span class="push"><Button variant="link" onclick={() => form.reset()}>Reset to the example</Button></span>
    </div>
    <div class="fields" style:--field-width="285px">
      {#each Object.entries(calculator.inputs) as [key, input] (key)}
        {#each calculator.oneOf ?? [] as keys, index (index)}
          {#if keys[0] === key}
            <Select
              label="Start from"
              value={form.picked[index]}
              options={keys.map((each) => [each, labelOf(calculator, each)] as const)}
              onchange={(each) => (form.picked[index] = each)}
            />
          {/if}
        {/each}
        {#if form.shown.includes(key)}<InputField {form} name={key} {input} />{/if}
      {/each}
    </div>
  </section>
  <section class="panel stack" aria-label="Results">
    {#if result.value}
      <WarningList warnings={result.value.warnings} />
      <table>
        <tbody>
          {#each resultRows(calculator, result.value.outputs) as { title, digits, unit }, index (index)}
            <tr>
              <th scope="row" class="text">{title}</th>
              <td><strong>{digits}</strong></td>
              <td class="text unit">{unit}</td>
            </tr>
          {/each}
        </tbody>
      </table>
      {#if result.value.curve}<CurveChart curve={result.value.curve} />{/if}
    {:else}
      <Notice tone="warning">{inWords(calculator, result.error)}</Notice>
    {/if}
  </section>
  <dl class="panel">
    <dt class="caption">Formula</dt>
    <dd>{calculator.formula}</dd>
    <dt class="caption">Source</dt>
    <dd>{calculator.source}</dd>
    <dt class="caption">Command</dt>
    <dd class="code">{commandLine(calculator, form.typed)}</dd>
  </dl>
</div>

<style>
  .whole {
    max-width: 1000px;
    overflow: auto;
  }
  th {
    font-weight: 400;
    white-space: normal;
  }
  .unit {
    width: 30%;
    padding-left: 0;
  }
  dl {
    display: grid;
    grid-template-columns: auto minmax(0, 1fr);
    align-items: baseline;
    gap: 4px 12px;
    margin: 0;
  }
  dd {
    margin: 0;
    overflow-wrap: anywhere;
    white-space: pre-wrap;
  }
  .code {
    user-select: all;
  }
</style>

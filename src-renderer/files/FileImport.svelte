<script lang="ts" generics="Result extends Read<Previewed>">
  import { untrack } from 'svelte';
  import { InputError } from '../../src-shared/core/errors';
  import {
    AmbiguousFile,
    type Previewed,
    type Read,
    type ReadOptions,
    type TableColumn,
  } from '../../src-shared/formats/file-content';
  import { MAX_FILE_BYTES } from '../../src-shared/formats/rows';
  import { UnnamedColumns } from '../../src-shared/formats/readings/roles';
  import Button from '../common/Button.svelte';
  import Dialog from '../common/Dialog.svelte';
  import Field from '../common/Field.svelte';
  import Notice from '../common/Notice.svelte';
  import { Task } from '../state/task.svelte';
  import ColumnRoles from './ColumnRoles.svelte';
  import { takesFile } from './drop';
  import FilePreview from './FilePreview.svelte';
  import { choiceTitle, QUESTIONS } from './questions';
  import { ONE_AT_A_TIME, type PiecewiseReader } from './recording';

  interface Props {
    title: string;
    read: (name: string, bytes: Uint8Array, options: ReadOptions) => Promise<Result> | Result;
    piecewise?: PiecewiseReader<Result>;
    /** What to start with: a file that was dropped, or text that was pasted. */
    file?: File;
    beside?: File[];
    text?: string;
    /** Shown in the empty box for typing. */
    example?: string;
    /** The file's name is absent for typed text. */
    onaccept: (content: Result, fileName?: string) => void;
    oncancel: () => void;
  }
  let {
    title,
    read,
    piecewise,
    file: givenFile,
    beside: givenBeside = [],
    text: givenText = '',
    example,
    onaccept,
    oncancel,
  }: Props = $props();

  const EXAMPLE = '100 MHz  value\n1 GHz  value';
  const TYPING_PAUSE_MS = 300;
  const reading = new Task<{ content?: Result; question?: AmbiguousFile }>();
  let file = $derived(givenFile);
  let beside = $derived(givenBeside);
  let readShare = $state(0);
  let text = $derived(givenText);
  let answers = $state.raw<{ question: AmbiguousFile; choice: string }[]>([]);
  /** A table of readings keeps its columns on show while their roles are changed. */
  let columns = $state.raw<TableColumn[]>();
  let mapping = $state<string>();
  let chooser: HTMLInputElement;
  const content = $derived(reading.value?.content);
  const asked = $derived([
    ...answers,
    ...(reading.value?.question && reading.value.question.option !== 'columns'
      ? [{ question: reading.value.question, choice: undefined }]
      : []),
  ]);

  async function readGiven(given: File, options: ReadOptions, signal: AbortSignal) {
    const onProgress = (share: number) => {
      signal.throwIfAborted();
      readShare = share;
    };
    readShare = 0;
    try {
      if (piecewise?.takes(given.name)) return { content: await piecewise.read(given, beside, options, onProgress) };
      if (piecewise && beside.length > 0) throw new InputError(ONE_AT_A_TIME);
      if (given.size > MAX_FILE_BYTES) {
        throw new InputError(`${given.name}: the file is larger than ${MAX_FILE_BYTES / 1e6} MB.`);
      }
      return { content: await read(given.name, new Uint8Array(await given.arrayBuffer()), options) };
    } catch (error) {
      if (error instanceof AmbiguousFile) return { question: error };
      throw error;
    }
  }

  $effect(() => {
    const given = file ?? (text.trim() ? new File([text], 'Typed table') : undefined);
    const options = Object.fromEntries(answers.map(({ question, choice }) => [question.option, choice]));
    if (mapping !== undefined) options.columns = mapping;
    untrack(() => reading.reset());
    if (!given) return;
    const wanted = new AbortController();
    const timer = setTimeout(
      () => reading.run(() => readGiven(given, options, wanted.signal)),
      file ? 0 : TYPING_PAUSE_MS,
    );
    return () => {
      clearTimeout(timer);
      wanted.abort();
    };
  });

  $effect(() => {
    const { content: found, question }: { content?: Read<Previewed>; question?: AmbiguousFile } = reading.value ?? {};
    const shown = question instanceof UnnamedColumns ? question : found?.kind === 'readings' ? found : undefined;
    if (shown && mapping === undefined) columns = shown.columns;
  });

  /** Answers belong to one file, and would misread the next. */
  function forget() {
    answers = [];
    columns = mapping = undefined;
  }

  function take(next: File | undefined, others: File[] = []) {
    file = next;
    beside = others;
    forget();
    chooser.value = '';
  }
</script>

<div class="target" {@attach takesFile(take)}>
  <Dialog {title} {oncancel} wide>
    <div class="zone row">
      <Button onclick={() => chooser.click()}>Choose a file…</Button>
      <input
        bind:this={chooser}
        type="file"
        aria-label="File"
        hidden
        multiple={!!piecewise}
        onchange={() => take(chooser.files?.[0], [...(chooser.files ?? [])].slice(1))}
      />
      {#if file}
        <strong>{file.name}</strong>
        <span class="push"><Button variant="link" onclick={() => take(undefined)}>Paste or type instead</Button></span>
      {:else}
        <span class="muted">
          or drop one here, up to {MAX_FILE_BYTES / 1e6} MB{piecewise ? ', or a radio’s recording of any size' : ''}
        </span>
      {/if}
    </div>
    {#if !file}
      <Field label="Or paste from a spreadsheet, or type a frequency and a value on each line">
        {#snippet children(control)}
          <textarea
            {...control}
            class="code"
            rows="6"
            spellcheck="false"
            placeholder={example ?? EXAMPLE}
            bind:value={text}
            onpaste={forget}></textarea>
        {/snippet}
      </Field>
    {/if}
    {#if columns}<ColumnRoles {columns} onchange={(chosen) => (mapping = chosen)} />{/if}
    {#each asked as { question, choice: chosen }, index (index)}
      <div class="row" role="group" aria-label={QUESTIONS[question.option]}>
        <strong>{QUESTIONS[question.option]}</strong>
        {#each question.choices as choice, place (place)}
          <Button
            variant={choice === chosen ? 'primary' : 'plain'}
            aria-pressed={choice === chosen}
            onclick={() => (answers = [...answers.slice(0, index), { question, choice }])}
          >
            {choiceTitle(question.option, choice)}
          </Button>
        {:else}
          <input
            aria-label={QUESTIONS[question.option]}
            placeholder="With its unit, then Enter"
            value={chosen ?? ''}
            onchange={({ currentTarget }) =>
              (answers = [...answers.slice(0, index), { question, choice: currentTarget.value }])}
          />
        {/each}
      </div>
    {/each}
    {#if reading.value?.question}<Notice tone="warning">{reading.value.question.message}</Notice>{/if}
    {#if reading.pending}<p class="muted" role="status">
        Reading… {readShare > 0 ? `${Math.floor(100 * readShare)} %` : ''}
      </p>{/if}
    {#if reading.error}<Notice tone="danger">{reading.error}</Notice>{/if}
    {#if content}<FilePreview {content} />{/if}
    {#snippet actions()}
      <Button onclick={oncancel}>Cancel</Button>
      <Button variant="primary" disabled={!content} onclick={() => content && onaccept(content, file?.name)}>
        Use this
      </Button>
    {/snippet}
  </Dialog>
</div>

<style>
  .target {
    display: contents;
  }
  .zone {
    padding: 10px;
    border: 1px dashed var(--control-line);
    border-radius: var(--radius);
    overflow-wrap: anywhere;
  }
  .target:global([data-dropping]) .zone {
    background: var(--accent-soft);
  }
</style>

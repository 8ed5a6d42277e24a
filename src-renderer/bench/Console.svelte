<script lang="ts">
  import type { ConsoleExchange, ConsoleTarget, InstrumentRole } from '../../src-shared/api';
  import { consoleCommandSchema } from '../../src-shared/api/bench';
  import { TRAFFIC_MARKS } from '../../src-shared/setup/probing';
  import { validate } from '../../src-shared/core/validate';
  import Button from '../common/Button.svelte';
  import Field from '../common/Field.svelte';
  import Notice from '../common/Notice.svelte';
  import Select from '../common/Select.svelte';
  import { call } from '../host';
  import { bench } from '../state/bench.svelte';
  import { driverFor } from '../state/drivers.svelte';
  import { Task } from '../state/task.svelte';
  import { workspace } from '../state/workspace.svelte';

  const MAX_REMEMBERED = 50;

  const outcome = new Task<ConsoleExchange | undefined>();
  const releasing = new Task<null>();
  const { receiver, sourceSwitch } = $derived(workspace.setup);
  let chosenRole = $state<InstrumentRole>('receiver');
  let text = $state('');
  let earlier: string[] = [];
  let recalled = -1;

  const targets = $derived.by(() => {
    const found: { title: string; target: ConsoleTarget }[] = [];
    if (receiver) found.push({ title: 'Receiver', target: { role: 'receiver', receiver, sourceSwitch } });
    if (sourceSwitch?.address && driverFor('switch', sourceSwitch)?.hasCommands) {
      const connection = { ...sourceSwitch, address: sourceSwitch.address };
      found.push({ title: '28 V switch', target: { role: 'switch', connection } });
    }
    return found;
  });
  const target = $derived((targets.find((each) => each.target.role === chosenRole) ?? targets[0])?.target);
  const blocked = $derived(!target || bench.busy || outcome.pending);

  function send(read: boolean) {
    if (!target || blocked) return;
    void outcome.run(async () => {
      const command = validate(consoleCommandSchema, text);
      earlier = [command, ...earlier.filter((each) => each !== command)].slice(0, MAX_REMEMBERED);
      recalled = -1;
      text = '';
      const { instrument, exchanges } = await call('console.send', { target, commands: [command], read });
      bench.identities.set(instrument.address, { identity: instrument.identity, driver: instrument.driver ?? 'auto' });
      return exchanges[0];
    });
  }

  function onkeydown(event: KeyboardEvent) {
    if (event.key === 'Enter') send(false);
    const step = { ArrowUp: 1, ArrowDown: -1 }[event.key];
    if (step === undefined) return;
    event.preventDefault();
    recalled = Math.max(-1, Math.min(earlier.length - 1, recalled + step));
    text = earlier[recalled] ?? '';
  }
</script>

<section class="panel stack" aria-label="Console">
  <h2>Console</h2>
  <fieldset class="line" disabled={!target}>
    <Select
      label="Send to"
      options={target ? targets.map((each) => [each.target.role, each.title] as const) : [[undefined, 'None yet']]}
      value={target?.role}
      onchange={(role) => (chosenRole = role === 'switch' ? role : 'receiver')}
    />
    <Field label="Command">
      {#snippet children(control)}
        <input
          {...control}
          class="code"
          bind:value={text}
          placeholder="*IDN?"
          autocomplete="off"
          spellcheck="false"
          {onkeydown}
        />
      {/snippet}
    </Field>
    <Button disabled={blocked} onclick={() => send(false)}>Send</Button>
    <Button disabled={blocked} title="For a command that answers but has no question mark" onclick={() => send(true)}>
      Send and read
    </Button>
  </fieldset>
  {#if outcome.error}
    <Notice tone="danger">{outcome.error}</Notice>
  {:else if outcome.value && !outcome.pending}
    {@const { command, reply, fault, errors } = outcome.value}
    <div class="code exchange" role="status">
      <p class="muted">{TRAFFIC_MARKS.sent} {command}</p>
      {#if reply !== null}<p>{TRAFFIC_MARKS.received} {reply}</p>{/if}
      {#if fault}<p class="fault">{fault}</p>{/if}
      {#each errors ?? [] as error, index (index)}<p class="fault">Error {error.code}: {error.text}</p>{/each}
      {#if errors?.length === 0}<p class="muted">The error queue is empty.</p>{/if}
    </div>
  {/if}
  {#if bench.state.leftToConsole}
    <Notice tone="warning">
      A command may have switched the 28 V on. It goes off before the next run, and when NoiseBench closes.
      {#snippet action()}
        <Button disabled={bench.busy} onclick={() => releasing.run(() => call('console.release', {}))}>
          Switch off now
        </Button>
      {/snippet}
    </Notice>
  {/if}
  {#if releasing.error && bench.state.power === 'unconfirmed'}<Notice tone="danger">{releasing.error}</Notice>{/if}
</section>

<style>
  .line {
    display: grid;
    grid-template-columns: 125px 1fr auto auto;
    align-items: end;
    gap: 8px;
  }
  .exchange {
    max-height: 130px;
    overflow: auto;
    overflow-wrap: anywhere;
  }
  .fault {
    color: var(--danger);
  }
</style>

import { SvelteMap } from 'svelte/reactivity';
import type { ApiEvent, BenchState, LiveSpectrum, Request } from '../../src-shared/api';
import { forPowerRecord } from '../../src-shared/api/records';
import type { Work } from '../../src-shared/api/work';
import { messageOf } from '../../src-shared/core/errors';
import type { BenchRecord, InstrumentRecord, Reading, Run, RunKind } from '../../src-shared/setup/run';
import type { Setup } from '../../src-shared/setup/setup';
import { switchKey } from '../../src-shared/setup/switch-key';
import { call, listen, type LinkState } from '../host';
import { calibrationPick } from './calibration-pick.svelte';
import { tune } from './tune.svelte';
import { traffic } from './traffic.svelte';
import { workspace } from './workspace.svelte';

/** The window's copy of what the main process is doing. */
class Bench {
  link = $state<LinkState>('connecting');
  state = $state.raw<BenchState>({
    activity: 'idle',
    power: 'unknown',
    leftToConsole: false,
    progress: null,
    prompt: null,
  });
  /** The 28 V as far as it is known for the working set-up. Only "off" is ever withheld. */
  readonly power = $derived(
    this.state.power === 'off' && this.state.switchKey !== switchKey(workspace.setup) ? 'unknown' : this.state.power,
  );
  /** Exports, merges and the like that are going on. */
  work = $state.raw<Work[]>([]);
  /** The run in progress, or else the last one. */
  run = $state.raw<Run | null>(null);
  /** What a software radio saw last, in the job that is going on or was the last. */
  spectrum = $state.raw<LiveSpectrum | null>(null);
  /** Messages about stored rows that cannot be read. */
  damage = $state.raw<string[]>([]);
  problem = $state<string>();
  /** Changes whenever the log may have, for effects that read from it. */
  logRevision = $state(0);
  /** What the instrument at each address of the set-up last called itself, and the driver that it took. */
  readonly identities = new SvelteMap<string, Omit<InstrumentRecord, 'address'>>();
  #starting = $state(false);
  readonly busy = $derived(this.#starting || this.state.activity !== 'idle');
  #stopWanted = false;
  #undrawn: Reading[] = [];
  /** Events that arrive while the whole state is being fetched. */
  #held: ApiEvent[] | null = null;

  connect(): void {
    listen({
      onEvent: (event) => this.#receive(event),
      onLink: (link) => {
        this.link = link;
        if (link === 'open') void this.#catchUp();
      },
    });
  }

  /** Each run starts only if the one before it completed. */
  async start(...kinds: RunKind[]): Promise<void> {
    const { setup } = workspace;
    this.problem = undefined;
    this.#starting = true;
    this.#stopWanted = false;
    await this.#reporting(async () => {
      for (const kind of kinds) {
        if (kind === 'calibration') calibrationPick.id = undefined;
        const { status } = await call('run.start', { kind, setup, calibrationId: calibrationPick.id });
        if (status !== 'complete' || this.#stopWanted) break;
      }
    });
    this.#starting = false;
    // An attempt that never reached its instruments is logged too, with no event.
    this.logRevision++;
  }

  async sweepGains(setup: Setup, gainsDb: number[] | undefined): Promise<void> {
    this.problem = undefined;
    this.#starting = true;
    await this.#reporting(() => call('run.receiverNoise', { setup, gainsDb }));
    this.#starting = false;
  }

  /** Resolves when the tuning has ended. */
  async tune(frequencyHz: number): Promise<void> {
    this.problem = undefined;
    await this.#reporting(() =>
      call('tune.start', { setup: workspace.setup, frequencyHz, calibrationId: calibrationPick.id }),
    );
  }

  /** Resolves when the record has ended, with its id unless it could not begin. */
  async record(request: Omit<Request<'records.start'>, 'setup' | 'calibrationId'>): Promise<string | undefined> {
    this.problem = undefined;
    const calibrationId = request.mode === 'power' ? undefined : calibrationPick.id;
    const setup = request.mode === 'power' ? forPowerRecord(workspace.setup) : workspace.setup;
    let id: string | undefined;
    await this.#reporting(async () => {
      ({ id } = await call('records.start', { ...request, setup, calibrationId }));
    });
    return id;
  }

  async stop(): Promise<void> {
    this.#stopWanted = true;
    await this.#reporting(() => call('run.stop', {}));
  }

  async stopWork(id: string): Promise<void> {
    await this.#reporting(() => call('work.stop', { id }));
  }

  async confirm(id: string): Promise<void> {
    await this.#reporting(() => call('prompt.confirm', { id }));
  }

  /** By the set-up's addresses, because the record of the demo bench has its real one. */
  noteInstruments({ receiver, sourceSwitch }: Pick<Setup, 'receiver' | 'sourceSwitch'>, found: BenchRecord): void {
    if (sourceSwitch?.address) this.identities.set(sourceSwitch.address, found.sourceSwitch);
    if (receiver) this.identities.set(receiver.address, found.receiver);
  }

  show(run: Run | null): void {
    this.#undrawn = [];
    this.run = run;
    if (run?.instruments) this.noteInstruments(run.setup, run.instruments);
  }

  async #reporting(work: () => Promise<unknown>): Promise<void> {
    try {
      await work();
    } catch (error) {
      this.problem = messageOf(error);
    }
  }

  /** A link that opens meanwhile asks again, and its answer is the newer one, whichever comes first. */
  async #catchUp(): Promise<void> {
    const held: ApiEvent[] = (this.#held = []);
    await this.#reporting(async () => {
      const { setup, ownSetup, bench, activeRun, damage = [] } = await call('app.state', {});
      const endedId = !activeRun && this.run?.status === 'running' ? this.run.id : undefined;
      const [run, tuning, work, entries] = await Promise.all([
        endedId ? call('history.get', { id: endedId }).catch(() => null) : activeRun,
        call('tune.state', {}),
        call('work.list', {}),
        call('traffic.list', {}),
      ]);
      if (this.#held !== held) return;
      this.damage = damage;
      workspace.load(setup, ownSetup);
      this.state = bench;
      this.logRevision++;
      if (run || endedId) this.show(run);
      tune.resume(tuning);
      this.work = work;
      traffic.entries = entries;
    });
    if (this.#held !== held) return;
    this.#held = null;
    held.forEach((event) => this.#receive(event));
  }

  #receive(event: ApiEvent): void {
    if (this.#held) this.#held.push(event);
    else if (event.type === 'bench') this.#update(event.bench);
    else if (event.type === 'spectrum') this.spectrum = event.spectrum;
    else if (event.type === 'work') this.work = event.work;
    else if (event.type === 'traffic') traffic.add(event.entries);
    else if (event.type === 'reading') this.#addReading(event);
    else if (event.type === 'findings') this.#addFindings(event);
    else if (event.type === 'run-started' || event.type === 'run-finished') {
      this.show(event.run);
      this.logRevision++;
    } else {
      tune.receive(event);
      // After a reload the request that would have failed is gone.
      if (event.type === 'tune-finished') this.problem ??= event.fault ?? undefined;
    }
  }

  #update(state: BenchState): void {
    if (this.state.activity === 'idle' && state.activity !== 'idle') this.spectrum = null;
    this.state = state;
  }

  #addFindings({ runId, findings }: Extract<ApiEvent, { type: 'findings' }>): void {
    if (this.run?.id === runId) this.run = { ...this.run, findings: { ...this.run.findings, ...findings } };
  }

  #addReading({ runId, index, reading }: Extract<ApiEvent, { type: 'reading' }>): void {
    if (this.run?.id !== runId || index !== this.run.readings.length + this.#undrawn.length) return;
    if (this.#undrawn.push(reading) > 1) return;
    requestAnimationFrame(() => {
      if (!this.run || this.#undrawn.length === 0) return;
      this.run = { ...this.run, readings: this.run.readings.concat(this.#undrawn.splice(0)) };
    });
  }
}

export const bench = new Bench();

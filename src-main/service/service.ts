import {
  requestSchemas,
  type ApiEvent,
  type Method,
  type Reply,
  type Request,
  type Responses,
} from '../../src-shared/api';
import { InputError, messageOf } from '../../src-shared/core/errors';
import { validate } from '../../src-shared/core/validate';
import { openDatabase, type Database } from '../store/database';
import { cannotUse, storageFault } from '../store/faults';
import { tryLockInUse } from '../store/run-lock';
import { History } from '../store/history';
import { Settings } from '../store/settings';
import { BenchControl } from './bench-control';
import type { Context, Handlers } from './context';
import { appHandlers } from './handlers/app';
import { benchHandlers } from './handlers/bench';
import { calibrationHandlers } from './handlers/calibrations';
import { checkoutHandlers } from './handlers/checkout';
import { historyHandlers } from './handlers/history';
import { instrumentHandlers } from './handlers/instruments';
import { libraryHandlers } from './handlers/library';
import { keepingHandlers } from './handlers/keeping';
import { runHandlers } from './handlers/runs';
import { setupHandlers } from './handlers/setups';
import { studyHandlers } from './handlers/studies';
import { tuneHandlers } from './handlers/tune';
import { Runner } from './runner';
import { Simulation } from './simulation';

interface Opened {
  database: Database;
  handlers: Handlers;
  release(): void;
}

/** The product behind its API. Electron, the web host and the command line are each a thin layer over one of these. */
export class Service {
  private readonly listeners = new Set<(event: ApiEvent) => void>();
  private readonly simulation = new Simulation();
  private readonly emit = (event: ApiEvent): void => this.listeners.forEach((listener) => listener(event));
  private readonly bench = new BenchControl(this.simulation, this.emit);
  private opened: Opened | null;
  private replacing: Promise<unknown> | null = null;
  private closing: Promise<string | null> | null = null;

  constructor(private readonly databasePath: string) {
    this.opened = this.open();
  }

  /** A restore closes this connection, so ask for it each time. */
  get database(): Database {
    return (this.opened ??= this.open()).database;
  }

  async call<M extends Method>(method: M, request: Request<M>): Promise<Responses[M]> {
    while (this.replacing) await this.replacing;
    if (this.closing) throw new InputError('NoiseBench is closing.');
    try {
      return await (this.opened ??= this.open()).handlers[method](request);
    } catch (error) {
      throw storageFault(this.databasePath, error) ?? error;
    }
  }

  /** For messages from a window, which are checked and never trusted. Does not reject. */
  async answer(method: unknown, request: unknown): Promise<Reply<unknown>> {
    try {
      if (!isMethod(method)) throw new InputError(`There is no request "${String(method)}".`);
      return { ok: true, value: await this.call(method, validate(requestSchemas[method], request)) };
    } catch (error) {
      return { ok: false, error: { name: error instanceof Error ? error.name : 'Error', message: messageOf(error) } };
    }
  }

  subscribe(listener: (event: ApiEvent) => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  /** Stops any run, keeping its readings, and switches the 28 V off. Never rejects: `bench.power` tells how it went. */
  async stop(): Promise<void> {
    await this.bench.stop();
    await this.bench.release().catch(() => undefined);
  }

  /** Gives a warning for the user if closing cut a job short and could not confirm the 28 V off. */
  close(): Promise<string | null> {
    return (this.closing ??= this.shutDown());
  }

  private async shutDown(): Promise<string | null> {
    const wasInUse = this.bench.state.activity !== 'idle' || this.bench.state.leftToConsole;
    await this.stop();
    await this.simulation.close();
    await this.replacing;
    this.closeDatabase();
    const isUnsafe = wasInUse && this.bench.state.power === 'unconfirmed';
    return isUnsafe ? 'The 28 V could not be confirmed off: switch it off yourself.' : null;
  }

  private open(): Opened {
    const database = openDatabase(this.databasePath);
    try {
      const { bench, emit } = this;
      const history = new History(database);
      const runner = new Runner(bench, history, emit, this.databasePath);
      const context: Context = { database, history, settings: new Settings(database), bench, runner, emit };
      const handlers: Handlers = {
        ...appHandlers(context),
        ...benchHandlers(context),
        ...calibrationHandlers(context),
        ...checkoutHandlers(context),
        ...historyHandlers(context),
        ...instrumentHandlers(context),
        ...libraryHandlers(context),
        ...keepingHandlers(context, (work) => this.whileClosed(work)),
        ...runHandlers(context),
        ...setupHandlers(context),
        ...studyHandlers(context),
        ...tuneHandlers(context),
      };
      const release = tryLockInUse(this.databasePath);
      if (!release) throw new Error('a backup is being restored. Try again in a moment');
      return { database, handlers, release };
    } catch (error) {
      database.close();
      throw cannotUse(this.databasePath, error);
    }
  }

  private closeDatabase(): void {
    this.opened?.database.close();
    this.opened?.release();
    this.opened = null;
  }

  /** Requests wait for `work`, and the next one opens the database again. */
  private whileClosed<Value>(work: () => Promise<Value>): Promise<Value> {
    this.closeDatabase();
    const outcome = work().finally(() => (this.replacing = null));
    this.replacing = outcome.catch(() => undefined);
    return outcome;
  }
}

function isMethod(name: unknown): name is Method {
  return typeof name === 'string' && Object.hasOwn(requestSchemas, name);
}

import type { Device } from '../device';
import { ScpiError, Unanswered } from './errors';
import { compileNotation, parseMessage, type MessageUnit } from './syntax';

const ERROR_QUEUE_LENGTH = 20;

type Answer = string | number | boolean | Buffer;

export interface Command {
  /** `suffix` is the number that stood for `<n>` in the header. */
  set?(parameters: string[], suffix: string | undefined): unknown;
  query?(parameters: string[], suffix: string | undefined): Answer | Promise<Answer>;
}

/** Keyed by header, in the notation of `compileNotation`. */
export type Commands = Record<string, Command>;

export interface ScpiInstrument {
  identity: string;
  commands: Commands;
  reset(): void;
  /** Resolves when overlapped operations, such as a sweep, have ended. */
  complete?(): Promise<void>;
  /** It leaves `SYST:ERR?` unanswered, like any other query that it does not know. */
  lacksErrorQueue?: boolean;
  /** Its wording of an empty error queue. */
  noError?: string;
}

/** Adds the common commands and the error queue. A query that fails gets no reply, only a queued error. */
export function scpiDevice(instrument: ScpiInstrument): Device {
  const errors: string[] = [];
  const commands: Commands = {
    '*IDN': { query: () => instrument.identity },
    '*RST': { set: () => instrument.reset() },
    '*CLS': { set: () => errors.splice(0) },
    '*WAI': { set: () => instrument.complete?.() },
    '*OPC': {
      async query() {
        await instrument.complete?.();
        return 1;
      },
    },
    ...(!instrument.lacksErrorQueue && {
      ':SYSTem:ERRor[:NEXT]': { query: () => errors.shift() ?? instrument.noError ?? '0,"No error"' },
    }),
    ...instrument.commands,
  };
  const table = Object.entries(commands).map(([notation, command]) => ({
    pattern: compileNotation(notation),
    command,
  }));

  async function execute({ header, isQuery, parameters }: MessageUnit): Promise<Buffer | null> {
    const entry = table.find(({ pattern }) => pattern.test(header));
    const suffix = entry?.pattern.exec(header)?.[1];
    if (isQuery && entry?.command.query) return encode(await entry.command.query(parameters, suffix));
    if (isQuery || !entry?.command.set) throw new ScpiError(-113);
    await entry.command.set(parameters, suffix);
    return null;
  }

  function queue(error: ScpiError, { text }: MessageUnit): void {
    if (errors.length < ERROR_QUEUE_LENGTH) {
      errors.push(`${error.code},"${error.message};${text.slice(0, 80).replaceAll('"', '""')}"`);
    } else {
      errors[ERROR_QUEUE_LENGTH - 1] = `-350,"${new ScpiError(-350).message}"`;
    }
  }

  return {
    async handle(message) {
      const parts: Buffer[] = [];
      for (const unit of parseMessage(message)) {
        try {
          const answer = await execute(unit);
          if (answer) parts.push(answer, Buffer.from(';'));
        } catch (error) {
          if (error instanceof Unanswered) return null;
          if (!(error instanceof ScpiError)) throw error;
          queue(error, unit);
        }
      }
      return parts.length === 0 ? null : Buffer.concat([...parts.slice(0, -1), Buffer.from('\n')]);
    },
  };
}

function encode(answer: Answer): Buffer {
  if (Buffer.isBuffer(answer)) return answer;
  return Buffer.from(String(typeof answer === 'boolean' ? Number(answer) : answer), 'latin1');
}

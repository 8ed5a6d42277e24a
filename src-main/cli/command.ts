import { InvalidArgumentError, type Command } from '@commander-js/extra-typings';
import { resolve } from 'node:path';
import { Service } from '../service/service';
import { defaultDatabasePath } from '../store/database';
import { tell, type OutputOptions } from './output';
import { deferShutdown } from './shutdown';

export type CommonOptions = OutputOptions & { db?: string };

/** A command that has commands under it. `--json` and `--db` belong to the program, so they may stand anywhere on the line. */
export type Parent = Pick<Command<[], CommonOptions>, 'command'>;

/** Adds a command with what every one has: a description and an example. */
// eslint-disable-next-line @typescript-eslint/explicit-function-return-type -- Commander derives it from the usage.
export function addCommand<Usage extends string>(parent: Parent, usage: Usage, description: string, example: string) {
  return parent.command(usage).description(description).addHelpText('after', `\nExample:\n  noisebench ${example}`);
}

export function wholeNumber(lowest: number, highest: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= lowest && Number(text) <= highest) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from ${lowest} to ${highest}.`);
  };
}

/** A signal stops any run; the service is closed however `work` ends. */
export async function withService<Value>(
  options: CommonOptions,
  work: (service: Service) => Promise<Value>,
): Promise<Value> {
  const service = new Service(options.db === undefined ? defaultDatabasePath() : resolve(options.db));
  deferShutdown().addEventListener('abort', () => void service.stop());
  try {
    return await work(service);
  } finally {
    const warning = await service.close();
    if (warning) tell(`Warning: ${warning}`);
  }
}

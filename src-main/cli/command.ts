import { InvalidArgumentError, type Command } from '@commander-js/extra-typings';
import { resolve } from 'node:path';
import { OFF_UNCONFIRMED, Service } from '../service/service';
import { defaultDatabasePath } from '../store/database';
import { showWork } from './long-work';
import { tell, type OutputOptions } from './output';
import { deferShutdown, notePowerInDoubt, setPowerOwner } from './shutdown';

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
  const ending = deferShutdown();
  ending.throwIfAborted();
  const service = new Service(options.db === undefined ? defaultDatabasePath() : resolve(options.db));
  const isInDoubt = (): boolean => service.benchState.power === 'unconfirmed';
  const stop = (): void => void Promise.all([service.stop(), service.stopWork()]);
  ending.addEventListener('abort', stop);
  setPowerOwner({
    isAtRest: () => service.isAtRest,
    switchOff: async () => {
      await service.stop();
      if (isInDoubt()) tell(`Warning: ${OFF_UNCONFIRMED}`);
    },
  });
  service.subscribe((event) => event.type === 'work' && showWork(event.work[0]));
  try {
    return await work(service);
  } finally {
    const warning = await service.close();
    ending.removeEventListener('abort', stop);
    setPowerOwner(null);
    if (isInDoubt()) notePowerInDoubt();
    if (warning) tell(`Warning: ${warning}`);
  }
}

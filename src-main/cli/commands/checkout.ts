import { createInterface } from 'node:readline/promises';
import { hasEffect } from '../../../src-shared/core/warnings';
import type { Checkout, CommandTrial, InstrumentTrials } from '../../../src-shared/api/checkout';
import {
  OUTCOME_TITLES,
  TOGGLE_CONSENT,
  checkoutRequestFor,
  hasFailed,
  transcriptFileName,
  transcriptText,
  trialAdvice,
} from '../../../src-shared/api/checkout-text';
import { InputError } from '../../../src-shared/core/errors';
import { addCommand, withService, type CommonOptions, type Parent } from '../command';
import { formatTable, print, tellWarnings, type Column } from '../output';
import { readSetupFile } from '../setup-file';
import { attachTerminal } from '../terminal';
import { writeUserFile } from '../write-file';

interface CheckoutOptions extends CommonOptions {
  out?: string;
  toggle?: boolean;
}

const COLUMNS: Column<CommandTrial>[] = [
  ['Name', ({ name }) => name, 'left'],
  ['Command', ({ command }) => command, 'left'],
  ['Outcome', ({ outcome }) => OUTCOME_TITLES[outcome], 'left'],
  ['Detail', (trial) => (hasFailed(trial) ? 'See below.' : (trial.detail ?? '')), 'left'],
];

export function addCheckoutCommand(program: Parent): void {
  addCommand(
    program,
    'checkout <setup>',
    'try each command of the bench’s drivers, and save a transcript',
    'checkout lna.json --toggle --out fsv.json',
  )
    .option('--out <file>', 'where to save the transcript (default: a new file in this folder)')
    .option('--toggle', 'also switch the 28 V on and measure a through, without asking')
    .option('--no-toggle', 'never switch the 28 V on (the default without a terminal)')
    .action((path, _, command) => runCheckout(path, command.optsWithGlobals()));
}

async function runCheckout(path: string, options: CheckoutOptions): Promise<void> {
  const setup = await readSetupFile(path);
  const request = checkoutRequestFor(setup, options.toggle ?? (await askConsent()));
  if (request.toggle && setup.sourceSwitch?.driver === 'manual' && !process.stdin.isTTY) {
    throw new InputError('Switching the source by hand needs a terminal to prompt on. Use one, or another switch.');
  }
  await withService(options, async (service) => {
    const detach = attachTerminal(service);
    const { transcript, ...checkout } = await service.call('bench.checkout', request).finally(detach);
    const transcriptFile = options.out ?? transcriptFileName(transcript);
    tellWarnings(checkout.warnings);
    let written: string | null = null;
    try {
      writeUserFile(transcriptFile, transcriptText(transcript));
      written = transcriptFile;
    } finally {
      print(options, { ...checkout, transcriptFile: written }, () => describe(checkout, written));
    }
    const isFaulty =
      hasEffect(checkout.warnings, 'fault') || [checkout, ...checkout.instruments].some(({ fault }) => fault);
    process.exitCode = isFaulty ? 3 : checkout.passed ? 0 : 1;
  });
}

async function askConsent(): Promise<boolean> {
  if (!process.stdin.isTTY) return false;
  const keyboard = createInterface({ input: process.stdin, output: process.stderr, terminal: false });
  const closed = new Promise<string>((resolve) => keyboard.once('close', () => resolve('')));
  const answer = await Promise.race([keyboard.question(`${TOGGLE_CONSENT}\nMay it do that? [y/N] `), closed]);
  keyboard.close();
  return /^y(es)?$/i.test(answer.trim());
}

function describe({ instruments, toggle, through, fault, summary }: Checkout, transcriptFile: string | null): string {
  const lines = [toggle?.message, toggle?.advice, through?.message, fault, summary];
  const saved = transcriptFile && `The transcript, without serial numbers or addresses, is in ${transcriptFile}.`;
  return [...instruments.map(describeInstrument), [...lines, saved].filter(Boolean).join('\n')].join('\n\n');
}

function describeInstrument({ role, identity, driver, commands, overrides, fault }: InstrumentTrials): string {
  const field = role === 'receiver' ? 'receiver' : 'sourceSwitch';
  return [
    `${role === 'receiver' ? 'Receiver' : 'Switch'}: ${identity} (driver ${driver})`,
    commands.length > 0 && formatTable(commands, COLUMNS),
    ...commands.filter(hasFailed).map((trial) => `${trial.name}: ${trial.detail} ${trialAdvice(trial)}`),
    fault,
    Object.keys(overrides).length > 0 && `Put this under "${field}": "commands": ${JSON.stringify(overrides)}`,
  ]
    .filter(Boolean)
    .join('\n');
}

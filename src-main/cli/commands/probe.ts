import { Option } from '@commander-js/extra-typings';
import { hasEffect } from '../../../src-shared/core/warnings';
import { parseFrequencyHz, parseQuantity } from '../../../src-shared/core/parse-quantity';
import { requestSchemas, type Request, type Responses, type TrafficEntry } from '../../../src-shared/api';
import { InputError, messageOf } from '../../../src-shared/core/errors';
import { checkFrequencyHz, TRAFFIC_MARKS } from '../../../src-shared/setup/probing';
import type { SwitchSetup } from '../../../src-shared/setup/instrument-setup';
import { validate } from '../../../src-shared/core/validate';
import { describeErrors } from '../../instruments/scpi';
import type { Service } from '../../service/service';
import { addCommand, withService, type CommonOptions, type Parent } from '../command';
import { print, tell, tellWarnings } from '../output';
import { readSetupFile } from '../setup-file';
import { attachTerminal } from '../terminal';

interface ProbeOptions extends CommonOptions {
  driver?: string;
  baud?: number;
  dataBits?: number;
  parity?: string;
  stopBits?: number;
  flowControl?: string;
  timeout?: number;
  channel?: number;
  send?: string[];
  read?: boolean;
  log?: boolean;
  check?: boolean;
  switch?: string;
  switchDriver?: string;
  invert?: boolean;
  setup?: string;
  at?: number;
}

type Findings = Responses['console.send'] & { check: Responses['bench.check'] | null };

const EXAMPLES = [
  'probe 192.168.1.20:5025',
  'probe /dev/ttyUSB0 --baud 115200 --send "FREQ:CENT?" --log',
  'probe 192.168.1.20:5025 --check --switch /dev/ttyUSB0 --channel 2 --at 432MHz',
  'probe --check --setup lna.json',
].join('\n  noisebench ');

export function addProbeCommand(program: Parent): void {
  const number = (text: string): number => parseQuantity(text, 'number');
  const forCheck = <Flags extends string>(flags: Flags, description: string): Option<Flags> =>
    new Option(flags, description).implies({ check: true });
  addCommand(program, 'probe [address]', 'identify an instrument, send it commands, or check the bench', EXAMPLES)
    .option('--driver <id>', 'the driver, or auto to ask *IDN? (needed on GPIB)')
    .option('--baud <rate>', 'baud rate (default: the driver’s, or 9600)', number)
    .option('--data-bits <bits>', '7 or 8', number)
    .option('--parity <parity>', 'none, even or odd')
    .option('--stop-bits <bits>', '1 or 2', number)
    .option('--flow-control <kind>', 'none, rts-cts or xon-xoff')
    .option('--timeout <time>', 'the wait for a reply (default: 5 s)', (text) => parseQuantity(text, 'time'))
    .option('--channel <number>', 'the channel that feeds the noise source (default: 1)', number)
    .option('--send <command>', 'send a command; may be repeated', (text, all: string[] = []) => [...all, text])
    .option('--read', 'wait for a reply even to a command with no question mark')
    .option('--log', 'show every message, with its time')
    .option('--check', 'toggle the noise source, and say whether the noise moved')
    .addOption(forCheck('--switch <address>', 'the 28 V switch: an address, manual or receiver (the default)'))
    .addOption(forCheck('--switch-driver <id>', 'the switch’s driver'))
    .addOption(forCheck('--invert', 'the switch powers the source when it is released'))
    .addOption(
      forCheck('--at <frequency>', 'where to check (default: mid-sweep, or 100 MHz)').argParser(parseFrequencyHz),
    )
    .option('--setup <file>', 'take the receiver and switch from a set-up; options given here win')
    .action((address, _, command) => probe(address, command.optsWithGlobals()));
}

async function probe(address: string | undefined, options: ProbeOptions): Promise<void> {
  const { send, check } = await requestsFor(address, options);
  return withService(options, async (service) => {
    const log: TrafficEntry[] = [];
    if (options.log) service.subscribe((event) => event.type === 'traffic' && showTraffic(event.entries, log));
    const detach = attachTerminal(service);
    try {
      const findings = await findOut(service, send, check);
      const { instrument, ...rest } = findings;
      print(options, { ...instrument, ...rest, log: options.log ? log : null }, () => describe(findings));
      tellWarnings(findings.check?.warnings ?? []);
      process.exitCode ??= statusOf(findings);
    } finally {
      detach();
    }
  });
}

async function findOut(
  service: Service,
  send: Request<'console.send'>,
  check: Request<'bench.check'> | null,
): Promise<Findings> {
  try {
    const sent = await service.call('console.send', send);
    return { ...sent, check: check && (await service.call('bench.check', check)) };
  } finally {
    await service.call('console.release', {}).catch((error: unknown) => {
      tell(`Warning: ${messageOf(error)}`);
      process.exitCode = 3;
    });
  }
}

async function requestsFor(
  address: string | undefined,
  options: ProbeOptions,
): Promise<{ send: Request<'console.send'>; check: Request<'bench.check'> | null }> {
  const setup = options.setup === undefined ? undefined : await readSetupFile(options.setup);
  if (address === undefined && !setup?.receiver) throw new InputError('Give an address, or a --setup with a receiver.');
  const { driver, baud: baudRate, dataBits, parity, stopBits, flowControl, channel } = options;
  const connection = {
    ...setup?.receiver,
    ...given({ address, driver, timeoutSeconds: options.timeout }),
    serial: { ...setup?.receiver?.serial, ...given({ baudRate, dataBits, parity, stopBits, flowControl }) },
  };
  const sourceSwitch = switchFor(options, setup?.sourceSwitch);
  if (options.check && sourceSwitch.driver === 'manual' && !process.stdin.isTTY) {
    throw new InputError('Switching the source by hand needs a terminal to prompt on. Use one, or another switch.');
  }
  const bench = { receiver: connection, sourceSwitch };
  const target =
    setup || options.check
      ? { role: 'receiver', ...bench }
      : { role: 'either', connection: { ...connection, channel } };
  return {
    send: validate(requestSchemas['console.send'], { target, commands: options.send ?? [], read: options.read }),
    check: options.check
      ? validate(requestSchemas['bench.check'], { ...bench, frequencyHz: options.at ?? checkFrequencyHz(setup?.sweep) })
      : null,
  };
}

function switchFor(options: ProbeOptions, fromSetup: SwitchSetup | undefined): SwitchSetup {
  const { switch: named, switchDriver: driver, channel, invert } = options;
  const chosen = named === 'receiver' || named === 'manual' ? { driver: named } : { address: named };
  const base = named === undefined ? (fromSetup ?? { driver: 'receiver' }) : chosen;
  return { ...base, ...given({ driver, channel, invert }) };
}

function given<Values extends object>(values: Values): Partial<Values> {
  return Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined)) as Partial<Values>;
}

/** On standard error as it comes, so that it is there when the instrument fails. */
function showTraffic(entries: readonly TrafficEntry[], log: TrafficEntry[]): void {
  log.push(...entries);
  for (const { timeMs, address, direction, text } of entries) {
    const seconds = (timeMs - (log[0]?.timeMs ?? timeMs)) / 1000;
    tell(`${seconds.toFixed(3).padStart(8)} s  ${address} ${TRAFFIC_MARKS[direction]} ${text}`);
  }
}

function describe({ instrument: { address, identity, role, driver, title }, exchanges, check }: Findings): string {
  return [
    `Address   ${address}`,
    `Identity  ${identity}`,
    `Driver    ${driver === null ? 'none knows it: describe it in a profile' : `${driver} (${title}), a ${role}`}`,
    ...exchanges.flatMap(({ command, reply, fault, errors }) => [
      `${TRAFFIC_MARKS.sent} ${command}`,
      reply !== null && `${TRAFFIC_MARKS.received} ${reply}`,
      fault && `${TRAFFIC_MARKS.fault} ${fault}`,
      errors?.length && `${TRAFFIC_MARKS.fault} ${describeErrors(errors)}`,
    ]),
    check?.message,
    check?.advice,
  ]
    .filter(Boolean)
    .join('\n');
}

function statusOf({ exchanges, check }: Findings): number {
  if (hasEffect(check?.warnings ?? [], 'fault') || exchanges.some(({ fault, errors }) => fault || errors?.length))
    return 3;
  return check?.passed === false ? 1 : 0;
}

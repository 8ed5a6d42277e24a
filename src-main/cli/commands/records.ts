import { Argument, InvalidArgumentError } from '@commander-js/extra-typings';
import { forPowerRecord, loadRecord, recordRequests } from '../../../src-shared/api/records';
import { InputError } from '../../../src-shared/core/errors';
import { parseQuantity } from '../../../src-shared/core/parse-quantity';
import { formatDuration, formatFrequency } from '../../../src-shared/core/quantity';
import { validate } from '../../../src-shared/core/validate';
import { hasEffect } from '../../../src-shared/core/warnings';
import { analyseRecord, type RecordResult } from '../../../src-shared/history/record/analysis';
import { LONGEST_RECORD_SECONDS, TARGETS, type Stretch } from '../../../src-shared/history/record/record';
import { EXPORT_FORMATS } from '../../../src-shared/reports/formats';
import {
  describeIntegration,
  recordHeadline,
  recordTitle,
  stretchTable,
} from '../../../src-shared/reports/record-report';
import { shortId } from '../../../src-shared/result/calibration-note';
import { handWorkOf, planOf } from '../../../src-shared/setup/plan';
import { setupFieldsSchema } from '../../../src-shared/setup/setup';
import { sweepFrequenciesHz } from '../../../src-shared/setup/sweep';
import type { Service } from '../../service/service';
import { addCommand, withService, type CommonOptions, type Parent } from '../command';
import { formatTable, print, tell, tellWarnings, type Column } from '../output';
import { readDocumentFile, readSetupFile, SETUP_FILE_FIELDS } from '../setup-file';
import { attachTerminal } from '../terminal';
import { writeUserFile } from '../write-file';
import { formatOfFile } from './export';

interface MonitorOptions extends CommonOptions {
  seconds?: number;
  at?: string;
  power?: boolean;
  calibration?: string;
}

function secondsIn(text: string): number {
  if (/^\d+(\.\d+)?$/.test(text) && Number(text) <= LONGEST_RECORD_SECONDS) return Number(text);
  throw new InvalidArgumentError(`Give a number of seconds, up to ${LONGEST_RECORD_SECONDS} (24 hours).`);
}

export function addRecordCommands(program: Parent): void {
  addCommand(program, 'monitor <setup>', 'record one frequency against time', 'monitor lna.json --seconds 600')
    .option('--seconds <count>', 'how long (default: until Ctrl-C, or 24 hours)', secondsIn)
    .option('--at <frequency>', 'where (default: the middle of the set-up’s sweep)')
    .option('--power', 'record plain power with the source off, as from an antenna')
    .option('--calibration <id>', 'use this calibration, if it fits')
    .action((path, _, command) => monitor(path, command.optsWithGlobals()));

  const records = addCommand(program, 'records', 'list, show, mark, export and delete records', 'records list');
  addCommand(records, 'list', 'list the records against time, newest first', 'records list').action((_, command) =>
    list(command.optsWithGlobals()),
  );
  addCommand(records, 'show <id>', 'show one; the start of its id is enough', 'records show 3f2a91c0').action(
    (id, _, command) =>
      withService(
        command.optsWithGlobals(),
        async (service) => void (await show(command.optsWithGlobals(), service, id)),
      ),
  );
  addCommand(records, 'mark <id>', 'say what the antenna was on during a stretch', 'records mark 3f2a91c0 sun 70 130')
    .addArgument(new Argument('<target>', 'what it was on').choices(TARGETS))
    .argument('<from>', 'seconds from the start', secondsIn)
    .argument('<to>', 'seconds from the start', secondsIn)
    .action((id, target, fromSeconds, toSeconds, _, command) =>
      mark(command.optsWithGlobals(), id, (stretches) => [...stretches, { target, fromSeconds, toSeconds }]),
    );
  addCommand(records, 'unmark <id>', 'remove all of its stretches', 'records unmark 3f2a91c0').action(
    (id, _, command) => mark(command.optsWithGlobals(), id, () => []),
  );
  addCommand(records, 'export <id>', 'write a report, a chart or a table', 'records export 3f2a91c0 --out drift.csv')
    .requiredOption(
      '--out <file>',
      `the file to write, whose extension chooses the format: ${EXPORT_FORMATS.join(', ')}`,
    )
    .action((id, _, command) => {
      const options = command.optsWithGlobals();
      const format = formatOfFile(options.out, EXPORT_FORMATS);
      return withService(options, async (service) => {
        const content = Buffer.from((await service.call('records.export', { id, format })).base64, 'base64');
        writeUserFile(options.out, content);
        print(options, { file: options.out, format, sizeBytes: content.length }, () => `Wrote ${options.out}`);
      });
    });
  addCommand(records, 'delete <id>', 'remove one for good', 'records delete 3f2a91c0').action((id, _, command) => {
    const options = command.optsWithGlobals();
    return withService(options, async (service) => {
      const deleted = await service.call('records.delete', { id });
      print(options, deleted, () => `Record ${shortId(deleted.id)} is deleted.`);
    });
  });
}

const sourcelessSchema = setupFieldsSchema.extend({ source: setupFieldsSchema.shape.source.prefault({}) });

async function monitor(path: string, options: MonitorOptions): Promise<void> {
  const setup = options.power
    ? forPowerRecord(await readDocumentFile(path, sourcelessSchema, SETUP_FILE_FIELDS))
    : await readSetupFile(path);
  const middleOf = (allHz: number[]): number | undefined => allHz[(allHz.length - 1) >> 1];
  const request = validate(recordRequests['records.start'], {
    setup,
    frequencyHz:
      options.at === undefined ? middleOf(sweepFrequenciesHz(setup.sweep)) : parseQuantity(options.at, 'frequency'),
    mode: options.power ? 'power' : 'noise-figure',
    seconds: options.seconds,
    calibrationId: options.calibration,
  });
  const byHand = handWorkOf({ ...planOf('measurement', setup), switching: 'none' });
  if (byHand && !process.stdin.isTTY)
    throw new InputError(`${byHand.work} by hand needs a terminal to prompt on. Use one, or ${byHand.otherwise}.`);
  return withService(options, async (service) => {
    const detach = attachTerminal(service);
    const until = request.seconds ? `for ${formatDuration(request.seconds)}` : 'until Ctrl-C';
    tell(`Recording ${formatFrequency(request.frequencyHz)} ${until}…`);
    const { id } = await service.call('records.start', request).finally(detach);
    const { status, warnings } = await show(options, service, id);
    if (status !== 'complete' || hasEffect(warnings, 'fault')) process.exitCode = 3;
  });
}

function list(options: CommonOptions): Promise<void> {
  return withService(options, async (service) => {
    const { rows, damage } = await service.call('records.list', {});
    const table = formatTable(rows, [
      ['Id', ({ id }) => shortId(id), 'left'],
      ['Started (UTC)', ({ startedAt }) => startedAt.slice(0, 16).replace('T', ' '), 'left'],
      ['DUT', ({ name }) => name ?? '–', 'left'],
      ['Of', ({ mode }) => mode, 'left'],
      ['Frequency', ({ frequencyHz }) => formatFrequency(frequencyHz)],
      ['Length', ({ seconds }) => formatDuration(seconds)],
      ['Status', ({ status, simulated }) => status + (simulated ? ', simulated' : ''), 'left'],
    ]);
    print(options, rows, () => (rows.length > 0 ? table : 'There are no records yet.'));
    for (const message of damage) tell(`Warning: ${message}`);
  });
}

function mark(options: CommonOptions, id: string, edit: (stretches: Stretch[]) => Stretch[]): Promise<void> {
  return withService(options, async (service) => {
    const { stretches } = await service.call('records.get', { id, from: 0 });
    await service.call('records.mark', validate(recordRequests['records.mark'], { id, stretches: edit(stretches) }));
    await show(options, service, id);
  });
}

async function show(options: CommonOptions, service: Service, id: string): Promise<RecordResult> {
  const result = analyseRecord(await loadRecord((from) => service.call('records.get', { id, from })));
  print(options, result, () => describe(result));
  tellWarnings(result.warnings);
  return result;
}

function describe(result: RecordResult): string {
  const { headings, rows } = stretchTable(result);
  const columns = headings.map((heading, index): Column<string[]> => [heading, (row) => row[index] ?? '', 'left']);
  const parts = [
    `${result.simulated ? 'SIMULATED ' : ''}Record ${shortId(result.id)}, ${result.status}: ${recordTitle(result)}`,
    recordHeadline(result)
      .map(([label, value]) => `${label}: ${value}`)
      .join('\n'),
    result.allan.length > 0 &&
      formatTable(result.allan, [
        ['Time s', ({ tauSeconds }) => tauSeconds.toFixed(1)],
        ['Allan deviation dB', ({ deviationDb }) => deviationDb.toFixed(5)],
      ]),
    describeIntegration(result),
    rows.length > 0 && formatTable(rows, columns),
  ];
  return parts.filter(Boolean).join('\n\n');
}

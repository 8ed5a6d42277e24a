import {
  calculate,
  commandLine,
  resultRows,
  type Calculator,
  type Files,
} from '../../../src-shared/design/calculators/calculator';
import { describeRange, type Input } from '../../../src-shared/design/calculators/inputs';
import { CALCULATORS, findCalculator } from '../../../src-shared/design/calculators/registry';
import { InputError } from '../../../src-shared/core/errors';
import { readTouchstoneFile } from '../../../src-shared/formats/touchstone';
import { addCommand, type Parent } from '../command';
import { readUserFile } from '../files';
import { formatTable, print, tellWarnings, type OutputOptions } from '../output';

export function addCalcCommand(program: Parent): void {
  const example = 'calc nf-uncertainty dutNoiseFigureDb=1 dutGainDb=20 receiverNoiseFigureDb=10';
  addCommand(
    program,
    'calc [name] [key=value...]',
    'run a calculator; with no name list them, and with no inputs describe it',
    example,
  ).action((name, pairs, _, command) => {
    const options = command.optsWithGlobals();
    if (name === undefined) return list(options);
    return pairs.length === 0 ? describe(options, findCalculator(name)) : run(options, findCalculator(name), pairs);
  });
}

function list(options: OutputOptions): void {
  print(options, CALCULATORS, () =>
    formatTable(CALCULATORS, [
      ['Group', (each) => each.group, 'left'],
      ['Name', (each) => each.name, 'left'],
      ['Gives', (each) => each.title, 'left'],
    ]),
  );
}

function describe(options: OutputOptions, calculator: Calculator): void {
  const { title, formula, source, inputs, oneOf = [], outputs, example } = calculator;
  const ifLeftOut = (key: string, { assumed, optional }: Input): string => {
    if (oneOf.flat().includes(key)) return 'see below';
    return String(assumed ?? (optional ? 'not used' : 'required'));
  };
  print(options, calculator, () =>
    [
      `${title}\n${formula}\nSource: ${source}`,
      formatTable(Object.entries(inputs), [
        ['Input', ([key]) => key, 'left'],
        ['Meaning', ([, input]) => input.title + (input.onlyWith ? ` (with ${input.onlyWith})` : ''), 'left'],
        ['Range', ([, input]) => describeRange(input), 'left'],
        ['If left out', ([key, input]) => ifLeftOut(key, input), 'left'],
      ]),
      ...oneOf.map((keys) => `Give one of ${keys.join(', ')}.`),
      formatTable(Object.entries(outputs), [
        ['Output', ([key]) => key, 'left'],
        ['Meaning', ([, output]) => output.title, 'left'],
        ['Unit', ([, output]) => output.unit, 'left'],
      ]),
      `Example:\n  ${commandLine(calculator, example)}`,
    ].join('\n\n'),
  );
}

async function readFiles({ inputs }: Calculator, typed: ReadonlyMap<string, string>): Promise<Files> {
  const named = [...typed].filter(([key]) => inputs[key]?.kind === 'touchstone');
  const read = named.map(async ([key, path]) => [key, await readUserFile(path, readTouchstoneFile)] as const);
  return Object.fromEntries(await Promise.all(read));
}

async function run(options: OutputOptions, calculator: Calculator, pairs: readonly string[]): Promise<void> {
  const typed = new Map<string, string>();
  for (const pair of pairs) {
    const [, key, text] = /^([^=]+)=(.*)$/.exec(pair) ?? [];
    if (key === undefined || text === undefined) throw new InputError(`"${pair}" is not of the form key=value.`);
    if (typed.has(key)) throw new InputError(`${key} is given twice.`);
    typed.set(key, text);
  }
  const files = await readFiles(calculator, typed);
  const { outputs, assumed, warnings, curve } = calculate(calculator, Object.fromEntries(typed), files);
  tellWarnings(warnings);
  print(options, { ...outputs, assumed, warnings, ...(curve && { curve }) }, () => {
    const table = formatTable(resultRows(calculator, outputs), [
      [calculator.title, (row) => row.title, 'left'],
      ['', (row) => row.digits],
      ['', (row) => row.unit, 'left'],
    ]);
    const taken = Object.entries(assumed).map(([key, value]) => `${key}=${value}`);
    return taken.length > 0 ? `${table}\nAssumed: ${taken.join(' ')}` : table;
  });
}

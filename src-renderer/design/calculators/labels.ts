import type { Calculator } from '../../../src-shared/design/calculators/calculator';

export function labelOf({ inputs }: Calculator, key: string): string {
  const input = inputs[key];
  if (!input) return key;
  return 'unit' in input && input.unit ? `${input.title} (${input.unit})` : input.title;
}

/** Messages name inputs as the command line does. The form knows them by their labels. */
export function inWords(calculator: Calculator, message: string): string {
  if (message.startsWith('Give one of')) return 'Give the value to start from.';
  return message
    .replace(/ is missing: .*/, ' is missing.')
    .replace(/^\w+(?=:| is missing)|\b[a-z]+[A-Z]\w*/g, (key) => labelOf(calculator, key));
}

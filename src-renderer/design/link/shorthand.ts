import type { FormField, NumericField, Path, Variant } from '../form/fields';

export function number<Study>(path: Path, label: string, fallback?: number | string): NumericField<Study> {
  return { kind: 'number', path, label, fallback };
}

/** A variant that is one number. */
export function typed<Study>(
  title: string,
  seed: number,
  field: NumericField<Study>,
  ...more: FormField<Study>[]
): Variant<Study> {
  return { title, seed: { [field.path]: seed }, fields: [field, ...more] };
}

export function oneOf<Study>(label: string, ...variants: Variant<Study>[]): FormField<Study> {
  return { kind: 'variants', label, variants };
}

export function powerFields<Study>(end: Path): FormField<Study> {
  return oneOf<Study>(
    'Power in',
    typed('Watts', 1, number(`${end}.powerW`, 'Power')),
    typed('dBm', 30, number(`${end}.powerDbm`, 'Power')),
  );
}

import { chosenVariant, isShown, joinPath, valueAt } from './edit';
import type { FormField, FormSection, NumericField, Path } from './fields';

/** The numeric fields that the form now shows, each with its whole path and a label that stands alone. */
export function numericFields<Study>(sections: readonly FormSection<Study>[], study: Study): NumericField<Study>[] {
  const within = (fields: readonly FormField<Study>[], base: Path, row: number, title: string): NumericField<Study>[] =>
    fields
      .filter((field) => isShown(field, study, base, row))
      .flatMap((field) => {
        switch (field.kind) {
          case 'variants':
            return within(chosenVariant(field.variants, study, base)?.fields ?? [], base, row, title);
          case 'rows': {
            const path = joinPath(base, field.path);
            return ((valueAt(study, path) ?? []) as unknown[]).flatMap((_, index) =>
              within(field.fields, joinPath(path, index), index, `${title}, ${field.label.toLowerCase()} ${index + 1}`),
            );
          }
          case 'number':
            return [{ ...field, path: joinPath(base, field.path), label: `${title}: ${field.label}` }];
          default:
            return [];
        }
      });
  return sections.flatMap(({ title, fields }) => within(fields, '', 0, title));
}

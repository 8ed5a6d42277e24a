import type { z } from 'zod';
import { problemsOf, type Problem } from '../../../src-shared/core/validate';
import { InputError } from '../../../src-shared/core/errors';
import type { Changes, FormField, Path, Variant } from './fields';

export function joinPath(...parts: (Path | number)[]): Path {
  return parts.filter((part) => part !== '').join('.');
}

function childOf(parent: unknown, key: string): unknown {
  return typeof parent === 'object' && parent !== null ? (parent as Record<string, unknown>)[key] : undefined;
}

export function valueAt(study: unknown, path: Path): unknown {
  return path.split('.').reduce(childOf, study);
}

function withValue(parent: unknown, [key, ...rest]: string[], value: unknown): unknown {
  if (key === undefined) return value;
  if (parent === undefined && value === undefined) return undefined;
  const child = withValue(childOf(parent, key), rest, value);
  if (Array.isArray(parent)) return parent.map((each: unknown, index) => (index === Number(key) ? child : each));
  const entries = Object.entries({ ...(parent as object | undefined), [key]: child });
  return Object.fromEntries(entries.filter(([, each]) => each !== undefined));
}

/** A copy of the study with the changes made. Only a fault that they bring is refused, so old ones can be mended. */
export function edited<Study>(schema: z.ZodType<Study>, study: Study, changes: Changes): Study {
  const keyOf = ({ path, text }: Problem): string => `${path.join('.')} ${text}`;
  const next = Object.entries(changes).reduce<unknown>(
    (each, [path, value]) => withValue(each, path.split('.'), value),
    study,
  );
  const known = new Set(problemsOf(schema, study).map(keyOf));
  // A chain starts empty, and its view asks for the first stage.
  const isEmptyChain = ({ code, path }: Problem): boolean => code === 'too_small' && path.at(-1) === 'stages';
  const fault = problemsOf(schema, next).find((problem) => !known.has(keyOf(problem)) && !isEmptyChain(problem));
  if (fault) throw new InputError(fault.text);
  return next as Study;
}

export function chosenVariant<Study>(
  variants: readonly Variant<Study>[],
  study: Study,
  base: Path,
): Variant<Study> | undefined {
  const holds = ([path, seed]: [Path, unknown]): boolean => {
    const value = valueAt(study, joinPath(base, path));
    return typeof seed === 'string' || typeof seed === 'boolean' ? value === seed : value !== undefined;
  };
  const isChosen = (variant: Variant<Study>): boolean =>
    variant.holds?.(study) ?? (!!variant.seed && Object.entries(variant.seed).every(holds));
  return variants.find(isChosen) ?? variants.find(({ seed }) => !seed);
}

function pathsOf<Study>({ seed = {}, fields = [] }: Omit<Variant<Study>, 'title'>): Path[] {
  const own = (field: FormField<Study>): Path[] =>
    field.kind === 'variants' ? field.variants.flatMap(pathsOf) : field.kind === 'units' ? [] : [field.path];
  return [...Object.keys(seed), ...fields.flatMap(own)];
}

/** The values that a variant holds now, in the form of a seed. */
export function valuesOf<Study>(variant: Variant<Study>, study: Study, base: Path): Changes {
  const entries = pathsOf(variant).map((path) => [path, valueAt(study, joinPath(base, path))] as const);
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

/** Leaves one variant for another. A field that both have keeps its value. */
export function swapChanges<Study>(held: Changes, to: Variant<Study>, base: Path): Changes {
  const shared = new Set((to.fields ?? []).flatMap((field) => pathsOf({ fields: [field] })));
  const kept = Object.entries(held).filter(([path]) => shared.has(path) || path === to.shares);
  const isKeptWhole = (path: Path): boolean => !!to.shares && to.shares in held && path.startsWith(`${to.shares}.`);
  const seeded = Object.entries(to.seed ?? {}).filter(([path]) => !isKeptWhole(path));
  const put = new Map([...seeded, ...kept]);
  // Removals go first, or they would reach into an object that was just put in.
  const dropped = Object.keys(held).flatMap((path) => (put.has(path) ? [] : [[path, undefined] as const]));
  const entries = [...dropped, ...put];
  return Object.fromEntries(entries.map(([path, value]) => [joinPath(base, path), value]));
}

export function isShown<Study>(field: FormField<Study>, study: Study, base: Path, rowIndex: number): boolean {
  if (field.when?.(study, rowIndex) ?? true) return true;
  return pathsOf({ fields: [field] }).some((path) => valueAt(study, joinPath(base, path)) !== undefined);
}

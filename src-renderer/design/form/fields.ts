import type { Snippet } from 'svelte';
import type { z } from 'zod';
import type { LengthScale } from './lengths.svelte';

/** Keys and indices joined by dots, from the study or, inside `rows`, from the row. Empty for the row itself. */
export type Path = string;

interface Declared<Study> {
  label: string;
  /** Hides the field while it is false and the field is empty. A value that counts is never out of sight. */
  when?: (study: Study, rowIndex: number) => boolean;
}

/** Its units and range come from the study's schema. */
export interface NumericField<Study> extends Declared<Study> {
  kind: 'number';
  path: Path;
  /** What applies while the field is empty: a value, or words. */
  fallback?: number | string;
  /** For a length: whether it is shown in metres and feet, or in kilometres and miles. */
  scale?: LengthScale;
  /** The whole path of the field whose units it has, if not its own. */
  like?: Path;
}

export interface ChoiceField<Study> extends Declared<Study> {
  kind: 'choice';
  path: Path;
  options: readonly (readonly [value: string | number | undefined, title: string])[];
  fallback?: string | number;
}

/** A switch is true or left out. */
export type PlainField<Study> = Declared<Study> & { path: Path } & ({ kind: 'switch' } | { kind: 'text' });

export interface Variant<Study> {
  title: string;
  /**
   * What choosing it puts in the study, by path. It is the chosen one while the study has all these paths, with the
   * same value where that is text or a switch. One variant may have no seed, and is chosen when no other is.
   */
  seed?: Record<Path, unknown>;
  /** Says whether it is the chosen one, where the seed is only a start. */
  holds?: (study: Study) => boolean;
  /** An object of the seed that is kept whole on coming from a variant that has it too. */
  shares?: Path;
  /** Values outside it that it needs. They fill empty fields, and stay. */
  needs?: Changes;
  /** Listed only while chosen, because something other than the list puts it in. */
  unlisted?: boolean;
  fields?: readonly FormField<Study>[];
}

/** A choice that swaps one group of fields for another. */
export interface VariantsField<Study> extends Declared<Study> {
  kind: 'variants';
  variants: readonly Variant<Study>[];
}

/** An array. `label` names one row. */
export interface RowsField<Study> extends Declared<Study> {
  kind: 'rows';
  path: Path;
  /** A new row. */
  seed: unknown;
  fields: readonly FormField<Study>[];
}

/** The choice between metric and US lengths, which is not part of the study. */
export interface UnitsField<Study> extends Omit<Declared<Study>, 'label'> {
  kind: 'units';
}

export type ValueField<Study> = NumericField<Study> | ChoiceField<Study> | PlainField<Study>;
export type FormField<Study> = ValueField<Study> | VariantsField<Study> | RowsField<Study> | UnitsField<Study>;

export interface FormSection<Study> {
  title: string;
  note?: string;
  when?: (study: Study) => unknown;
  fields: readonly FormField<Study>[];
}

/** New values by path. Undefined removes one. */
export type Changes = Record<Path, unknown>;

/** What each field needs from the form around it. */
export interface Form<Study> {
  readonly schema: z.ZodType<Study>;
  readonly study: Study;
  /** Throws, and changes nothing, if the schema refuses. */
  change: (changes: Changes) => void;
}

/** Draws fields, given the path and the index of the row that they are in. */
export type FieldList<Study> = Snippet<[fields: readonly FormField<Study>[], base: Path, rowIndex: number]>;

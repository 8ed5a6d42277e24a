import { z } from 'zod';
import type { Dimension } from './dimensions';

/** What a numeric field says of itself, through zod's `.meta()`. */
interface FieldMeta {
  dimension?: Dimension;
  /** The key of a field beside this one. It holds the path of the field whose dimension this one has. */
  dimensionNamedBy?: string;
  label?: string;
}

/** A schema as plain data, with each field's range and meta. */
export type Shape = z.core.JSONSchema.JSONSchema & FieldMeta;

/** A numeric field. Files, forms and messages take its units from the dimension. */
export function quantity(dimension: Dimension, more: Omit<FieldMeta, 'dimension'> = {}): z.ZodNumber {
  return z.number().meta({ dimension, ...more });
}

export function wholeNumber(): z.ZodInt {
  return z.int().meta({ dimension: 'number' });
}

const SHAPES = new WeakMap<z.ZodType, Shape[]>();

/** The shapes that a value may have: one, or one for each branch of a union. */
export function shapesOf(schema: z.ZodType): Shape[] {
  const shapes = SHAPES.get(schema) ?? alternatives(z.toJSONSchema(schema, { io: 'input', unrepresentable: 'any' }));
  SHAPES.set(schema, shapes);
  return shapes;
}

export function alternatives(shape: unknown): Shape[] {
  if (typeof shape !== 'object' || shape === null) return [];
  const { anyOf, oneOf, ...common } = shape as Shape;
  const branches = (anyOf ?? oneOf)?.flatMap(alternatives);
  return branches?.map((branch) => ({ ...branch, ...common })) ?? [common];
}

/** The shapes of the field at a path of keys and indices. */
export function shapesAt(shapes: Shape[], path: readonly PropertyKey[]): Shape[] {
  const child = ({ items, properties = {} }: Shape, key: string): unknown =>
    items ?? (Object.hasOwn(properties, key) ? properties[key] : undefined);
  return path.reduce((each, key) => each.flatMap((shape) => alternatives(child(shape, String(key)))), shapes);
}

export function dimensionOf(shapes: Shape[]): Dimension {
  return shapes.find(({ dimension }) => dimension)?.dimension ?? 'number';
}

/** The dimension of a schema's field, by a path such as `losses.0.lossDb`, or of the schema itself. */
export function dimensionAt(schema: z.ZodType, path = ''): Dimension {
  return dimensionOf(shapesAt(shapesOf(schema), path ? path.split('.') : []));
}

export function labelOf(schema: z.ZodType): string | undefined {
  return shapesOf(schema).find(({ label }) => label)?.label;
}

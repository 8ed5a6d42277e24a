import { z } from 'zod';
import { quantity } from '../core/fields';
import { cableTypeSchema, decibels, enrTableSchema, label, lossValueSchema, sourceLabelSchema } from '../setup/tables';
import { CONVENTIONS } from '../noise/source';

const common = { name: label.min(1), notes: z.string().max(2000).optional() };

export const libraryItemSchema = z.discriminatedUnion('kind', [
  z.strictObject({
    kind: z.literal('source'),
    ...sourceLabelSchema.shape,
    ...common,
    enr: z.union([decibels, enrTableSchema]),
    convention: z.enum(CONVENTIONS).optional(),
  }),
  z.strictObject({
    kind: z.enum(['cable', 'attenuator', 'adapter']),
    ...common,
    loss: lossValueSchema,
    uncertaintyDb: quantity('decibels').min(0).max(20).optional(),
  }),
  z.strictObject({ kind: z.literal('cable-type'), ...common, type: cableTypeSchema }),
]);

export type LibraryItem = z.infer<typeof libraryItemSchema>;
export type SourceItem = Extract<LibraryItem, { kind: 'source' }>;
export type LossItem = Extract<LibraryItem, { loss: unknown }>;

export interface StoredItem {
  id: string;
  updatedAt: string;
  item: LibraryItem;
}

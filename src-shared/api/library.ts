import { z } from 'zod';
import { libraryItemSchema, type StoredItem } from '../library/items';
import { byId, nothing } from './common';

export const libraryRequests = {
  'library.list': nothing,
  /** A message for each item that the list leaves out. */
  'library.damage': nothing,
  /** Without an id it adds an item. */
  'library.save': z.strictObject({ id: byId.shape.id.optional(), item: libraryItemSchema }),
  'library.delete': byId,
};

export interface LibraryResponses {
  'library.list': StoredItem[];
  'library.damage': string[];
  'library.save': StoredItem;
  'library.delete': null;
}

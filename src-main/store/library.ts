import { randomUUID } from 'node:crypto';
import { InputError } from '../../src-shared/core/errors';
import { libraryItemSchema, type LibraryItem, type StoredItem } from '../../src-shared/library/items';
import type { Database } from './database';
import { decode, readable } from './decode';

/** Sources, losses and cable types. A set-up takes a copy of an item, so nothing refers to these rows. */
export class Library {
  constructor(private readonly database: Database) {}

  /** An unreadable item is left out, and named in `damage`. */
  list(damage?: string[]): StoredItem[] {
    const rows = this.database.prepare<[], { id: string; updated_at: string; item: string }>('SELECT * FROM library');
    return readable(
      rows.all(),
      (row): StoredItem => ({
        id: row.id,
        updatedAt: row.updated_at,
        item: decode(`library item ${row.id}`, libraryItemSchema, (json) => json(row.item)),
      }),
      damage,
    ).sort((a, b) => a.item.name.localeCompare(b.item.name, 'en', { numeric: true }));
  }

  save(item: LibraryItem, id: string = randomUUID()): StoredItem {
    const save = this.database.transaction(() => {
      const isTaken = this.database
        .prepare(`SELECT 1 FROM library WHERE iif(json_valid(item), item ->> 'name', NULL) = ? AND id <> ?`)
        .get(item.name, id);
      if (isTaken) throw new InputError(`The library already has an item named "${item.name}". Choose another name.`);
      const updatedAt = new Date().toISOString();
      this.database.prepare('INSERT OR REPLACE INTO library VALUES (?, ?, ?)').run(id, updatedAt, JSON.stringify(item));
      return { id, updatedAt, item };
    });
    return save.immediate();
  }

  delete(id: string): void {
    this.database.prepare('DELETE FROM library WHERE id = ?').run(id);
  }
}

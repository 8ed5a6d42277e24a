import type { Annotations } from '../../src-shared/setup/run';
import type { Database } from './database';

/** The only writer of notes, tags and the bin. A measurement and all its revisions share one row. */
export class AnnotationTable {
  constructor(private readonly database: Database) {}

  set(originalId: string, { notes, tags, binnedAt }: Annotations): void {
    this.database
      .prepare('INSERT OR REPLACE INTO annotations VALUES (?, ?, ?, ?)')
      .run(originalId, notes, JSON.stringify([...new Set(tags)]), binnedAt);
  }

  erase(originalId: string): void {
    this.database.prepare('DELETE FROM annotations WHERE original_id = ?').run(originalId);
  }
}

import { z } from 'zod';
import type { StudyResponses } from '../../src-shared/api/studies';
import { InputError } from '../../src-shared/core/errors';
import type { Database } from './database';
import { decode } from './decode';

/** Design studies, each under its kind and name. */
export class SavedStudies {
  constructor(private readonly database: Database) {}

  list(): StudyResponses['studies.list'] {
    return this.database
      .prepare<[], StudyResponses['studies.list'][number]>(
        'SELECT kind, name, updated_at AS updatedAt FROM studies ORDER BY updated_at DESC',
      )
      .all();
  }

  get(kind: string, name: string): unknown {
    const study = this.database
      .prepare<[string, string], string>('SELECT study FROM studies WHERE kind = ? AND name = ?')
      .pluck()
      .get(kind, name);
    if (study === undefined) throw new InputError(`There is no ${kind} study named "${name}".`);
    // A study is checked against the schema of its kind whenever it is computed, and can be mended in its form.
    return decode(`${kind} study "${name}"`, z.looseObject({}), (json) => json(study));
  }

  save(kind: string, name: string, study: unknown): void {
    this.database
      .prepare('INSERT OR REPLACE INTO studies VALUES (?, ?, ?, ?)')
      .run(kind, name, new Date().toISOString(), JSON.stringify(study));
  }

  delete(kind: string, name: string): void {
    this.database.prepare('DELETE FROM studies WHERE kind = ? AND name = ?').run(kind, name);
  }
}

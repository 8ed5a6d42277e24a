import { InputError } from '../../src-shared/core/errors';
import { setupSchema, type Setup } from '../../src-shared/setup/setup';
import type { Database } from './database';
import { decode } from './decode';

const MAX_SAVED = 1000;

/** Set-ups that the user has named. */
export class SavedSetups {
  constructor(private readonly database: Database) {}

  list(): { name: string; updatedAt: string }[] {
    return this.database
      .prepare<[], { name: string; updatedAt: string }>('SELECT name, updated_at AS updatedAt FROM setups')
      .all()
      .sort((a, b) => a.name.localeCompare(b.name, 'en', { numeric: true }));
  }

  get(name: string): Setup {
    const setup = this.database.prepare<[string], string>('SELECT setup FROM setups WHERE name = ?').pluck().get(name);
    if (setup === undefined) throw new InputError(`There is no set-up named "${name}".`);
    return decode(`set-up "${name}"`, setupSchema, (json) => json(setup));
  }

  /** Replaces one of the same name. */
  save(name: string, setup: Setup): void {
    const save = this.database.transaction(() => {
      if (this.list().filter((each) => each.name !== name).length >= MAX_SAVED) {
        throw new InputError(`At most ${MAX_SAVED} set-ups can be saved. Delete one first.`);
      }
      this.database
        .prepare('INSERT OR REPLACE INTO setups VALUES (?, ?, ?)')
        .run(name, new Date().toISOString(), JSON.stringify(setup));
    });
    save.immediate();
  }

  delete(name: string): void {
    this.database.prepare('DELETE FROM setups WHERE name = ?').run(name);
  }
}

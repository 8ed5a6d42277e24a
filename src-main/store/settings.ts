import { appRequests } from '../../src-shared/api/app';
import type { Setup } from '../../src-shared/setup/setup';
import type { Database } from './database';
import { decode, readable } from './decode';

interface Values {
  /** The window's set-up for the user's own instruments. It may be incomplete. */
  setup: Setup;
  /** Null unless the window was left on the demo bench. */
  demoSetup: Setup | null;
}

const draftSchema = appRequests['setup.remember'].shape.setup.nullable();

/** What the product remembers from one start to the next. */
export class Settings {
  constructor(private readonly database: Database) {}

  /** An unreadable setting counts as unset, and is named in `damage`. */
  get(name: keyof Values, damage?: string[]): Setup | null {
    const value = this.database
      .prepare<[string], string>('SELECT value FROM settings WHERE name = ?')
      .pluck()
      .get(name);
    const read = (text: string | null): Setup | null => decode(`setting "${name}"`, draftSchema, (json) => json(text));
    return readable([value ?? null], read, damage)[0] ?? null;
  }

  /** Stores all of these or none. */
  set(values: Partial<Values>): void {
    const put = this.database.prepare('INSERT OR REPLACE INTO settings VALUES (?, ?)');
    const set = this.database.transaction(() => {
      for (const [name, value] of Object.entries(values)) put.run(name, JSON.stringify(value));
    });
    set.immediate();
  }
}

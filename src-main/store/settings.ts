import { appRequests } from '../../src-shared/api/app';
import type { Setup } from '../../src-shared/setup/setup';
import type { Database } from './database';
import { decode } from './decode';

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

  get(name: keyof Values): Setup | null {
    const value = this.database
      .prepare<[string], string>('SELECT value FROM settings WHERE name = ?')
      .pluck()
      .get(name);
    return decode(`setting "${name}"`, draftSchema, (json) => json(value ?? null));
  }

  set<Name extends keyof Values>(name: Name, value: Values[Name]): void {
    this.database.prepare('INSERT OR REPLACE INTO settings VALUES (?, ?)').run(name, JSON.stringify(value));
  }
}

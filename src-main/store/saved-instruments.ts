import { instrumentRequests, type InstrumentRole, type SavedInstrument } from '../../src-shared/api/instruments';
import { InputError } from '../../src-shared/core/errors';
import type { Database } from './database';
import { decode, readable } from './decode';

const MAX_SAVED = 200;

/** Connections that the user has named, to be chosen again. */
export class SavedInstruments {
  constructor(private readonly database: Database) {}

  /** An unreadable instrument is left out, and named in `damage`. */
  list(damage?: string[]): SavedInstrument[] {
    const rows = this.database.prepare<[], { role: string; name: string; setup: string }>(
      'SELECT role, name, setup FROM instruments ORDER BY name COLLATE NOCASE',
    );
    const schema = instrumentRequests['instruments.save'];
    return readable(
      rows.all(),
      (row) => decode(`${row.role} "${row.name}"`, schema, (json) => ({ ...row, setup: json(row.setup) })),
      damage,
    );
  }

  save({ role, name, setup }: SavedInstrument): void {
    const save = this.database.transaction(() => {
      const others = this.database.prepare('SELECT 1 FROM instruments WHERE role <> ? OR name <> ?').all(role, name);
      if (others.length >= MAX_SAVED) {
        throw new InputError(`At most ${MAX_SAVED} instruments can be saved. Forget one first.`);
      }
      this.database
        .prepare('INSERT OR REPLACE INTO instruments VALUES (?, ?, ?)')
        .run(role, name, JSON.stringify(setup));
    });
    save.immediate();
  }

  forget(role: InstrumentRole, name: string): void {
    this.database.prepare('DELETE FROM instruments WHERE role = ? AND name = ?').run(role, name);
  }
}

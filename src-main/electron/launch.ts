import { extname, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { z } from 'zod';
import { InputError } from '../../src-shared/core/errors';

export const OPENED_EXTENSIONS = ['enr', 's2p'];

/** What a start asks for. A second start passes this on whole, because Chromium reorders its arguments. */
export const launchSchema = z.object({ databasePath: z.string().optional(), filePaths: z.array(z.string()) });
export type Launch = z.output<typeof launchSchema>;

/** Chromium's switches and the app's own folder may be among the arguments. Linux desktops pass files as URLs. */
export function readLaunch(args: string[], folder: string): Launch {
  const { values, positionals } = parseArgs({ args, options: { db: { type: 'string' } }, strict: false });
  const filePaths = positionals
    .filter((each) => OPENED_EXTENSIONS.includes(extname(each).slice(1).toLowerCase()))
    .map((each) => (each.startsWith('file://') ? fileURLToPath(each) : resolve(folder, each)));
  if (values.db === undefined) return { filePaths };
  if (typeof values.db !== 'string' || !/^[^-]/.test(values.db)) throw new InputError('--db needs the path of a file.');
  return { databasePath: resolve(folder, values.db), filePaths };
}

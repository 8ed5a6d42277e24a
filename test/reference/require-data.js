// Runs before the reference tests, and stops them if any of their files is missing.
import { existsSync } from 'node:fs';
import { FOLDER_VARIABLE, dataPath } from './data.js';
import { SOURCES } from './sources.js';

export function setup() {
  const folder = process.env[FOLDER_VARIABLE];
  const isMissing = ([name]) => !folder || !existsSync(dataPath(name));
  const lines = Object.entries(SOURCES).flatMap(([source, files]) => {
    const missing = Object.entries(files).filter(isMissing);
    return missing.length > 0 ? ['', source, ...missing.map(([name, origin]) => `  ${name}: ${origin}`)] : [];
  });
  if (lines.length === 0) return;
  const cause = folder
    ? `Files are missing from ${folder}.`
    : `Set ${FOLDER_VARIABLE} to the folder of reference data.`;
  console.error(`The reference tests read these files, which belong to other people:\n${lines.join('\n')}\n`);
  throw Object.assign(new Error(`${cause} The list above says where each comes from.`), { stack: '' });
}

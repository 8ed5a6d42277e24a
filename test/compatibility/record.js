// Records what a release does: node test/compatibility/record.js RELEASE FOLDER_OF_ITS_BUILD
import { writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { observe } from './product.js';

const [release, root] = process.argv.slice(2);
const folder = join(import.meta.dirname, release);
for (const [name, part] of Object.entries(await import(`./${release}/script.js`))) {
  const observed = await observe(resolve(root), folder, part);
  const lines = Object.entries(observed).map(([key, value]) => `${JSON.stringify(key)}: ${JSON.stringify(value)}`);
  writeFileSync(join(folder, `${name}.recorded.json`), `{\n${lines.join(',\n')}\n}\n`);
}

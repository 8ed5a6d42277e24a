import { existsSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { root } from './project.js';

// `import` would first scan the whole compiler for its export names.
const ts = createRequire(import.meta.url)('typescript');
const ENTRIES = ['index.ts', 'measure.ts', 'files.ts'];
const rootDir = join(root, 'src-shared');
const outDir = join(root, 'out', 'library');

/** The source leaves out the extensions that Node, and TypeScript set up for Node, insist on. */
function withExtensions(text, sourcePath) {
  return text.replace(/(?<=(?:from |import ?\(?)['"])\.\.?\/[^'"]+/g, (name) =>
    existsSync(join(dirname(sourcePath), `${name}.ts`)) ? `${name}.js` : `${name}/index.js`,
  );
}

rmSync(outDir, { recursive: true, force: true });
const program = ts.createProgram(
  ENTRIES.map((name) => join(rootDir, name)),
  {
    rootDir,
    outDir,
    target: ts.ScriptTarget.ES2023,
    module: ts.ModuleKind.ESNext,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    lib: ['lib.es2023.d.ts'],
    types: [],
    strict: true,
    declaration: true,
    noCheck: true,
  },
);
const { diagnostics } = program.emit(undefined, (path, text, _mark, _onError, [source]) =>
  ts.sys.writeFile(path, withExtensions(text, source.fileName)),
);
for (const { messageText } of diagnostics) console.error(ts.flattenDiagnosticMessageText(messageText, '\n'));
if (diagnostics.length > 0) process.exit(1);

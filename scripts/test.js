import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { installAndBuild, npm, root, runScript, timed } from './project.js';
import { findChromium, findOnPath } from './system-tools.js';

// The system's packages download while npm's do.
const tools = spawn(process.execPath, [join(root, 'scripts', 'install-test-tools.js')], { stdio: 'inherit' });
await Promise.all([once(tools, 'close'), timed('install and build', installAndBuild)]);

if (!findChromium()) {
  console.error('Installing Playwright’s Chromium. Set CHROMIUM_PATH to use a browser that you have.');
  npm('exec', '--', 'playwright', 'install', 'chromium');
}
if (process.platform !== 'win32' && !findOnPath('socat')) {
  console.error('The serial tests need socat, which could not be installed. Install it and run the tests again.');
  process.exit(1);
}
if (process.platform !== 'win32' && !findOnPath('cc')) {
  console.error(
    'The VISA tests need a C compiler, cc, which could not be installed. Install one and run the tests again.',
  );
  process.exit(1);
}

// The tests often wait on a simulated instrument. Lint and the type checks use the cores meanwhile.
const run = (name, options) => timed(name, () => runScript(name, options));
const outcomes = await Promise.allSettled([
  run('vitest').then(() => run('e2e')),
  ...['lint', 'typecheck'].map((name) => run(name, { whenIdle: true })),
]);
const failures = outcomes.filter(({ status }) => status === 'rejected');
for (const { reason } of failures) console.error(reason.message);
if (failures.length > 0) process.exit(1);
console.error(`All passed in ${process.uptime().toFixed(0)} s`);

import { join } from 'node:path';
import { expect, test } from 'vitest';
import { countLines, readOutcomes } from '../scripts/test-count.js';
import { scratch } from './support/scratch';

test('the count names what failed or was skipped, and misses neither a broken file nor a runner that died', () => {
  const { folder, write } = scratch();
  const file = (name, status, tests) => ({
    name: join(folder, name),
    status,
    assertionResults: Object.entries(tests).map(([fullName, status]) => ({ fullName, status })),
  });
  const spec = (title, status, annotations = []) => ({ file: 'c.js', title, tests: [{ status, annotations }] });
  const vitest = write('v.json', {
    testResults: [file('a.js', 'failed', { one: 'passed', two: 'failed', three: 'todo' }), file('b.js', 'failed', {})],
  });
  const inner = {
    specs: [spec('five', 'skipped', [{ type: 'skip', description: 'No display' }]), spec('six', 'flaky')],
  };
  const playwright = write('p.json', {
    config: { rootDir: folder },
    suites: [{ specs: [spec('four', 'expected')], suites: [inner] }],
    errors: [],
  });
  expect(countLines(readOutcomes({ vitest, playwright }, folder))).toEqual([
    'Failed: a.js: two',
    'Failed: b.js: the file itself',
    'Failed: c.js: six',
    'Skipped: a.js: three',
    'Skipped: c.js: five (No display)',
    'Tests: 2 passed, 3 failed, 2 skipped',
  ]);
  expect(countLines(readOutcomes({ vitest, playwright: join(folder, 'none') }, folder))).toContain(
    'Failed: playwright left no report',
  );
});

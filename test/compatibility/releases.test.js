import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { root } from '../../scripts/project.js';
import { observe } from './product.js';
import { breaches, shapeOf } from './shape.js';

const releases = readdirSync(import.meta.dirname, { withFileTypes: true }).filter((entry) => entry.isDirectory());

for (const { name: release } of releases) {
  const folder = join(import.meta.dirname, release);
  const parts = Object.entries(await import(join(folder, 'script.js')));
  test.each(parts)(`release ${release}: its %s still work`, { timeout: 240_000 }, async (name, part) => {
    const recorded = JSON.parse(readFileSync(join(folder, `${name}.recorded.json`), 'utf8'));
    expect(Object.keys(recorded).length).toBeGreaterThan(0);
    expect(breaches(recorded, await observe(root, folder, part))).toEqual([]);
  });
}

test('a field that is lost, retyped or changed is a breach, and a new one is not', () => {
  const recorded = { shape: shapeOf({ points: [{ gainDb: 1, verdict: null }] }), gainDb: 20 };
  const judge = (point, gainDb = 20) => breaches(recorded, { shape: shapeOf({ points: [point] }), gainDb }).length;
  expect(judge({ gainDb: 2, verdict: 'pass', added: 1 })).toBe(0);
  expect([
    judge({ gainDb: 2 }),
    judge({ gainDb: '2', verdict: null }),
    judge({ gainDb: 2, verdict: null }, 20.01),
  ]).toEqual([1, 1, 1]);
});

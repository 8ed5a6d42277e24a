// Counts the tests in the JSON reports of vitest and Playwright. An outcome is `{ status, name }`.
import { existsSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';

const failure = (name) => ({ status: 'failed', name });

function vitestOutcomes({ testResults }, root) {
  return testResults.flatMap((file) => {
    const path = relative(root, file.name);
    const outcomes = file.assertionResults.map(({ status, fullName }) => ({
      status: status === 'passed' || status === 'failed' ? status : 'skipped',
      name: `${path}: ${fullName.trim()}`,
    }));
    // A file that cannot load, or whose hook throws, fails without any failed test.
    const failedAlone = file.status === 'failed' && outcomes.every(({ status }) => status !== 'failed');
    return failedAlone ? [...outcomes, failure(`${path}: the file itself`)] : outcomes;
  });
}

function playwrightOutcomes({ config, suites, errors }, root) {
  const specsIn = (suite) => [...suite.specs, ...(suite.suites ?? []).flatMap(specsIn)];
  const outcomes = suites.flatMap(specsIn).flatMap(({ file, title, tests }) =>
    tests.map(({ status, annotations }) => {
      const reason = annotations.find(({ type }) => type === 'skip')?.description;
      return {
        status: { expected: 'passed', skipped: 'skipped' }[status] ?? 'failed',
        name: `${relative(root, join(config.rootDir, file))}: ${title}${reason ? ` (${reason})` : ''}`,
      };
    }),
  );
  return [...outcomes, ...errors.map(({ message }) => failure(`Playwright: ${message?.split('\n')[0]}`))];
}

/** `paths` gives each runner's report. A runner that left none counts as a failure. */
export function readOutcomes(paths, root) {
  return Object.entries({ vitest: vitestOutcomes, playwright: playwrightOutcomes }).flatMap(([runner, outcomesOf]) =>
    existsSync(paths[runner])
      ? outcomesOf(JSON.parse(readFileSync(paths[runner], 'utf8')), root)
      : [failure(`${runner} left no report`)],
  );
}

/** Names each test that failed or was skipped, and ends with the count. */
export function countLines(outcomes) {
  const [passed, failed, skipped] = ['passed', 'failed', 'skipped'].map((wanted) =>
    outcomes.filter(({ status }) => status === wanted),
  );
  return [
    ...failed.map(({ name }) => `Failed: ${name}`),
    ...skipped.map(({ name }) => `Skipped: ${name}`),
    `Tests: ${passed.length} passed, ${failed.length} failed, ${skipped.length} skipped`,
  ];
}

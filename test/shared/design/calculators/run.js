import { calculate } from '../../../../src-shared/design/calculators/calculator';
import { findCalculator } from '../../../../src-shared/design/calculators/registry';

/** Runs `NAME key=value...`. */
export function run(line, files) {
  const [name, ...pairs] = line.split(' ');
  return calculate(findCalculator(name), Object.fromEntries(pairs.map((pair) => pair.split('='))), files);
}

import type { Link } from '../link';
import type { Spellings } from '../roles';
import { SCPI_ANALYZERS } from './index';
import { ScpiAnalyzer } from './scpi-analyzer';

/** Every form that a built-in SCPI driver has for a command, so that a cure is always a documented command. */
export function analyzerSpellings(link: Link): Spellings {
  // Creating a driver sends nothing.
  const tables = SCPI_ANALYZERS.map((driver) => driver.create({ link, identity: '', options: { address: '' } }))
    .filter((receiver) => receiver instanceof ScpiAnalyzer)
    .map(({ model }): Record<string, string | undefined> => model.commands);
  return (name) => tables.flatMap((table) => table[name] || []);
}

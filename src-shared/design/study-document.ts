import { inContext } from '../core/errors';
import type { LinkedFiles } from '../formats/json-document';
import { setupFileFields } from '../formats/setup-document';
import { readTerrainFile } from '../formats/terrain-file';
import { readTouchstoneFile } from '../formats/touchstone';
import { curveFromTouchstone } from './cascade/parts';

/** The fields of a study that may name a file. */
export function studyFileFields(warn: (message: string) => void): LinkedFiles['fields'] {
  return {
    ...setupFileFields(warn),
    terrain: async (name, bytes, options) => {
      const { points, warnings } = await readTerrainFile(name, bytes, options);
      for (const message of warnings) warn(`${name}: ${message}`);
      return { name: name.slice(-200), points };
    },
    curve: async (name, bytes, options) => {
      const network = await readTouchstoneFile(name, bytes, options);
      for (const { message } of network.warnings) warn(`${name}: ${message}`);
      return inContext(name, () => curveFromTouchstone(name, network));
    },
  };
}

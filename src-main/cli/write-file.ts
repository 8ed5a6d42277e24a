import { renameSync, rmSync, writeFileSync } from 'node:fs';
import { InputError, codeOf, messageOf } from '../../src-shared/core/errors';

const CAUSES: Record<string, string> = {
  ENOENT: 'its folder does not exist',
  EACCES: 'permission denied',
  ENOSPC: 'the disk is full',
  EISDIR: 'it is a folder',
};

/** Writes beside the target and then renames, so that a failure leaves an existing file as it was. */
export function writeUserFile(path: string, content: string | Uint8Array): void {
  const draft = `${path}.${process.pid}.part`;
  try {
    writeFileSync(draft, content);
    renameSync(draft, path);
  } catch (error) {
    rmSync(draft, { force: true });
    throw new InputError(`Cannot write ${path}: ${CAUSES[codeOf(error) ?? ''] ?? messageOf(error)}.`);
  }
}

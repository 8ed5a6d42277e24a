import { writeFileSync } from 'node:fs';
import writeFileAtomic from 'write-file-atomic';
import { InputError, codeOf, messageOf } from '../../src-shared/core/errors';

const CAUSES: Record<string, string> = {
  ENOENT: 'its folder does not exist',
  EACCES: 'permission denied',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EPIPE: 'its reader has closed it',
  EISDIR: 'it is a folder',
};

export const whyNotWritten = (error: unknown): string => CAUSES[codeOf(error) ?? ''] ?? messageOf(error);

/** A failure leaves an existing file as it was. */
export function writeUserFile(path: string, content: string | Uint8Array): void {
  try {
    // write-file-atomic 7 ignores a short write, as on a disk that fills, and would put half a file in place.
    // Node's writeFileSync throws instead, so it fills the draft.
    writeFileAtomic.sync(path, '', { tmpfileCreated: (draft) => writeFileSync(draft, content) });
  } catch (error) {
    throw new InputError(`Cannot write ${path}: ${whyNotWritten(error)}.`);
  }
}

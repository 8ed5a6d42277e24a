import { InputError } from '../../src-shared/core/errors';
import type { Read, ReadOptions } from '../../src-shared/formats/file-content';
import { inspectFile } from '../../src-shared/formats/inspect';
import { readLossFile, tableOf } from '../../src-shared/formats/table-files';
import type { LibraryItem } from '../../src-shared/library/items';
import type { EnrTable, LossTable } from '../../src-shared/setup/tables';
import { sourceFromTable } from './describe';

/** An item that is being written, and may still lack its values. */
export type Draft<Item extends LibraryItem = LibraryItem> = Item extends unknown
  ? Pick<Item, 'kind'> & Partial<Item>
  : never;

export type PartFile = Read<({ kind: 'enr' } & EnrTable) | ({ kind: 'loss' } & LossTable)>;

export async function readPartFile(name: string, bytes: Uint8Array, options: ReadOptions): Promise<PartFile> {
  const content = await inspectFile(name, bytes, options);
  if (content.kind === 'enr' || content.kind === 'loss') return content;
  if (content.kind === 'touchstone') return readLossFile(name, bytes, options);
  throw new InputError(`${name} holds measured powers. The library takes a source’s ENR or a part’s loss.`);
}

export function draftOf(content: PartFile, fileName = ''): Draft {
  const name = fileName.replace(/\.\w+$/, '');
  if (content.kind === 'enr') return sourceFromTable(tableOf(content), name);
  const kind = /cable|coax/i.test(name) ? 'cable' : /adapt/i.test(name) ? 'adapter' : 'attenuator';
  return { kind, name, loss: tableOf(content) };
}

import type { RemarksEdit } from '../../../src-shared/history/remarks';
import { historyRequests } from '../../../src-shared/api/history';
import { validate } from '../../../src-shared/core/validate';
import { addCommand, withService, type CommonOptions, type Parent } from '../command';
import { print } from '../output';

export function addHistoryEditCommands(history: Parent): void {
  addCommand(history, 'note <id> <text>', 'add a paragraph to the notes', 'history note 3f2a91c0 "Lid off"')
    .option('--replace', 'replace the notes; empty text clears them')
    .action((id, text, { replace }, command) =>
      annotate(command.optsWithGlobals(), id, replace ? { notes: text } : { addNote: text }),
    );

  addCommand(history, 'tag <id> <tag...>', 'add tags', 'history tag 3f2a91c0 prototype "lot 12"')
    .option('--remove', 'remove these tags instead')
    .action((id, given, { remove }, command) =>
      annotate(command.optsWithGlobals(), id, remove ? { removeTags: given } : { addTags: [...new Set(given)] }),
    );

  for (const [name, binned, description, outcome] of [
    ['delete', true, 'move measurements to the bin, with their revisions', 'Moved to the bin'],
    ['undelete', false, 'take measurements out of the bin', 'Taken out of the bin'],
    ['purge', null, 'remove measurements from the bin for good', 'Removed for good'],
  ] as const) {
    addCommand(history, `${name} <id...>`, description, `history ${name} 3f2a91c0`).action((given, _, command) => {
      const options = command.optsWithGlobals();
      const { ids } = validate(historyRequests['history.purge'], { ids: given });
      return withService(options, async (service) => {
        await (binned === null ? service.call('history.purge', { ids }) : service.call('history.bin', { ids, binned }));
        print(options, { ids }, () => `${outcome}: ${ids.join(', ')}`);
      });
    });
  }
}

function annotate(options: CommonOptions, id: string, edit: RemarksEdit): Promise<void> {
  return withService(options, async (service) => {
    const request = validate(historyRequests['history.annotate'], { id, ...edit });
    const row = await service.call('history.annotate', request);
    print(options, row, () => `Tags: ${row.tags.join(', ') || 'none'}\nNotes: ${row.notes || 'none'}`);
  });
}

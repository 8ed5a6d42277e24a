import { z } from 'zod';
import { STUDY_KINDS, type StudyKindName } from '../../src-shared/design/studies';
import { attempt } from '../common/attempt';
import { sameData } from '../../src-shared/core/same-data';

const keptSchema = z.object({ study: z.looseObject({}), unsaved: z.boolean(), savedAs: z.string().optional() });

/** The working study of one kind. Make it at a module's top level, so that it outlasts its screen. */
export class Draft<Study extends { name?: string }> {
  #study: Study;
  /** As it was opened or last saved. Unknown after a reload with unsaved edits. */
  #clean = $state.raw<Study>();
  /** The saved study that this one came from, which Save may replace without asking. */
  savedAs = $state<string>();
  /** False when the browser had no room for it, so that a reload would lose it. */
  survivesReload = $state(true);
  readonly blank: Study;
  readonly #key: string;

  constructor(kind: StudyKindName, blank: Study) {
    this.blank = blank;
    this.#key = `noisebench.design.${kind}`;
    const kept = attempt(() => keptSchema.parse(JSON.parse(localStorage.getItem(this.#key) ?? ''))).value;
    const issues = STUDY_KINDS[kind].schema.safeParse(kept?.study).error?.issues ?? [];
    // Work in progress may be incomplete, but a view cannot draw one of another shape.
    const usable = issues.every(({ code }) => code !== 'invalid_type') ? kept : undefined;
    const study = (usable?.study as Study | undefined) ?? blank;
    this.#study = $state.raw(study);
    this.#clean = usable?.unsaved ? undefined : study;
    this.savedAs = usable?.savedAs;
  }

  get study(): Study {
    return this.#study;
  }

  get unsaved(): boolean {
    return !sameData(this.#study, this.#clean);
  }

  update(changes: Partial<Study>): void {
    this.replace({ ...this.#study, ...changes });
  }

  /** An edit of the whole study. */
  replace(study: Study): void {
    this.#study = study;
    this.#keep();
  }

  /** Starts on a study that is safe elsewhere. */
  open(study: Study, savedAs?: string): void {
    this.#study = study;
    this.markSaved(study, savedAs);
  }

  markSaved(study: Study | undefined, savedAs: string | undefined): void {
    this.#clean = study;
    this.savedAs = savedAs;
    this.#keep();
  }

  #keep(): void {
    const text = JSON.stringify({ study: this.#study, unsaved: this.unsaved, savedAs: this.savedAs });
    this.survivesReload = !attempt(() => localStorage.setItem(this.#key, text)).error;
    if (!this.survivesReload) localStorage.removeItem(this.#key);
  }
}

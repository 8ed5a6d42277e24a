import { messageOf } from '../../src-shared/core/errors';

/** The state of something asked of the host. When requests overlap, only the newest counts. */
export class Task<Value> {
  value = $state.raw<Value>();
  error = $state<string>();
  pending = $state(false);
  #newest = 0;

  async run(work: () => Promise<Value>): Promise<void> {
    const turn = ++this.#newest;
    this.pending = true;
    this.error = undefined;
    try {
      const value = await work();
      if (turn === this.#newest) this.value = value;
    } catch (error) {
      if (turn !== this.#newest) return;
      this.value = undefined;
      this.error = messageOf(error);
    } finally {
      if (turn === this.#newest) this.pending = false;
    }
  }

  reset(): void {
    this.#newest++;
    this.value = undefined;
    this.error = undefined;
    this.pending = false;
  }
}

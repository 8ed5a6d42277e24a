import { InstrumentError } from '../../src-shared/core/errors';
import {
  LONGEST_CAUSE,
  MOST_SETTING_CHANGES,
  type Findings,
  type SettingsFindings,
} from '../../src-shared/setup/findings';
import type { Reading } from '../../src-shared/setup/run';
import type { Ledger } from './watched-reader';

/** Keeps a run's findings in step with the checks of its settings, so that they are true whenever it is killed. */
export class RunLedger implements Ledger {
  private settings: SettingsFindings = { checkedCount: 0, changes: [] };

  constructor(
    private readonly readings: readonly Reading[],
    private readonly note: (findings: Findings) => void,
    readonly addRetaken: (reading: Reading) => void,
  ) {}

  /** Must come before the first reading. A run without these findings is taken to be from before there were checks. */
  begin(): void {
    this.record(this.settings.changes);
  }

  confirm(): void {
    this.record(this.settings.changes.map((change) => ({ ...change, retaken: true })));
  }

  doubt(cause: string): readonly Reading[] {
    const { checkedCount: fromIndex, changes } = this.settings;
    if (changes.length === MOST_SETTING_CHANGES) {
      throw new InstrumentError(`The receiver's settings have changed too often. ${cause}`);
    }
    const toIndex = this.readings.length;
    this.record([...changes, { fromIndex, toIndex, cause: cause.slice(0, LONGEST_CAUSE), retaken: false }]);
    return this.readings.slice(fromIndex);
  }

  private record(changes: SettingsFindings['changes']): void {
    this.settings = { checkedCount: this.readings.length, changes };
    this.note({ settings: this.settings });
  }
}

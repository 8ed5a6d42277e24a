import type { EnrChain } from '../../../src-shared/library/enr-correction';
import type { LossItem, SourceItem } from '../../../src-shared/library/items';
import { lossFromItem, sourceFromItem } from '../../../src-shared/library/use';
import type { Loss } from '../../../src-shared/setup/setup';
import { T0_K } from '../../../src-shared/noise/units';
import { navigation } from '../../state/navigation.svelte';

/** What the ENR correction tool is working on. It outlives the screen, and is replaced, never changed in place. */
class Correction {
  chain = $state.raw<EnrChain>({ source: { coldK: T0_K }, losses: [] });
  frequencyHz = $state<number>();
  wantedEnrDb = $state<number>();

  update(changes: Partial<EnrChain>): void {
    this.chain = { ...this.chain, ...changes };
  }

  addLoss(loss: Loss): void {
    this.update({ losses: [...this.chain.losses, loss] });
  }

  openWithSource(item: SourceItem): void {
    this.update({ source: { ...this.chain.source, ...sourceFromItem(item) } });
    this.frequencyHz = undefined;
    navigation.screen = 'enr';
  }

  openWithLoss(item: LossItem): void {
    this.addLoss(lossFromItem(item));
    navigation.screen = 'enr';
  }
}

export const correction = new Correction();

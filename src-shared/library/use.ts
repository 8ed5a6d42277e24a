import type { Loss, Source } from '../setup/setup';
import type { LossItem, SourceItem } from './items';

/** A copy, so that editing the item never changes a set-up or a past measurement. Spread it over the set-up's source. */
export function sourceFromItem(item: SourceItem): Pick<Source, 'enr' | 'hotK' | 'label' | 'convention'> {
  const { name, model, serial, calibrationDate, dueDate, uncertaintyDb, vswr, enr, convention } = item;
  return {
    enr,
    hotK: undefined,
    convention,
    label: { name, model, serial, calibrationDate, dueDate, uncertaintyDb, vswr },
  };
}

export function lossFromItem({ name, loss, uncertaintyDb }: LossItem): Loss {
  return { name, loss, uncertaintyDb };
}

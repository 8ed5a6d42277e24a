import { messageOf } from '../../src-shared/core/errors';

export type Attempt<Value> = { value: Value; error?: undefined } | { value?: undefined; error: string };

/** Turns a refusal into data, so that it can be shown where the value would have been. */
export function attempt<Value>(work: () => Value): Attempt<Value> {
  try {
    return { value: work() };
  } catch (error) {
    return { error: messageOf(error) };
  }
}

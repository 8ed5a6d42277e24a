/** `work`, done again only when one of the keys of its inputs is not as it was the time before. */
export function lastAnswerOf<Inputs extends unknown[], Answer>(
  work: (...inputs: Inputs) => Answer,
  keysOf: (...inputs: Inputs) => unknown[],
): (...inputs: Inputs) => Answer {
  let last: { keys: unknown[]; answer: Answer } | undefined;
  return (...inputs) => {
    const keys = keysOf(...inputs);
    if (!last?.keys.every((key, index) => key === keys[index])) last = { keys, answer: work(...inputs) };
    return last.answer;
  };
}

/** `work`, done once for each key. */
export function remembering<Key, Answer extends object>(
  work: (key: Key) => Answer,
  kept: { get(key: Key): Answer | undefined; set(key: Key, answer: Answer): unknown } = new Map(),
): (key: Key) => Answer {
  return (key) => {
    let answer = kept.get(key);
    if (!answer) kept.set(key, (answer = work(key)));
    return answer;
  };
}

export const ENDING_SIGNALS: NodeJS.Signals[];
export const SUSPENDING_SIGNALS: NodeJS.Signals[];
export const ECHO_MS: number;
export function statusAfter(signal: NodeJS.Signals): number;
export function suspend(): void;
export function suspendWhenSafe(makeSafe: () => Promise<void>, isSafe: () => boolean): () => void;

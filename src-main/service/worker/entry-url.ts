/** The build puts the worker's entry beside every chunk of the main process. */
export const ENTRY_URL = new URL(/* @vite-ignore */ './worker.js', import.meta.url);

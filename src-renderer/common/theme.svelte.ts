import { MediaQuery } from 'svelte/reactivity';

const THEME_KEY = 'noisebench.theme';
const systemDark = new MediaQuery('prefers-color-scheme: dark');
let chosen = $state(localStorage.getItem(THEME_KEY));

export const theme = {
  get name(): string {
    return chosen ?? (systemDark.current ? 'dark' : 'light');
  },

  toggle(): void {
    chosen = this.name === 'dark' ? 'light' : 'dark';
    localStorage.setItem(THEME_KEY, chosen);
  },

  /** A token's value, for a canvas. An effect that calls this runs again when the theme changes. */
  token(name: string): string {
    void this.name;
    return getComputedStyle(document.documentElement).getPropertyValue(`--${name}`);
  },
};

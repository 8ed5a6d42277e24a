import type { FLAGS } from '../core/catalogues/flags';

export type Flag = keyof typeof FLAGS;

import type { Tone } from '../../src-shared/reports/report';

/** Sizes are in points, from the top left. A text's `y` is its baseline. */
export interface TextShape {
  text: string;
  x: number;
  y: number;
  size: number;
  color: string;
  bold?: boolean;
  anchor?: 'middle' | 'end';
}

export interface PathShape {
  /** SVG path data. */
  path: string;
  fill?: string;
  opacity?: number;
  stroke?: string;
  width?: number;
  dash?: [on: number, off: number];
}

export type Shape = TextShape | PathShape;
export type Xy = [x: number, y: number];

export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

export const COLORS = {
  text: '#1b2430',
  muted: '#586474',
  rule: '#aab3bf',
  grid: '#e2e6eb',
  panel: '#f2f5f8',
  accent: '#155fa8',
  banner: '#6d28b0',
  white: '#ffffff',
};
export const TONE_COLORS: Record<Tone, string> = { good: '#17733b', bad: '#bd2222', doubtful: '#9a5b00' };
export const BODY_SIZE = 7.5;
export const LEADING = 10;

export function segment(x1: number, y1: number, x2: number, y2: number): string {
  return `M${x1.toFixed(2)} ${y1.toFixed(2)}L${x2.toFixed(2)} ${y2.toFixed(2)}`;
}

export function rectangle({ x, y, width, height }: Box): string {
  return `${segment(x, y, x + width, y)}v${height.toFixed(2)}H${x.toFixed(2)}Z`;
}

export function label(text: string, x: number, y: number, style: Partial<TextShape> = {}): TextShape {
  return { text, x, y, size: BODY_SIZE, color: COLORS.text, ...style };
}

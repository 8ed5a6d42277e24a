import type { Rectangle } from 'electron';
import { readFileSync } from 'node:fs';
import writeFileAtomic from 'write-file-atomic';
import { z } from 'zod';
import { messageOf } from '../../src-shared/core/errors';

const FIRST_SIZE = { width: 1360, height: 860 };

const stateSchema = z.object({
  bounds: z.object({ x: z.int(), y: z.int(), width: z.int().positive(), height: z.int().positive() }),
  maximized: z.boolean(),
});
export type WindowState = z.output<typeof stateSchema>;

/** Null at the first start, and for a file that is damaged. */
export function readWindowState(path: string): WindowState | null {
  try {
    return stateSchema.parse(JSON.parse(readFileSync(path, 'utf8')));
  } catch {
    return null;
  }
}

/** A full disk must not keep the window from closing. */
export function writeWindowState(path: string, state: WindowState): void {
  try {
    writeFileAtomic.sync(path, JSON.stringify(state));
  } catch (error) {
    console.error(`The window's place was not saved: ${messageOf(error)}`);
  }
}

/** Wholly inside a display's work area, because the display that it was left on may have gone. */
export function placeWithin(area: Rectangle, wanted?: Rectangle): Rectangle {
  const width = Math.min((wanted ?? FIRST_SIZE).width, area.width);
  const height = Math.min((wanted ?? FIRST_SIZE).height, area.height);
  const along = (start: number, slack: number, at = start + Math.round(slack / 2)): number =>
    Math.min(Math.max(at, start), start + slack);
  return {
    x: along(area.x, area.width - width, wanted?.x),
    y: along(area.y, area.height - height, wanted?.y),
    width,
    height,
  };
}

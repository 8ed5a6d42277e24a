import { app, dialog, powerMonitor } from 'electron';
import { setImmediate } from 'node:timers/promises';
import { ENDING_SIGNALS, suspendWhenSafe } from '../../bin/signals.js';
import { messageOf } from '../../src-shared/core/errors';
import type { Service } from '../service/service';
import type { MainWindow } from './window';

const MAX_CRASHES = 3;
const CRASH_MEMORY_MS = 60_000;

/**
 * Every way out switches the 28 V off and stores the run. An error box blocks the main process, so none is shown
 * before that is done.
 */
export function guardWaysOut(service: Service, window: MainWindow): void {
  let ending: Promise<void> | undefined;
  let crashTimesMs: number[] = [];

  async function closeAndExit(fault?: string): Promise<void> {
    const warning = await service.close().catch(messageOf);
    if (warning) dialog.showErrorBox('Check the noise source', warning);
    if (fault) dialog.showErrorBox('NoiseBench must close', `${fault}\n\nThe readings taken so far are kept.`);
    app.exit(fault ? 1 : 0);
  }
  const end = (fault?: string): void => void (ending ??= closeAndExit(fault));

  /** `after` words the cause, which the user sees only if it cut a job short. */
  async function interrupt(after: string): Promise<void> {
    if (service.isAtRest) return;
    await service.stop();
    window.command({ type: 'problem', message: `The bench was stopped because ${after}. A run keeps its readings.` });
    if (!window.native && service.benchState.power === 'unconfirmed') window.show();
  }

  async function recover(reason: string): Promise<void> {
    crashTimesMs = [...crashTimesMs.filter((timeMs) => timeMs > Date.now() - CRASH_MEMORY_MS), Date.now()];
    if (crashTimesMs.length >= MAX_CRASHES) return end(`Its window keeps failing (${reason}).`);
    await interrupt('the window crashed');
    // Not from within the event: the old renderer is still being taken down.
    await setImmediate();
    if (!ending) window.load();
  }

  // A page that has hung delays its window's closing, and the 28 V must not wait for that.
  app.on('before-quit', () => void service.close().catch(console.error));
  app.on('will-quit', (event) => {
    event.preventDefault();
    end();
  });
  app.on('window-all-closed', () => {
    if (process.platform === 'darwin') void interrupt('the window was closed');
    else app.quit();
  });
  app.on('render-process-gone', (_, __, { reason }) => void recover(reason));
  app.on('browser-window-created', (_, created) => {
    // Windows sends no quit events when it shuts down.
    created.on('query-session-end', (event) => {
      if (service.isAtRest) return;
      event.preventDefault();
      app.quit();
    });
  });
  powerMonitor.on('suspend', () => void interrupt('the computer went to sleep'));
  for (const signal of ENDING_SIGNALS) process.on(signal, () => app.quit());
  suspendWhenSafe(
    () => interrupt('NoiseBench was suspended'),
    () => service.isAtRest,
  );
  for (const type of ['uncaughtException', 'unhandledRejection']) {
    process.on(type, (error: unknown) => {
      console.error(error);
      end(`It met a fault of its own: ${messageOf(error)}`);
    });
  }
  // A terminal that has closed must not turn each logged fault into another.
  for (const stream of [process.stdout, process.stderr]) stream.on('error', () => undefined);
}

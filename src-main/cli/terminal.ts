import { createInterface, type Interface } from 'node:readline';
import type { BenchState } from '../../src-shared/api';
import { formatDuration, formatFrequency } from '../../src-shared/core/quantity';
import type { Service } from '../service/service';
import { tell } from './output';

const CLEAR_LINE = '\r\x1b[K';

/** Shows a run's progress on standard error and passes its prompts to the user. Returns the function that ends this. */
export function attachTerminal(service: Service): () => void {
  let shown: Pick<BenchState, 'activity' | 'prompt'> = { activity: 'idle', prompt: null };
  let keyboard: Interface | undefined;

  const listen = (): Interface =>
    createInterface({ input: process.stdin, terminal: false })
      .on('line', () => shown.prompt && void service.call('prompt.confirm', { id: shown.prompt.id }))
      .on('close', () => void service.stop());

  const unsubscribe = service.subscribe((event) => {
    if (event.type !== 'bench') return;
    const { activity, progress, prompt } = event.bench;
    if (process.stderr.isTTY && (!prompt || prompt !== shown.prompt)) process.stderr.write(CLEAR_LINE);
    if (activity !== shown.activity && activity === 'calibration') tell('Calibrating…');
    if (activity !== shown.activity && activity === 'measurement') tell('Measuring…');
    if (prompt && prompt !== shown.prompt) {
      keyboard ??= listen();
      tell(`${prompt.message} Then press Enter.`);
    } else if (progress && !prompt && process.stderr.isTTY) {
      const left = progress.secondsLeft === null ? '' : `, ${formatDuration(progress.secondsLeft)} left`;
      process.stderr.write(`${Math.round(progress.fraction * 100)} %, ${formatFrequency(progress.frequencyHz)}${left}`);
    }
    shown = { activity, prompt };
  });
  return () => {
    unsubscribe();
    keyboard?.close();
  };
}

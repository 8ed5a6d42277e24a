import type { Progress } from '../../src-shared/api';
import { runFrequenciesHz } from '../../src-shared/setup/converter';
import type { Reading, Run } from '../../src-shared/setup/run';
import { DEFAULT_SECONDS_PER_STATE } from '../../src-shared/setup/setup';
import { AdaptiveSweep } from './adaptive-sweep';
import type { NoiseReader } from './noise-reader';
import { planSweep, type SweepCosts } from './sweep-plan';

/** Adds a warning to the run for points that fall short of the repeatability asked for. */
export async function runSweep(
  run: Run,
  reader: NoiseReader,
  onReading: (reading: Reading, progress: Progress) => void,
): Promise<void> {
  const { kind, setup } = run;
  const frequenciesHz = runFrequenciesHz(kind, setup);
  const costs: SweepCosts = {
    switchSeconds: reader.switchSeconds,
    coldOnly: kind === 'measurement' && setup.gainMethod !== undefined,
    slowToTune: kind === 'measurement' && setup.converter?.ifHz !== undefined,
  };
  const { repeatabilityDb, secondsPerState = DEFAULT_SECONDS_PER_STATE } = setup.integration ?? {};
  if (repeatabilityDb !== undefined) {
    return new AdaptiveSweep(run, frequenciesHz, repeatabilityDb, costs, reader, onReading).measure();
  }

  const visits = planSweep(frequenciesHz, secondsPerState, costs);
  for (const [index, visit] of visits.entries()) {
    const reading = await reader.read(visit);
    const fraction = (index + 1) / visits.length;
    onReading(reading, {
      fraction,
      frequencyHz: visit.frequencyHz,
      secondsLeft: reader.busySeconds * (1 / fraction - 1),
    });
  }
}

import { receiverFrequencyHz } from '../../setup/converter';
import type { Warning } from '../../core/warnings';
import type { Loss, Setup } from '../../setup/setup';
import { formatSpan } from '../../core/quantity';

/** A cable whose model is used beyond the frequencies that it was fitted to. */
export function extrapolatedCables(losses: readonly Loss[], frequenciesHz: readonly number[]): Warning[] {
  return losses.flatMap(({ loss }) => {
    if (typeof loss === 'number' || !('cable' in loss)) return [];
    const { name, lowestHz, highestHz } = loss.cable;
    if (frequenciesHz.every((frequencyHz) => frequencyHz >= lowestHz && frequencyHz <= highestHz)) return [];
    const message = `The loss of "${name}" is extrapolated: its model was fitted from ${formatSpan(lowestHz, highestHz)}. Measure the cable if its loss matters.`;
    return [{ code: 'cable-extrapolated', message }];
  });
}

export function checkCables(setup: Setup, inputHz: readonly number[]): Warning[] {
  const { atSource, beforeDut, afterDut } = setup.losses;
  const outputHz = afterDut.length > 0 ? inputHz.map((frequencyHz) => receiverFrequencyHz(setup, frequencyHz)) : [];
  return [...extrapolatedCables([...atSource, ...beforeDut], inputHz), ...extrapolatedCables(afterDut, outputHz)];
}

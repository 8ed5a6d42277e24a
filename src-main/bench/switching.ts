import { calibrationSource, coldKOf } from '../../src-shared/setup/chain';
import type { RunKind } from '../../src-shared/setup/run';
import type { Setup, Source } from '../../src-shared/setup/setup';
import type { SourceSwitch } from '../instruments/roles';

/** What changes between hot and cold in one step. A `relay` chooses between two loads, and is energized for hot. */
export type Switching = 'noise-source' | 'relay' | 'loads-by-hand' | 'none';

function sourceOf(kind: RunKind, setup: Setup): Source {
  return kind === 'calibration' ? calibrationSource(setup).source : setup.source;
}

export function switchingOf(kind: RunKind, setup: Setup): Switching {
  const { sourceSwitch, gainMethod } = setup;
  if (sourceOf(kind, setup).hotK === undefined) {
    // A switch that is named is still used in the gain method, to be sure that the source is off.
    return kind === 'measurement' && gainMethod && !sourceSwitch ? 'none' : 'noise-source';
  }
  // There is one switch, and a noise source in the other step has the first claim on it.
  const isTaken = sourceOf(kind === 'calibration' ? 'measurement' : 'calibration', setup).enr !== undefined;
  return !sourceSwitch || sourceSwitch.driver === 'manual' || isTaken ? 'loads-by-hand' : 'relay';
}

export function isOscillatorByHand({ converter }: Setup): boolean {
  return converter?.ifHz !== undefined && !converter.oscillator;
}

/** What the user will be prompted to do during this step, and how else it could be done. Null if nothing. */
export function handWorkOf(kind: RunKind, setup: Setup): { work: string; otherwise: string } | null {
  const switching = switchingOf(kind, setup);
  if (switching === 'loads-by-hand') return { work: 'Changing the loads', otherwise: 'a relay as sourceSwitch' };
  if (switching === 'noise-source' && setup.sourceSwitch?.driver === 'manual') {
    return { work: 'Switching the source', otherwise: 'another sourceSwitch' };
  }
  const stepsLo = kind === 'measurement' && isOscillatorByHand(setup);
  return stepsLo ? { work: 'Stepping the LO', otherwise: 'a generator as converter.oscillator' } : null;
}

const nothing = (): Promise<void> => Promise.resolve();

export const NO_SWITCH: SourceSwitch = { switchSeconds: 0, prepare: nothing, set: nothing, forceOff: nothing };

export function loadsByHand(
  kind: RunKind,
  setup: Setup,
  ask: (message: string, hot: boolean) => Promise<void>,
): SourceSwitch {
  const source = sourceOf(kind, setup);
  const place = kind === 'calibration' ? 'receiver' : 'DUT';
  return {
    ...NO_SWITCH,
    switchSeconds: Infinity,
    set(hot) {
      const load = hot ? `hot load (${source.hotK} K)` : `cold load (${coldKOf(source)} K)`;
      return ask(`Connect the ${load} to the ${place}.`, hot);
    },
  };
}

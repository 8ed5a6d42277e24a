import type { Commands } from '../../scpi/device';
import { readBoolean, readChoice } from '../../scpi/parameters';
import { setting } from '../../scpi/settings';

/** The commands that lock an analyzer's keys, and whether they have put a knob out of reach. */
export type KeyLock = () => { commands: Commands; isLocked: (knob: string) => boolean };

export const rohdeSchwarzKeyLock: KeyLock = () => {
  const keys = { locked: false };
  return { commands: { ':SYSTem:KLOCk': setting(keys, 'locked', readBoolean) }, isLocked: () => keys.locked };
};

/** As in thirschbuechler's `fieldfox` class for an N9914A, which gives only the short forms. */
export const fieldFoxKeyLock: KeyLock = () => {
  let isRemote = false;
  return {
    commands: {
      ':INSTrument:GTR': { set: () => (isRemote = true) },
      ':INSTrument:GTL': { set: () => (isRemote = false) },
    },
    isLocked: () => isRemote,
  };
};

/** The keys that Ben Mowbray's QCoDeS driver for the DSA800 can lock, each with the knobs in its menu. */
const DSA800_KEYS: Record<string, readonly string[]> = {
  FREQ: ['frequency'],
  SPAN: ['span'],
  AMP: ['attenuation', 'preamp', 'referenceLevel', 'levelOffset', 'unit'],
  BW: ['rbw', 'vbw', 'detector'],
  SWEEP: ['sweepTime'],
  TRACE: ['traceMode', 'averageType'],
  ...Object.fromEntries(
    'TG MARK MARKFUNC MARKTO PEAK TUNE MEAS MEASSET DEMOD SYSTEM PRINTSETUP STORAGE PRESET PRINT'
      .split(' ')
      .map((key) => [key, []]),
  ),
};

export const dsa800KeyLock: KeyLock = () => {
  const locked = new Set<string>();
  return {
    commands: {
      ':SYSTem:KLOCk': {
        set: ([state, key]) => locked[readBoolean(state) ? 'add' : 'delete'](readChoice(key, Object.keys(DSA800_KEYS))),
      },
    },
    isLocked: (knob) => [...locked].some((key) => DSA800_KEYS[key]?.includes(knob)),
  };
};

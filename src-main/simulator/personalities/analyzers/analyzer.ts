import type { Panel, Personality } from '../../device';
import { SOURCE_SUPPLY_V } from '../../physics/bench';
import type { Detector } from '../../physics/detector';
import { Sweeper, type Hold, type SweepPlan, type TraceAveraging } from '../../physics/sweeper';
import { scpiDevice, type Command, type Commands } from '../../scpi/device';
import { ScpiError, Unanswered } from '../../scpi/errors';
import { HERTZ, SECONDS, nearestStep, readBoolean, readChoice, readNumber } from '../../scpi/parameters';
import { setting } from '../../scpi/settings';
import type { KeyLock } from './key-locks';
import { levelIn } from './level-units';
import { Modes, type ModeSpec } from './modes';

/** Noise bandwidth over 3 dB bandwidth, for a Gaussian filter. */
const NOISE_BANDWIDTH_FACTOR = 1.0645;
const AVERAGING_DETECTORS = { log: 'log-average', voltage: 'voltage-average', power: 'rms' } as const;
/** What a tracking generator leaks into the input: -100 dBm. */
const GENERATOR_LEAK_W = 1e-13;
/** A swept filter needs k·span/RBW², with k from 2 to 3 (Keysight Application Note 150). */
const SWEEP_TIME_FACTOR = 2.5;
const HOLDS: Record<string, Hold> = { MAXHold: 'max', MINHold: 'min', VIEW: 'view', BLANk: 'view' };

export const HELD_TRACES = ['MAXHold', 'MINHold', 'VIEW'] as const;
export const PEAK_AND_SAMPLE = { POSitive: 'positive-peak', NEGative: 'negative-peak', SAMPle: 'sample' } as const;

const PRESET = {
  continuous: true,
  trigger: 'IMMediate',
  trackingGenerator: false,
  /** A measurement such as channel power is running, and holds the span. */
  measuring: false,
  scale: 'LOGarithmic',
  rbwHz: 3e6,
  vbwHz: 3e6,
  sweepSeconds: 0.021,
  points: 601,
  count: 1,
  detector: 'POSitive',
  traceMode: 'WRITe',
  averageType: 'VIDeo',
  attenuationDb: 10,
  preamp: false,
  referenceLevelDbm: 0,
  levelOffsetDb: 0,
  frequencyOffsetHz: 0,
  noiseCorrection: false,
  /** The trace less a stored one of the noise floor. */
  traceMath: false,
  unit: 'DBM',
  /** Each scale has a unit of its own. This is that of the scale not in use. */
  otherUnit: 'V',
  binary: false,
  byteOrder: 'NORMal',
  alignment: 'ON',
};
export type State = typeof PRESET & { centreHz: number; spanHz: number };
type KeyOf<Value> = { [Key in keyof State]: State[Key] extends Value ? Key : never }[keyof State];

/** The parts from which a maker's command set is put together. */
export interface Parts {
  state: State;
  sweeper: Sweeper;
  /** The trace in the unit of the moment. */
  levels(): number[];
  /** The sweep is too fast for its span and RBW. */
  isUncalibrated(): boolean;
  flag(key: KeyOf<boolean>): Command;
  choice(key: KeyOf<string>, choices: readonly string[]): Command;
  number(key: KeyOf<number>, min: number, max: number, step?: number): Command;
  detector: Command;
  averageType: Command;
  sourceOutput: Command;
  /** Linear or logarithmic. */
  scale: Command;
}

export interface AnalyzerSpec {
  identity: string;
  maxFrequencyHz: number;
  /** What it does with a centre frequency beyond its range. */
  beyondRange: 'refuses' | 'clamps' | 'clamps and complains';
  /** Where its gain and noise step. */
  bandBreaksHz?: readonly number[];
  bandwidthHeader: string;
  rbwStepsHz: readonly number[];
  vbwStepsHz: readonly number[];
  /** An `average` detector works on the scale of the average type. */
  detectors: Record<string, Detector | 'average'>;
  averageTypes: Record<string, TraceAveraging>;
  /** `*OPC?` answers without waiting for the sweep. */
  answersEarly?: boolean;
  modes?: ModeSpec;
  lacksErrorQueue?: boolean;
  /** Its wording of an empty error queue. */
  noError?: string;
  /** How it writes a frequency, a time or a level. By default, as briefly as can be. */
  formatNumber?(value: number, key: KeyOf<number>): string;
  /** It answers with a keyword's long form. */
  longForms?: boolean;
  /** What it does with a bandwidth between two steps. By default it takes the nearer. */
  roundsBandwidth?: 'up' | 'down';
  /** A query that arrives during a sweep is never answered, unless it is `*OPC?`. */
  silentWhileSweeping?: boolean;
  keyLock?: KeyLock;
  preset: Partial<State>;
  /** How its last user left it. */
  found?: Partial<State>;
  commands(parts: Parts): Commands;
}

/** Bandwidths from 1 Hz up, such as 1, 3, 10, 30. */
export function stepsUpTo(maxHz: number, inDecade: readonly number[] = [1, 3]): number[] {
  const decades = Array.from({ length: 8 }, (_, power) => 10 ** power);
  return decades.flatMap((decade) => inDecade.map((step) => step * decade)).filter((stepHz) => stepHz <= maxHz);
}

/** Accepts a setting that changes nothing on this bench. */
export function accepts(...choices: string[]): Command {
  return { set: ([text]) => readChoice(text, choices) };
}

export function analyzer(spec: AnalyzerSpec): Personality {
  const preset: State = { ...PRESET, centreHz: spec.maxFrequencyHz / 2, spanHz: spec.maxFrequencyHz, ...spec.preset };
  return (bench) => {
    const state = { ...preset, ...spec.found };
    const sweeper = new Sweeper(bench, planOf(spec, { ...state, count: 1 }));
    const output = bench.feedSource();
    const modes = spec.modes && new Modes(spec.modes, bench.clock);
    const choice: Parts['choice'] = (key, choices) => ({
      ...setting(state, key, (text) => readChoice(text, choices)),
      ...(spec.longForms && { query: () => state[key] }),
    });
    const parts: Parts = {
      state,
      sweeper,
      choice,
      isUncalibrated: () => responseRatio(state) < 1,
      flag: (key) => setting(state, key, readBoolean),
      number: (key, min, max, step) =>
        numberSetting(spec, state, key, (text) => {
          const value = readNumber(text, min, max, { DB: 1, DBM: 1 });
          return step ? step * Math.round(value / step) : value;
        }),
      levels: () =>
        sweeper.trace().powersW.map((powerW) => levelIn(state.unit, powerW * 10 ** (state.levelOffsetDb / 10))),
      detector: choice('detector', Object.keys(spec.detectors)),
      averageType: choice('averageType', Object.keys(spec.averageTypes)),
      sourceOutput: { set: ([text]) => output.set(readBoolean(text), SOURCE_SUPPLY_V), query: () => output.on },
      scale: {
        ...choice('scale', []),
        set([text]) {
          const scale = readChoice(text, ['LINear', 'LOGarithmic']);
          if (scale !== state.scale) Object.assign(state, { scale, unit: state.otherUnit, otherUnit: state.unit });
        },
      },
    };
    const keyLock = spec.keyLock?.();
    const own = {
      ...keyLock?.commands,
      ...tuningCommands(spec, state),
      ':TRIGger[:SEQuence]:SOURce': choice('trigger', ['IMMediate', 'VIDeo', 'EXTernal']),
      ':INITiate<1>:CONTinuous': parts.flag('continuous'),
      ':INITiate<1>[:IMMediate]': { set: () => sweeper.trigger(planOf(spec, state)) },
      ':ABORt': { set: () => sweeper.abort() },
      ...spec.commands(parts),
    };
    const commands = spec.silentWhileSweeping ? silencedBy(sweeper, own) : own;
    const device = scpiDevice({
      identity: spec.identity,
      lacksErrorQueue: spec.lacksErrorQueue,
      noError: spec.noError,
      reset() {
        Object.assign(state, preset);
        sweeper.abort();
        output.set(false, SOURCE_SUPPLY_V);
      },
      // A continuous sweep never ends, so there is nothing to wait for and the trace may be an old one.
      async complete() {
        if (!state.continuous && !spec.answersEarly && !(await sweeper.complete())) throw new Unanswered();
      },
      commands: modes?.govern(commands) ?? commands,
    });
    return { ...device, panel: { knobs: knobsOf(spec, state), isLocked: (knob) => keyLock?.isLocked(knob) ?? false } };
  };
}

function knobsOf(spec: AnalyzerSpec, state: State): Panel['knobs'] {
  const another = (choices: object, now: string): string => Object.keys(choices).find((each) => each !== now) ?? now;
  const { rbwStepsHz } = spec;
  return {
    rbw: () =>
      (state.rbwHz = rbwStepsHz.find((hz) => hz >= 3 * state.rbwHz) ?? nearestStep(state.rbwHz / 3, rbwStepsHz)),
    vbw: () => (state.vbwHz = nearestStep(state.rbwHz / 100, spec.vbwStepsHz)),
    attenuation: () => (state.attenuationDb += 10),
    preamp: () => (state.preamp = !state.preamp),
    referenceLevel: () => (state.referenceLevelDbm -= 60),
    levelOffset: () => (state.levelOffsetDb += 3),
    detector: () => (state.detector = another(spec.detectors, state.detector)),
    averageType: () => (state.averageType = another(spec.averageTypes, state.averageType)),
    span: () => (state.spanHz = 100e6),
    traceMode: () => (state.traceMode = 'MAXHold'),
    unit: () => (state.unit = 'DBMV'),
    frequency: () => (state.centreHz *= 1.5),
    sweepTime: () => (state.sweepSeconds /= 10),
  };
}

function silencedBy(sweeper: Sweeper, commands: Commands): Commands {
  const silenced = (command: Command): Command => ({
    ...command,
    ...(command.query && {
      query(...given) {
        if (sweeper.sweeping()) throw new Unanswered();
        return command.query?.(...given) ?? '';
      },
    }),
  });
  return Object.fromEntries(Object.entries(commands).map(([header, command]) => [header, silenced(command)]));
}

function numberSetting(
  spec: AnalyzerSpec,
  state: State,
  key: KeyOf<number>,
  read: (text: string | undefined) => number,
): Command {
  return { ...setting(state, key, read), query: () => spec.formatNumber?.(state[key], key) ?? state[key] };
}

function bandwidthStep(askedHz: number, stepsHz: readonly number[], rounds: AnalyzerSpec['roundsBandwidth']): number {
  const allowedHz = stepsHz.filter((stepHz) => !rounds || (rounds === 'up' ? stepHz >= askedHz : stepHz <= askedHz));
  return nearestStep(askedHz, allowedHz.length > 0 ? allowedHz : stepsHz);
}

/** `FORMat ASCii` or `FORMat REAL,32`. */
export function formatCommand(state: State): Command {
  return {
    set([type, bits = '32']) {
      const binary = readChoice(type, ['ASCii', 'REAL']) === 'REAL';
      if (binary) readChoice(bits, ['32']);
      state.binary = binary;
    },
    query: () => (state.binary ? 'REAL,32' : 'ASC,0'),
  };
}

function tuningCommands(spec: AnalyzerSpec, state: State): Commands {
  const { maxFrequencyHz, beyondRange, bandwidthHeader } = spec;
  const bandwidth = (key: 'rbwHz' | 'vbwHz', stepsHz: readonly number[]): Command =>
    numberSetting(spec, state, key, (text) =>
      bandwidthStep(readNumber(text, 1, Math.max(...stepsHz), HERTZ), stepsHz, spec.roundsBandwidth),
    );
  /** An end that is moved past the other takes it along. */
  const end = (side: -1 | 1): Command => ({
    set([text]) {
      const askedHz = readNumber(text, 0, beyondRange === 'refuses' ? maxFrequencyHz : Infinity, HERTZ);
      const endHz = Math.min(askedHz, maxFrequencyHz);
      state.spanHz = Math.max(0, side * (endHz - state.centreHz) + state.spanHz / 2);
      state.centreHz = endHz - (side * state.spanHz) / 2;
      if (askedHz > maxFrequencyHz && beyondRange === 'clamps and complains') throw new ScpiError(-222);
    },
    query() {
      const endHz = state.centreHz + (side * state.spanHz) / 2;
      return spec.formatNumber?.(endHz, 'centreHz') ?? endHz;
    },
  });
  return {
    '[:SENSe<1>]:FREQuency:STARt': end(-1),
    '[:SENSe<1>]:FREQuency:STOP': end(1),
    '[:SENSe<1>]:FREQuency:CENTer': {
      set([text]) {
        const askedHz = readNumber(text, 0, beyondRange === 'refuses' ? maxFrequencyHz : Infinity, HERTZ);
        state.centreHz = Math.min(askedHz, maxFrequencyHz);
        state.spanHz = Math.min(state.spanHz, 2 * state.centreHz, 2 * (maxFrequencyHz - state.centreHz));
        if (askedHz > maxFrequencyHz && beyondRange === 'clamps and complains') throw new ScpiError(-222);
      },
      query: () => spec.formatNumber?.(state.centreHz, 'centreHz') ?? state.centreHz,
    },
    '[:SENSe<1>]:FREQuency:SPAN': numberSetting(spec, state, 'spanHz', (text) => {
      const spanHz = readNumber(text, 0, maxFrequencyHz, HERTZ);
      if (state.measuring) return state.spanHz;
      state.centreHz = Math.min(Math.max(state.centreHz, spanHz / 2), maxFrequencyHz - spanHz / 2);
      return spanHz;
    }),
    [`[:SENSe<1>]:${bandwidthHeader}[:RESolution]`]: bandwidth('rbwHz', spec.rbwStepsHz),
    [`[:SENSe<1>]:${bandwidthHeader}:VIDeo`]: bandwidth('vbwHz', spec.vbwStepsHz),
    '[:SENSe<1>]:SWEep:TIME': numberSetting(spec, state, 'sweepSeconds', (text) =>
      readNumber(text, 1e-6, 16_000, SECONDS),
    ),
  };
}

/** How low a sweep that is too fast reads. The law is assumed: a maker says only that it is uncalibrated. */
function responseRatio({ spanHz, rbwHz, sweepSeconds }: State): number {
  return Math.min(1, Math.sqrt(sweepSeconds / ((SWEEP_TIME_FACTOR * spanHz) / rbwHz ** 2)));
}

function planOf(spec: AnalyzerSpec, state: State): SweepPlan {
  const scale = spec.averageTypes[state.averageType] ?? 'log';
  const detector = spec.detectors[state.detector] ?? 'sample';
  return {
    ...state,
    centreHz: state.centreHz - state.frequencyOffsetHz,
    noiseBandwidthHz: NOISE_BANDWIDTH_FACTOR * state.rbwHz,
    bandBreaksHz: spec.bandBreaksHz,
    responseRatio: responseRatio(state),
    videoBandwidthHz: state.vbwHz,
    durationSeconds: state.sweepSeconds,
    detector: detector === 'average' ? AVERAGING_DETECTORS[scale] : detector,
    count: Math.max(1, state.count),
    averaging: state.traceMode === 'WRITe' || state.traceMode in HOLDS ? null : scale,
    hold: HOLDS[state.traceMode],
    leakW: state.trackingGenerator ? GENERATOR_LEAK_W : 0,
    awaitsTrigger: state.trigger !== 'IMMediate',
    subtractFloor: state.noiseCorrection || state.traceMath,
  };
}

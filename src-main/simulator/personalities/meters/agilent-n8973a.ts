import type { Device } from '../../device';
import { SOURCE_SUPPLY_V, type PhysicalBench } from '../../physics/bench';
import { scpiDevice, type Command } from '../../scpi/device';
import { HERTZ, nearestStep, readBoolean, readChoice, readNumber } from '../../scpi/parameters';
import { setting } from '../../scpi/settings';
import { detectPower } from './power-detector';

const BANDWIDTHS_HZ = [100e3, 200e3, 400e3, 1e6, 2e6, 4e6];
const STATE_SECONDS = 0.025;
/** As a multiple of the noise of a load at 290 K. */
const OVERLOAD_RATIO = 1e6;
const INVALID = 9.91e37;

const PRESET = {
  continuous: true,
  dut: 'AMPLifier',
  mode: 'SWEep',
  frequencyHz: 1.505e9,
  bandwidthHz: 4e6,
  averaging: false,
  lossBefore: false,
  lossAfter: false,
};

/** Every number has this form, as in `+1.00000000E+000`. */
function longForm(value: number): string {
  const text = value
    .toExponential(8)
    .replace(/e([+-])(\d+)/, (_, sign: string, digits: string) => `E${sign}${digits.padStart(3, '0')}`);
  return `${value < 0 ? '' : '+'}${text}`;
}

/**
 * An NFA at a fixed frequency. Its powers are in dB unless asked otherwise, and a NUL follows each result. No capture
 * shows what it makes of the unit `LIN`, so it can be built each way.
 */
export function agilentN8973a(
  bench: PhysicalBench,
  { linearUnit = 'taken' }: { linearUnit?: 'taken' | 'refused' | 'ignored' } = {},
): Device {
  const state = { ...PRESET };
  const drive = bench.feedSource();
  const powers = { hot: INVALID, cold: INVALID };

  async function measure(): Promise<void> {
    for (const which of ['hot', 'cold'] as const) {
      drive.set(which === 'hot', SOURCE_SUPPLY_V);
      const ratio = await detectPower(bench, { ...state, attenuationDb: 0 }, STATE_SECONDS);
      powers[which] = state.mode === 'FIXed' && state.dut === 'AMPLifier' && ratio < OVERLOAD_RATIO ? ratio : INVALID;
    }
  }

  const result = (which: keyof typeof powers): Command => ({
    query([unit = 'DB']) {
      const word = readChoice(unit, linearUnit === 'refused' ? ['DB'] : ['DB', 'LINear']);
      const linear = (word === 'LINear' && linearUnit === 'taken') || powers[which] === INVALID;
      return `${longForm(linear ? powers[which] : 10 * Math.log10(powers[which]))}\0`;
    },
  });

  const hertz = (key: 'frequencyHz' | 'bandwidthHz', read: (text: string | undefined) => number): Command => ({
    ...setting(state, key, read),
    query: () => longForm(state[key]),
  });

  const device = scpiDevice({
    identity: 'Agilent Technologies, N8973A, SIMULATED, A.01.12',
    reset: () => void Object.assign(state, PRESET),
    commands: {
      ':INITiate:CONTinuous[:ALL]': setting(state, 'continuous', readBoolean),
      ':INITiate[:IMMediate]': { set: measure },
      ':ABORt': { set: () => drive.set(false, SOURCE_SUPPLY_V) },
      '[:SENSe]:CONFigure:MODE:DUT': setting(state, 'dut', (text) =>
        readChoice(text, ['AMPLifier', 'DOWNconv', 'UPConv']),
      ),
      '[:SENSe]:FREQuency:MODE': setting(state, 'mode', (text) => readChoice(text, ['SWEep', 'FIXed', 'LIST'])),
      '[:SENSe]:FREQuency:FIXed': hertz('frequencyHz', (text) => {
        const frequencyHz = readNumber(text, 10e6, 3e9, HERTZ);
        powers.hot = powers.cold = INVALID;
        return frequencyHz;
      }),
      '[:SENSe]:BANDwidth[:RESolution]': hertz('bandwidthHz', (text) =>
        nearestStep(readNumber(text, 100e3, 4e6, HERTZ), BANDWIDTHS_HZ),
      ),
      '[:SENSe]:AVERage[:STATe]': setting(state, 'averaging', readBoolean),
      '[:SENSe]:CORRection:LOSS:BEFore[:STATe]': setting(state, 'lossBefore', readBoolean),
      '[:SENSe]:CORRection:LOSS:AFTer[:STATe]': setting(state, 'lossAfter', readBoolean),
      ':FETCh:SCALar[:DATA]:UNCorrected:PHOT': result('hot'),
      ':FETCh:SCALar[:DATA]:UNCorrected:PCOLd': result('cold'),
    },
  });
  const knobs = {
    rbw: () => (state.bandwidthHz = state.bandwidthHz === 1e6 ? 4e6 : 1e6),
    mode: () => (state.mode = 'SWEep'),
    averaging: () => (state.averaging = true),
    frequency: () => (state.frequencyHz *= 1.5),
  };
  return { ...device, panel: { knobs } };
}

import type { Device, Personality } from '../../device';
import { ScpiError } from '../../scpi/errors';
import { floatBlock, readBoolean, readChoice } from '../../scpi/parameters';
import { parseMessage } from '../../scpi/syntax';
import { HELD_TRACES, PEAK_AND_SAMPLE, analyzer, formatCommand, stepsUpTo } from './analyzer';
import { dsa800KeyLock } from './key-locks';
import { LEVEL_UNITS } from './level-units';
import { scientific } from './number-formats';

const SWEEPING_BIT = 8;
const TOP_LEVEL_DBM = 20;

const dsa815 = analyzer({
  identity: 'Rigol Technologies,DSA815,SIMULATED,00.01.19.00.02',
  maxFrequencyHz: 1.5e9,
  beyondRange: 'refuses',
  bandwidthHeader: 'BANDwidth',
  rbwStepsHz: stepsUpTo(1e6),
  vbwStepsHz: stepsUpTo(3e6),
  detectors: { ...PEAK_AND_SAMPLE, NORMal: 'positive-peak', VAVerage: 'voltage-average', RMS: 'rms' },
  averageTypes: { VIDeo: 'log' },
  roundsBandwidth: 'down',
  silentWhileSweeping: true,
  keyLock: dsa800KeyLock,
  formatNumber: (value, key) => (/Hz$|count|attenuation/.test(key) ? value.toFixed(0) : scientific(value, 6)),
  preset: { rbwHz: 1e6, vbwHz: 1e6 },
  found: { traceMode: 'VIDeoavg', count: 100, binary: true, levelOffsetDb: 30 },
  commands: ({ state, sweeper, levels, flag, choice, number, detector, scale }) => ({
    '[:SENSe]:FREQuency:OFFSet': number('frequencyOffsetHz', -1e11, 1e11),
    '[:SENSe]:SWEep:COUNt': number('count', 1, 9999, 1),
    '[:SENSe]:DETector[:FUNCtion]': detector,
    '[:SENSe]:POWer[:RF]:ATTenuation': number('attenuationDb', 0, 30, 1),
    '[:SENSe]:POWer[:RF]:GAIN[:STATe]': {
      ...flag('preamp'),
      set([text]) {
        if (readBoolean(text) && state.referenceLevelDbm === TOP_LEVEL_DBM) throw new ScpiError(-221);
        state.preamp = readBoolean(text);
      },
    },
    ':DISPlay:WINdow:TRACe:Y[:SCALe]:RLEVel': number('referenceLevelDbm', -100, TOP_LEVEL_DBM),
    ':DISPlay:WINdow:TRACe:Y[:SCALe]:RLEVel:OFFSet': number('levelOffsetDb', -300, 300),
    ':DISPlay:WINdow:TRACe:Y[:SCALe]:SPACing': scale,
    ':UNIT:POWer': choice('unit', LEVEL_UNITS),
    ':OUTPut[:STATe]': flag('trackingGenerator'),
    ':TRACe<1>:MODE': choice('traceMode', ['WRITe', 'VIDeoavg', ...HELD_TRACES]),
    ':TRACe:MATH:STATe': flag('traceMath'),
    ':FORMat[:TRACe][:DATA]': formatCommand(state),
    ':STATus:OPERation:CONDition': { query: () => (state.continuous || sweeper.sweeping() ? SWEEPING_BIT : 0) },
    ':TRACe[:DATA]': {
      query([name]) {
        readChoice(name, ['TRACE1']);
        if (state.binary) return floatBlock(levels());
        const list = levels()
          .map((level) => ` ${scientific(level, 6).toLowerCase()}`)
          .join(',');
        return `#9${String(list.length).padStart(9, '0')}${list}`;
      },
    },
  }),
});

/**
 * The raw socket stops for good at a query that gets no answer. VXI-11 goes on, because there the client's read or
 * device clear ends the exchange.
 */
function wedging(device: Device): Device {
  let isWedged = false;
  const free = (): null => {
    isWedged = false;
    return null;
  };
  return {
    async handle(message) {
      if (isWedged) return null;
      const reply = await device.handle(message);
      isWedged = reply === null && parseMessage(message).some(({ isQuery }) => isQuery);
      return reply;
    },
    talk: () => Promise.resolve(free()),
    clear: free,
    panel: device.panel,
  };
}

/**
 * A DSA815-TG, as its guide and one owner (mbsound/soundbase-plugin-rigol-dsa815) describe it: no overload status, and
 * a block header even on its text trace.
 */
export const rigolDsa815: Personality = (bench) => wedging(dsa815(bench));

import type { Device } from '../../device';
import { SOURCE_SUPPLY_V, type PhysicalBench } from '../../physics/bench';
import { detectPower } from './power-detector';

const BLANK = '+90000E+06';
const READING_SECONDS = 0.11;
const [MIN_MHZ, MAX_MHZ] = [10, 1600];
/** The RF ranges are 10 dB apart only nominally. These are the errors of R1 to R6. */
const RANGE_ERRORS_DB = [0, 0.3, -0.25, 0.4, -0.35, 0.2];
/** Above the noise of a load at 290 K, in the most sensitive range. */
const OVERLOAD_DB = 42;
/** Automatic ranging steps down well before an overload. */
const STEP_DOWN_DB = 30;
const [INPUT_OVERLOAD, OUT_OF_RANGE, UNKNOWN_CODE] = [12, 35, 40];

/** The IF attenuators move in these steps, to keep the detector within one step. */
const IF_STEP_DB = 5;

const PRESET = { megahertz: 30, range: 0, allFields: false, hold: false, unit: 0, power: 0, mode: 0, heldIf: false };
const [Y_DB, SOURCE_OFF, SOURCE_ON] = [2, 5, 6];
const [DETECTOR_OVERFLOW, NO_OSCILLATOR] = [11, 42];

const errorField = (code: number): string => field(9e10 + code * 1e6, 6);

/** Sign, five digits and an exponent, with no decimal point. */
function field(value: number, exponent: number): string {
  const signed = (number: number, digits: number): string =>
    (number < 0 ? '-' : '+') + String(Math.abs(number)).padStart(digits, '0');
  return `${signed(Math.round(value / 10 ** exponent), 5)}E${signed(exponent, 2)}`;
}

/**
 * An HP 8970B as far as its power measurements go. It has no queries: it talks whenever it is addressed, and shows an
 * error in place of the reading. A device clear presets it. No source says whether its powers allow for the IF
 * attenuators, so it can be built either way.
 */
export function hp8970b(bench: PhysicalBench, { allowsForIfAttenuators = true } = {}): Device {
  const state = { ...PRESET };
  const drive = bench.feedSource();
  let noise = BLANK;
  let entryError: number | null = null;
  let busy: Promise<unknown> = Promise.resolve();

  async function detect(): Promise<{ levelDb: number; ifAttenuationDb: number; error: number | null }> {
    const read = async (range: number): Promise<number> => {
      const settings = { frequencyHz: state.megahertz * 1e6, bandwidthHz: 4e6, attenuationDb: 10 * (range - 1) };
      return 10 * Math.log10(await detectPower(bench, settings, READING_SECONDS));
    };
    let range = state.range || 1;
    let levelDb = await read(range);
    while (!state.range && range < RANGE_ERRORS_DB.length && levelDb - 10 * (range - 1) > STEP_DOWN_DB) {
      levelDb = await read(++range);
    }
    const atMixerDb = levelDb - 10 * (range - 1);
    const ifAttenuationDb = Math.max(0, IF_STEP_DB * Math.floor(atMixerDb / IF_STEP_DB));
    const overflow = state.heldIf && ifAttenuationDb > 0 ? DETECTOR_OVERFLOW : null;
    // Every other measurement mode needs an oscillator on the bus.
    const error = state.mode > 0 ? NO_OSCILLATOR : atMixerDb > OVERLOAD_DB ? INPUT_OVERLOAD : overflow;
    return { levelDb: levelDb + (RANGE_ERRORS_DB[range - 1] ?? 0), ifAttenuationDb, error };
  }

  async function measure(): Promise<void> {
    if (state.power) {
      const { levelDb, ifAttenuationDb, error } = await detect();
      noise = error ? errorField(error) : field(levelDb - (allowsForIfAttenuators ? 0 : ifAttenuationDb), -3);
    } else if (state.unit === Y_DB) {
      drive.set(true, SOURCE_SUPPLY_V);
      const hot = await detect();
      drive.set(false, SOURCE_SUPPLY_V);
      const cold = await detect();
      noise = hot.error ? errorField(hot.error) : field(hot.levelDb - cold.levelDb, -3);
    }
  }

  function showPower(power: number): void {
    state.power = power;
    drive.set(power === SOURCE_ON, SOURCE_SUPPLY_V);
    noise = BLANK;
  }

  function preset(): void {
    Object.assign(state, PRESET);
    showPower(0);
  }

  async function execute(code: string): Promise<void> {
    const digit = Number(code[1]);
    if (code === 'T2') return measure();
    if (/^FR\d/.test(code)) {
      const megahertz = Math.round(parseFloat(code.slice(2)));
      if (megahertz < MIN_MHZ || megahertz > MAX_MHZ) entryError = OUT_OF_RANGE;
      else state.megahertz = megahertz;
      noise = BLANK;
    } else if (code === `N${SOURCE_OFF}` || code === `N${SOURCE_ON}`) showPower(digit);
    // That choosing a measurement ends a power display is assumed.
    else if (/^M[12]$/.test(code)) showPower(0);
    else if (/^N[0-4]$/.test(code)) state.unit = digit;
    else if (/^E[0-4]$/.test(code)) state.mode = digit;
    else if (/^I[0H]$/.test(code)) state.heldIf = code === 'IH';
    else if (/^R[0-6]$/.test(code)) state.range = digit;
    else if (/^H[01]$/.test(code)) state.allFields = digit === 1;
    else if (/^T[01]$/.test(code)) state.hold = digit === 1;
    else if (code === 'PR') preset();
    else if (!/^(Q0|L[01]|F\d)$/.test(code)) entryError = UNKNOWN_CODE;
  }

  function inTurn<Value>(work: () => Promise<Value>): Promise<Value> {
    const outcome = busy.then(work);
    busy = outcome.catch(() => undefined);
    return outcome;
  }

  return {
    handle: (message) =>
      inTurn(async () => {
        const codes =
          message
            .toUpperCase()
            .replaceAll(/\s/g, '')
            .match(/FR[\d.]+(?:MZ|EN)|..?/g) ?? [];
        for (const code of codes) await execute(code);
        return null;
      }),
    talk: () =>
      inTurn(async () => {
        if (!state.hold) await measure();
        const last = entryError === null ? noise : errorField(entryError);
        entryError = null;
        const fields = state.allFields ? [field(state.megahertz * 1e6, 6), BLANK, last] : [last];
        return Buffer.from(`${fields.join(',')}\r\n`);
      }),
    clear: preset,
    panel: {
      knobs: {
        attenuation: () => (state.range = state.range === 3 ? 1 : 3),
        mode: () => (state.mode = 1),
        frequency: () => (state.megahertz += 100),
      },
    },
  };
}

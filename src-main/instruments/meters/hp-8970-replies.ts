import { InstrumentError } from '../../../src-shared/core/errors';
import { asText, excerpt, type Parser } from '../replies';

/** A field from here up is no data: 90000E+06 is blank, and 900nnE+06 is error nn. */
const BLANK = 9e10;
const ERROR_STEP = 1e6;

const OVERLOAD_ADVICE = 'Raise "attenuationDb" by 10 dB and calibrate again, or put a pad after the DUT';
const ERRORS: Record<number, string> = {
  10: 'its A/D conversion failed',
  11: 'its A/D converter overflowed',
  12: `input overload. ${OVERLOAD_ADVICE}`,
  13: 'its IF attenuator calibration failed',
  14: 'it cannot select the right attenuators',
  18: 'its frequency calibration failed',
  20: 'it is not calibrated',
  21: 'the frequency is outside its calibrated range',
  22: 'the RF attenuation in use is not calibrated',
  23: 'it was calibrated in another measurement mode',
  24: 'it was calibrated for another IF',
  25: 'it was calibrated for another LO frequency',
  26: 'its IF attenuators are not calibrated. Run their calibration from the front panel',
  27: 'overflow while calibrating',
  30: 'the start frequency is above the stop frequency',
  31: 'too many calibration points',
  35: 'an entry is out of range. The 8970A ends at 1500 MHz, and the 8970B at 1600 MHz without option 020',
  36: 'an unknown special function',
  40: 'it does not know a code that it was sent',
  41: 'it was sent an invalid character',
  42: 'it finds no local oscillator',
  43: 'it is in talk-only mode',
  80: 'its memory was lost',
  99: 'measurement overflow. Check the noise source and its drive cable',
};

/** The errors which mean that a command was not carried out. */
export const REFUSALS = [40, 41];

/** A sign, five digits, and a signed exponent in each field, with no decimal point. */
export function asFields(count: number): Parser<number[]> {
  return (payload) => {
    const text = asText(payload);
    const fields = text.split(',').map((field) => field.trim());
    if (fields.length !== count || !fields.every((field) => /^[+-]\d{5}E[+-]\d\d$/.test(field))) {
      throw new InstrumentError(`${excerpt(text)} is not the reading that was asked of an HP 8970`);
    }
    return fields.map(Number);
  };
}

export function isData(field: number): boolean {
  return field < BLANK;
}

export function errorCodeIn(fields: readonly number[]): number | null {
  const field = fields.find((each) => each > BLANK);
  return field === undefined ? null : Math.round((field - BLANK) / ERROR_STEP);
}

export function meterError(code: number): InstrumentError {
  return new InstrumentError(`The HP 8970 shows error ${code}: ${ERRORS[code] ?? 'see its manual'}.`);
}

import { METRES_PER_FOOT } from '../core/unit-sizes';
import { InputError } from '../core/errors';
import { formatFrequency, formatSpan } from '../core/quantity';

/** The model is physical, so it may be used, with a warning, up to this factor beyond the frequencies it was fitted to. */
const REACH = 2;

/** Loss per metre is conductorDb·√f + dielectricDb·f, with f in MHz. The frequencies are those it was fitted between. */
export interface CableType {
  name: string;
  conductorDb: number;
  dielectricDb: number;
  lowestHz: number;
  highestHz: number;
}

export interface DatasheetPoint {
  frequencyHz: number;
  lossDb: number;
}

function lossDbPerMetre({ conductorDb, dielectricDb }: CableType, frequencyHz: number): number {
  return conductorDb * Math.sqrt(frequencyHz / 1e6) + (dielectricDb * frequencyHz) / 1e6;
}

/** Where a type can be used at all. */
export function cableSpanHz({ lowestHz, highestHz }: CableType): [lowestHz: number, highestHz: number] {
  return [lowestHz / REACH, highestHz * REACH];
}

export function cableLossDb(cable: CableType, lengthM: number, frequencyHz: number): number {
  const [lowestHz, highestHz] = cableSpanHz(cable);
  if (frequencyHz < lowestHz || frequencyHz > highestHz) {
    throw new InputError(
      `The model of "${cable.name}" holds from ${formatSpan(lowestHz, highestHz)}; ${formatFrequency(frequencyHz)} is outside it. ` +
        'Add a cable type from its data sheet, or measure the cable.',
    );
  }
  return lengthM * lossDbPerMetre(cable, frequencyHz);
}

/**
 * Fits a·√f + b·f to losses of `lengthM` of cable, by least squares on the relative error, with neither term negative.
 * `worstError` is the largest miss as a fraction of the loss.
 */
export function fitCable(
  name: string,
  points: readonly DatasheetPoint[],
  lengthM: number,
): { type: CableType; worstError: number } {
  const frequenciesHz = [...new Set(points.map((point) => point.frequencyHz))].sort((x, y) => x - y);
  const [lowestHz, highestHz] = [frequenciesHz[0], frequenciesHz.at(-1)];
  if (!lowestHz || !highestHz || lowestHz === highestHz) {
    throw new InputError('A cable type needs its loss at two or more frequencies above 0 Hz.');
  }
  if (!(lengthM > 0) || points.some(({ lossDb }) => !(lossDb > 0))) {
    throw new InputError('A cable’s length and its losses must be above 0.');
  }
  const rows = points.map(({ frequencyHz, lossDb }) => ({
    root: (Math.sqrt(frequencyHz / 1e6) * lengthM) / lossDb,
    linear: (frequencyHz * lengthM) / 1e6 / lossDb,
  }));
  const sum = (term: (row: (typeof rows)[number]) => number): number =>
    rows.reduce((total, row) => total + term(row), 0);
  const [r, l] = [sum(({ root }) => root), sum(({ linear }) => linear)];
  const [rr, rl, ll] = [
    sum(({ root }) => root ** 2),
    sum(({ root, linear }) => root * linear),
    sum(({ linear }) => linear ** 2),
  ];
  let conductorDb = (r * ll - l * rl) / (rr * ll - rl ** 2);
  let dielectricDb = (l * rr - r * rl) / (rr * ll - rl ** 2);
  if (dielectricDb < 0) [conductorDb, dielectricDb] = [r / rr, 0];
  else if (conductorDb < 0) [conductorDb, dielectricDb] = [0, l / ll];
  const worstError = rows.reduce(
    (worst, { root, linear }) => Math.max(worst, Math.abs(conductorDb * root + dielectricDb * linear - 1)),
    0,
  );
  return { type: { name, conductorDb, dielectricDb, lowestHz, highestHz }, worstError };
}

// dB per 100 ft, from table 7 of W. D. Reeve, "BETRS Radio Engineering Guide" (2013).
const TABLE_HZ = [155e6, 457e6, 841e6];
const TABLE_DB: Record<string, number[]> = {
  'RG-58C/U': [6.3, 11.9, 17.7],
  'RG-213/U': [2.8, 5.0, 7.7],
  '3/8 in foam hardline': [1.32, 2.32, 3.21],
  '1/2 in foam hardline': [0.86, 1.52, 2.13],
  '7/8 in foam hardline': [0.47, 0.84, 1.18],
  '1-1/4 in foam hardline': [0.35, 0.62, 0.87],
  '1-5/8 in foam hardline': [0.28, 0.52, 0.74],
};

export const BUILT_IN_CABLES: readonly CableType[] = Object.entries(TABLE_DB).map(([name, lossesDb]) => {
  const points = lossesDb.map((lossDb, index) => ({ frequencyHz: TABLE_HZ[index] ?? 0, lossDb }));
  return fitCable(name, points, 100 * METRES_PER_FOOT).type;
});

export function builtInCable(name: string): CableType {
  const type = BUILT_IN_CABLES.find((each) => each.name.toLowerCase() === name.toLowerCase());
  if (type) return type;
  throw new InputError(`There is no cable type "${name}". The built-in ones are ${Object.keys(TABLE_DB).join(', ')}.`);
}

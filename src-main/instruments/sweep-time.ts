import { InstrumentError } from '../../src-shared/core/errors';

/** An analyzer may round its sweep time afresh in another band. */
const TOLERANCE = 0.05;

export function expectSweepTime(setSeconds: number, nowSeconds: number): void {
  if (Math.abs(nowSeconds / setSeconds - 1) <= TOLERANCE) return;
  throw new InstrumentError(`The analyzer's sweep time went from ${setSeconds} s to ${nowSeconds} s.`);
}

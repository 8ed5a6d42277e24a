import { chainLosses } from '../../noise/losses';
import { ONE, ZERO, conjugate, magnitudeOf, minus, over, plus, times } from '../../noise/phasor';
import { DB_PER_RELATIVE_POWER, T0_K, powerRatioFromDb } from '../../noise/units';
import type { Bound, ModelLoss, PointModel } from '../model';
import { SLOT, lossSlots, type Solution } from '../solver';
import { NOISE_SLOPE, type ErrorSource, type Term } from './error-sources';
import {
  unknownPhase,
  type Estimate,
  type LossNetwork,
  type PortReflections,
  type Reflections,
  type SourceReflections,
} from '../vector/reflections';

/** How far a receiver's b, c and d may be from its file's, as a share of a. Assumed. */
export const FILED_NOISE_ERROR = 0.05;

const sizeOf = ({ value, error }: Estimate): number => Math.hypot(magnitudeOf(value), error);

/** The errors are independent, and their own product counts: it is all there is where both values are unknown. */
function product(a: Estimate, b: Estimate): Estimate {
  return {
    value: times(a.value, b.value),
    error: Math.hypot(sizeOf(a) * b.error, magnitudeOf(b.value) * a.error),
    assumed: a.assumed || b.assumed,
  };
}

function sum(a: Estimate, b: Estimate): Estimate {
  return { value: plus(a.value, b.value), error: Math.hypot(a.error, b.error), assumed: a.assumed || b.assumed };
}

const difference = (a: Estimate, b: Estimate): Estimate => sum(a, { ...b, value: minus(ZERO, b.value) });
const conjugated = (a: Estimate): Estimate => ({ ...a, value: conjugate(a.value) });
const reversed = (ports: PortReflections): PortReflections => ({ ...ports, input: ports.output, output: ports.input });

/** The reflection at a two-port's output, with `source` at its input. */
function seenThrough({ input, output, roundTrip }: PortReflections, source: Estimate): Estimate {
  const echoes = minus(ONE, times(input.value, source.value));
  const { value, error, assumed } = product(roundTrip, source);
  return sum(output, { value: over(value, echoes), error: error / magnitudeOf(echoes), assumed });
}

/** A plain loss has a round trip of known size and unknown phase. An assumed reflection fades with the loss itself. */
function portsOf(losses: readonly ModelLoss[], networks: readonly (LossNetwork | null)[]): PortReflections[] {
  return losses.map(({ lossDb, reflection }, index) => {
    const passed = Math.min(1, powerRatioFromDb(-lossDb));
    const own = unknownPhase({ ...reflection, value: reflection.value * (reflection.assumed ? 1 - passed : 1) });
    return networks[index] ?? { input: own, output: own, roundTrip: unknownPhase({ value: passed, assumed: false }) };
  });
}

/** A share of a power that is 2·Re of this has the standard deviation √2·error, and the bound is twice that. */
function asBoundDb({ error, assumed }: Pick<Estimate, 'error' | 'assumed'>, weight = 1): Bound {
  return { value: 2 * Math.SQRT2 * DB_PER_RELATIVE_POWER * error * weight, assumed };
}

/**
 * What is left of mismatch after the correction: each first-order product of two reflections, as far as either is in
 * doubt, and the dependence of each stage's noise on its source.
 */
export function residualsOf(model: PointModel, match: Reflections, solution: Solution): ErrorSource[] {
  const { measurement, calibration, shared } = model;
  const slots = lossSlots(model);
  const residuals: ErrorSource[] = [];
  const add = (term: Term, bound: Bound, ...moved: number[]): void =>
    void residuals.push({ term, bound, effects: moved.map((slot) => [slot, 1]) });

  /** The echo at each loss's input acts as an error in that loss. Each of `firstSlots` is a group that holds them. */
  function passing(
    term: Term,
    start: SourceReflections,
    losses: readonly PortReflections[],
    ...firstSlots: number[]
  ): SourceReflections {
    return losses.reduce(({ off, change }, ports, index) => {
      const echo = product(sum(off, change), ports.input);
      add(term, asBoundDb(echo), ...firstSlots.map((slot) => slot + 2 * index));
      return { off: seenThrough(ports, off), change: product(ports.roundTrip, change) };
    }, start);
  }
  /** (1 − |Γ|²)/|1 − Γ·Γin|² moves by 2·Re(ΔΓ·(Γin − Γ*)) between the states. */
  const switching = ({ off, change }: SourceReflections, load: Estimate): Bound =>
    asBoundDb(product(change, difference(load, conjugated(off))));

  const arePadsShared = calibration !== null && shared.pads;
  const pads = portsOf(measurement.source.pads, match.networks.pads);
  const afterDut = portsOf(model.afterDut, match.networks.afterDut);
  const padSlots = arePadsShared ? [slots.pads, slots.calibrationPads] : [slots.pads];
  const padded = passing('mismatch-input', match.source, pads, ...padSlots);
  const atDut = passing('mismatch-input', padded, portsOf(model.beforeDut, match.networks.beforeDut), slots.beforeDut);
  const load = afterDut.reduceRight((seen, ports) => seenThrough(reversed(ports), seen), match.receiver);
  const leaving = { off: seenThrough(match.dut, atDut.off), change: product(match.dut.roundTrip, atDut.change) };
  const atReceiver = passing('mismatch-output', leaving, afterDut, slots.afterDut);
  add('mismatch-input', switching(atDut, seenThrough(reversed(match.dut), load)), SLOT.hotPower);
  add('mismatch-input', asBoundDb(product(atDut.off, match.dut.input)), SLOT.gain);
  add('mismatch-output', asBoundDb(product(atReceiver.off, match.receiver)), SLOT.hotPower, SLOT.coldPower);

  const input = chainLosses(model.beforeDut);
  const wholeK = input.noiseTemperatureK + input.lossRatio * solution.systemTemperatureK;
  const y = (measurement.hotW ?? Infinity) / measurement.coldW;
  // The result is the DUT's noise from the source when off, and the change on switching enters over Y − 1.
  const offMatched = Math.hypot(sizeOf(atDut.off), sizeOf(atDut.change) / (y - 1));
  const dutShare = (input.lossRatio * Math.max(0, solution.noiseTemperatureK)) / (T0_K + wholeK);
  add('noise-parameters', asBoundDb({ error: NOISE_SLOPE * offMatched, assumed: true }, dutShare), SLOT.systemFigure);
  if (!calibration || !solution.receiver) return residuals;

  const calibrationPads = portsOf(calibration.source.pads, match.networks.calibrationPads);
  const ownPadSlots = arePadsShared ? [] : [slots.calibrationPads];
  const calibrated = passing('mismatch-calibration', match.calibrationSource, calibrationPads, ...ownPadSlots);
  const echo = asBoundDb(product(calibrated.off, match.receiver));
  add('mismatch-calibration', switching(calibrated, match.receiver), SLOT.calibrationHotPower);
  add('mismatch-calibration', echo, SLOT.calibrationHotPower, SLOT.calibrationColdPower);

  // The receiver's noise was measured from the source's reflection, and is subtracted at the DUT's.
  const receiverK = Math.max(0, solution.receiver.noiseTemperatureK);
  const moved = difference(atReceiver.off, calibrated.off);
  const size = sizeOf(atReceiver.off);
  const filed = match.receiverNoise;
  const errorK = filed
    ? Math.hypot(
        FILED_NOISE_ERROR * receiverK * Math.hypot(sizeOf(moved), size ** 2 / 2),
        moved.error * (Math.hypot(filed.cK, filed.dK) / 2 + Math.abs(filed.bK) * size),
        // A file that misses the measured noise by some share is taken to miss its variation by as much.
        (receiverK - filed.aK) * NOISE_SLOPE * sizeOf(moved),
      )
    : receiverK * Math.hypot(NOISE_SLOPE * sizeOf(moved), size ** 2 / 2);
  add('mismatch-output', asBoundDb({ error: errorK, assumed: true }, 1 / (T0_K + receiverK)), SLOT.receiverFigure);
  // Its change between the calibration's two states passes for gain.
  const switchedShare = (filed ? FILED_NOISE_ERROR : NOISE_SLOPE) * sizeOf(calibrated.change);
  const hotShare = (receiverK * solution.receiver.wattsPerKelvin) / (calibration.hotW ?? Infinity);
  add('mismatch-calibration', asBoundDb({ error: switchedShare, assumed: true }, hotShare), SLOT.calibrationHotPower);
  return residuals;
}

const DB_PER_RELATIVE_POWER = 4.343;
const STANDARD_DEVIATIONS = 4.5;

/*
 * A power from N independent samples scatters by 1/√N (the radiometer equation). These are the multiples of that
 * which reach the results, by first-order propagation of the four powers on the default bench (ENR 15.2 dB, a DUT of
 * 0.9 dB and 21 dB), for a receiver of 8 dB with a preamplifier and of 22 dB without.
 */
const WITH_PREAMP = { noiseFigure: 1.6, gain: 1.7 };
const WITHOUT_PREAMP = { noiseFigure: 3.2, gain: 7.7 };

function benchCase(personality, driver, transport, { secondsPerState, samplesPerSecond, spread, sweep }) {
  const limitDb = (STANDARD_DEVIATIONS * DB_PER_RELATIVE_POWER) / Math.sqrt(samplesPerSecond * secondsPerState);
  return {
    personality,
    driver,
    transport,
    setup: { receiver: { driver }, integration: { secondsPerState }, ...(sweep && { sweep }) },
    toleranceDb: spread.noiseFigure * limitDb,
    gainToleranceDb: spread.gain * limitDb,
  };
}

/** An analyzer here has no 28 V output, so its `setup` needs a `sourceSwitch`, such as the simulator's supply. */
export const CASES = [
  // A burst every 25 ms. The Ultra is kept below its image.
  benchCase('tinysa', 'tinysa', 'tcp', {
    secondsPerState: 0.5,
    samplesPerSecond: 290 * 40,
    spread: WITHOUT_PREAMP,
    sweep: { startHz: 100e6, stopHz: 300e6, points: 3 },
  }),
  benchCase('tinysa-ultra', 'tinysa', 'tcp', {
    secondsPerState: 0.25,
    samplesPerSecond: 450 * 40,
    spread: WITH_PREAMP,
    sweep: { startHz: 100e6, stopHz: 700e6, points: 3 },
  }),
  // A trace every 50 ms.
  benchCase('hp-8563e', 'hp-856x', 'tcp', { secondsPerState: 0.5, samplesPerSecond: 601 * 20, spread: WITHOUT_PREAMP }),
  benchCase('hp-8594e', 'hp-859x', 'tcp', { secondsPerState: 1, samplesPerSecond: 401 * 20, spread: WITHOUT_PREAMP }),
  // A reading is worth 10 ms of 4 MHz. The 8970 gives eight in each second of a state, and the NFA forty.
  benchCase('hp-8970b', 'hp-8970', 'prologix', {
    secondsPerState: 0.25,
    samplesPerSecond: 8 * 40_000,
    spread: WITH_PREAMP,
  }),
  benchCase('agilent-n8973a', 'agilent-nfa', 'tcp', {
    secondsPerState: 0.25,
    samplesPerSecond: 40 * 40_000,
    spread: WITH_PREAMP,
  }),
];

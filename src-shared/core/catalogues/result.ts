import type { Catalogue } from './catalogue';

/** What the checks find in a result. These are worked out afresh each time, and are never stored. */
export const RESULT_WARNINGS = {
  'guideline-receiver': {
    when: 'The ENR is less than 3 dB above the receiver’s noise figure.',
    advice: 'Use a preamplifier, less attenuation or a source of higher ENR.',
  },
  'guideline-dut': {
    when: 'The ENR at the DUT is less than 5 dB above its noise figure.',
    advice: 'Use a source of higher ENR or less loss before the DUT, or integrate for longer.',
  },
  'guideline-second-stage': {
    when: 'The DUT’s noise figure plus gain, less output loss, is less than 1 dB above the receiver’s noise figure.',
    advice: 'Put a low-noise preamplifier before the receiver and calibrate with it in place.',
  },
  'far-from-enr': {
    when: 'Errors in Y grow more than tenfold: the noise figure is about 10 dB above the ENR.',
    advice: 'Use a hotter source or the gain method.',
  },
  'scatter-unknown': {
    when: 'Powers read elsewhere have no repeats, and their neighbours do not show their scatter.',
    advice: 'Give several sweeps of each state, or one of many points with no smoothing.',
  },
  'compression-likely': {
    when: 'The DUT’s noise, summed over the sweep, is within 7 dB of an assumed compression point: −26 dBm, or −5 dBm with the preamplifier off, plus the attenuation. A linearity check takes its place.',
    advice: 'Add a pad or a filter after the DUT, or use a source of lower ENR, and see whether the result moves.',
  },
  'linearity-unchecked': {
    when: 'A linearity check was asked for, but the receiver has no attenuator or too little range, or the noise was too weak.',
    advice:
      'The budget keeps its stated or assumed figures. To check by hand, put a pad after the DUT and see whether the result moves.',
  },
  'source-never-settled': {
    when: 'In either step, the hot reading was still changing after the longest wait, which is 60 s.',
    advice: 'Check the source and its supply. If it is only slow, give the switch a longer settling time.',
    effect: 'bars-pass',
    reason: 'The source had not settled.',
  },
  'calibration-unsettled': {
    when: 'The measurement saw the source move by over 0.1 dB after switch-on, and the calibration did not.',
    advice: 'Give the switch a settling time as long as this run’s wait, then calibrate again.',
    effect: 'bars-pass',
    reason: 'The source may not have settled in the calibration.',
  },
  'source-awaited': {
    when: 'Tune or a record waits for a slow source after each switch-on.',
    advice: 'No value comes during a wait, so make one adjustment at a time.',
  },
  'not-swept': {
    when: 'A swept run found no three points that could share a trace, or no band that was fit.',
    advice: 'That does no harm to the values. Stepped acquisition would be at least as quick for this sweep.',
  },
  'tune-swept-calibration': {
    when: 'Tune, which reads in zero span, uses a calibration that was swept.',
    advice:
      'The minimum is in the right place. Take the values from Measure, or choose stepped acquisition and calibrate again.',
  },
  'source-pulsed': {
    when: 'A noise-figure meter pulsed the source, and the set-up gives no `uncertainty.sourceSettlingDb`.',
    advice:
      'Give the source’s settling among the uncertainty inputs (sourceSettlingDb): 0 for a source that is made to be pulsed.',
  },
  'narrower-than-rbw': {
    when: 'The sweep spans less than the RBW, the gain curve is under two RBWs wide at −3 dB, or one point stands 10 dB above both neighbours.',
    advice:
      'The receiver averages over its whole RBW, so a narrower DUT reads low in gain and high in noise figure. Calibrate again after changing the RBW.',
    effect: 'bars-pass',
    reason: 'The DUT may be narrower than the RBW.',
  },
  'near-reference-level': {
    when: 'A reading is less than 10 dB below the reference level.',
    advice: 'Raise the reference level, then calibrate again.',
  },
  'receiver-image': {
    when: 'A tinySA Ultra was tuned above 700 MHz (800 MHz on the ZS406 and ZS407), where it also hears an image about 2 GHz away. A DUT that does not pass the image reads about 3 dB low in gain.',
    advice:
      'Put a filter that stops the image at the tinySA’s input, and keep it there for both the calibration and the measurement. Ignore this if one was there.',
  },
  drift: {
    when: 'The repeats show a slope beyond 5.5 σ that reaches 0.02 dB a minute, or 0.05 dB of gain since the calibration.',
    advice: 'Let the receiver and the DUT warm up, then calibrate again.',
  },
  'dut-in-calibration': {
    when: 'Over 80 % of the points read as in the calibration: hot within 0.3 dB, Y within 0.05 dB and its scatter.',
    advice: 'Calibrate with the source straight on the receiver.',
    effect: 'bars-pass',
    reason: 'The DUT may have been left in during calibration.',
  },
  'receiver-implausible': {
    when: 'The calibration gives a receiver under 1.5 dB (not with physical loads), under 6 dB with over 10 dB of gain, or an analyzer over 6 dB of gain. A declared preamplifier is allowed for.',
    advice:
      'If it was the DUT, take it out and calibrate again. If it is a preamplifier that stays in place, give its gain as externalPreampGainDb, or under Calibration in the window’s status strip.',
    effect: 'bars-pass',
    reason: 'The calibration is implausible for a receiver alone.',
  },
  'implausible-temperature': {
    when: 'A noise source outside 215 to 400 K; a cold load under 2.7 K; a hot load or gain-method termination under 60 K; a loss at 0 K, over 400 K, or under 60 K on a warmer bench; a loss that takes a cold load’s temperature by default.',
    advice: 'Enter the physical temperature in kelvin.',
    advisesItself: true,
  },
  'negative-loss': {
    when: 'A loss is below −0.02 dB.',
    advice: 'Enter a loss as a positive number; for a double-sideband mixer, set the converter’s sideband instead.',
  },
  uncorrected: {
    when: 'There is no calibration, so the result includes the receiver.',
    advice: 'Calibrate, then measure again.',
  },
  'match-unused': {
    when: 'The set-up has `match`, but uses the gain method or a frequency converter.',
    advice: 'Remove match from the set-up, and give the VSWRs under uncertainty.',
  },
  'match-coarse': {
    when: 'A reflection for vector correction turns by over 60° between two rows of its file, or cannot be interpolated to 0.02.',
    advice: 'Measure it again with more points, or at the sweep’s own frequencies.',
    effect: 'bars-pass',
    reason: 'A file for vector correction is too coarse.',
  },
  'match-gain-differs': {
    when: 'The corrected gain differs from |S21|² in the DUT’s file by more than its error bar and 0.3 dB in quadrature.',
    advice:
      'Check that the file is of this DUT at this bias, with the same reference planes, and that the VNA did not compress it.',
    effect: 'bars-pass',
    reason: 'The DUT’s file disagrees with its measured gain.',
  },
  'match-uncertain': {
    when: 'Doubt about the reflections at the source makes the corrected error bar over 5 % wider than the files’ magnitudes alone would.',
    advice:
      'Measure the source on and off on one VNA calibration without reconnecting it, or remove match from the set-up.',
  },
  'match-incomplete': {
    when: 'Vector correction lacks a reflection, and takes it as 0.',
    advice: 'Measure it with a VNA, or state its VSWR under uncertainty.',
  },
  'match-loss-phase': {
    when: 'Vector correction meets a loss that has no S-parameters.',
    advice: 'Give each loss as a two-port Touchstone file.',
  },
  'calibration-interpolated': {
    when: 'A point lies between calibrated frequencies.',
    advice: 'Calibrate with this sweep for the best accuracy.',
  },
  'calibration-old': {
    when: 'The calibration was over 4 hours old when the run began.',
    advice: 'Calibrate again.',
  },
  'clock-fault': {
    when: 'The calibration is dated after the measurement that uses it.',
    advice: 'Set the computer’s clock, and calibrate again.',
  },
  'no-noise-parameters': {
    when: 'The set-up has standards, but something else that the fit needs is missing. The message says what.',
    advice: 'The noise figure there is that of an ordinary measurement.',
  },
  'standards-disagree': {
    when: 'With four standards or more, the readings of either step miss their fit by over 2 %, and by more than the stated errors explain.',
    advice: 'Suspect a standard or its file, a connector, or interference.',
    effect: 'bars-pass',
    reason: 'The standards do not agree with each other.',
  },
  'receiver-noise-unfitted': {
    when: 'The standards were read with the DUT, but too few of them in the calibration.',
    advice: 'Calibrate with the standards for narrower bars.',
  },
  'receiver-noise-unphysical': {
    when: 'The receiver’s fitted noise is impossible by more than its uncertainty.',
    advice: 'Check the files of the standards and of the receiver, then calibrate again.',
    effect: 'bars-pass',
    reason: 'The receiver’s noise parameters are impossible.',
  },
  'limit-match-assumed': {
    when: 'A quiet DUT with no VSWRs stated clears a limit with a VSWR of 1.5, but not with the poorer match that its error bar assumes.',
    advice: 'State the DUT’s VSWRs under uncertainty, or use vector correction.',
  },
  'limit-failed': {
    when: 'A point is outside its limits by more than its error bar, or a complete run with limits has no usable point.',
    advice: 'Check the connections and the limits before you reject the DUT.',
  },
  'limit-inconclusive': {
    when: 'The result neither passes nor fails its limits. The message says why.',
    advice: 'Remove the cause, or shrink the largest term of the uncertainty budget, and measure again.',
  },
} as const satisfies Catalogue;

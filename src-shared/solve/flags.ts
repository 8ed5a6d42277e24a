/** Why a point should not be trusted, and what to do. The keys are the codes in a result's `flags`. */
export const FLAG_ADVICE = {
  'y-not-above-one':
    'The hot reading is not above the cold one, so there is no noise figure. Check that the source switches and that the DUT is powered and connected the right way round.',
  'negative-noise-figure':
    'The noise figure is below 0 dB, which is impossible. Check the ENR, the cold temperature and the losses, and that the DUT is not oscillating.',
  'calibration-unusable':
    'The calibration has no sound reading here, so the receiver’s noise cannot be taken out. Calibrate again and heed its warnings; less attenuation or a preamplifier often helps.',
  overload: 'The receiver was overloaded. Add attenuation or raise the reference level, then calibrate again.',
  'source-not-switching':
    'Hot and cold differ by no more than their scatter. Check the 28 V lead and the RF path; if they are sound, the DUT is too noisy for this source.',
  unsteady:
    'Repeated readings disagree by more than noise can explain. Look for a loose connector, bursts of interference or a source that is losing its supply, then measure again.',
  interference:
    'The noise jumps here while the gain does not, which is the mark of a signal leaking in. Shield the DUT, tighten the connectors and switch off phones and wireless LAN, or move the point.',
  'calibration-interference':
    'The calibration caught a signal here, so the wrong amount of receiver noise is taken out. Remove the signal or move the point, then calibrate again.',
  'calibration-simulated':
    'The calibration was simulated, and says nothing of this receiver. Calibrate on the real bench, then measure again.',
  incomplete: 'The run ended before the readings here could be repeated as a check. Measure again.',
} as const;

export type Flag = keyof typeof FLAG_ADVICE;

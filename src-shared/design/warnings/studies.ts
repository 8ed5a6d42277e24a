import type { Catalogue } from '../../core/catalogues/catalogue';

/** Doubts about a cascade, a station or a link, and the radio models under them. */
export const STUDY_WARNINGS = {
  'negative-loss': {
    when: 'A stage has a negative loss.',
    advice: 'Enter a loss as a positive number, or make the stage an amplifier.',
  },
  'stage-simulated': {
    when: 'A stage comes from a simulated measurement.',
    advice: 'Measure the real part before you rely on this study.',
    effect: 'simulated',
  },
  'stage-has-gaps': {
    when: 'A measured stage has flagged points, which are left out.',
    advice: 'Measure it again if those frequencies matter.',
  },
  'stage-matched': {
    when: 'A stage is taken as matched beside one with S-parameters, or where its own cannot be used.',
    advice: 'Give it as a two-port Touchstone file, or allow a margin for the mismatch.',
  },
  'stage-coarse': {
    when: 'A stage’s S-parameters change too fast between rows for its mismatch to be interpolated.',
    advice: 'Use a file with finer steps, or a frequency that is in the file.',
  },
  'stage-unstable': {
    when: 'An amplifier’s output reflection is 1 or more with the stages ahead of it.',
    advice: 'Change what feeds it, or put a pad there.',
    effect: 'bars-pass',
    reason: 'an amplifier may oscillate',
  },
  'uncertainty-partial': {
    when: 'Only some stages state an uncertainty.',
    advice: 'State the rest, or read the ± as a lower bound.',
  },
  'chain-compressed': {
    when: 'The signal reaches the chain’s 1 dB compression point.',
    advice: 'Lower the signal, or the gain ahead of the stage that compresses.',
  },
  'no-preamplifier': {
    when: 'No preamplifier can meet the target, or none is needed.',
    advice: 'Check the target, and the preamplifier’s place in the chain.',
  },
  'small-aperture': {
    when: 'A dish is under 4 wavelengths across.',
    advice: 'Give a measured gain and beamwidth if you have them.',
  },
  'gain-too-high': {
    when: 'The gain is more than the dish’s size or beamwidth allows.',
    advice: 'Check the gain against the antenna’s size, efficiency and illumination.',
    effect: 'bars-pass',
    reason: 'an antenna cannot have the gain given',
  },
  'noise-left-out': {
    when: 'The antenna temperature omits a source of noise that matters here.',
    advice: 'Add what is missing, or read the G/T as too high.',
  },
  'antenna-temperature-held': {
    when: 'Weather would heat a typed antenna temperature past its surroundings.',
    advice: 'Give its sky for a closer figure.',
  },
  'antenna-temperature-assumed': {
    when: 'The antenna is taken to be at 290 K.',
    advice: 'Give its temperature or its sky, in place of a system temperature.',
    advisesItself: true,
  },
  'gas-left-out': {
    when: 'No gas loss is given where it matters.',
    advice: 'Give one, or 0 dB if it is counted elsewhere.',
  },
  'source-in-sidelobes': {
    when: 'A sky source is outside the main lobe.',
    advice: 'Allow a margin for it, or add its noise from the antenna’s measured pattern.',
  },
  'flux-modelled': {
    when: 'A measured G/T rests on a model of the Sun or the Moon.',
    advice: 'Give the day’s flux, or the Moon’s brightness and diameter.',
    advisesItself: true,
  },
  'flux-limit-missing': {
    when: 'A measured G/T’s ± counts the rise alone.',
    advice: 'Give the flux’s 95 % limit too.',
    advisesItself: true,
  },
  'flux-under-quiet-sun': {
    when: 'A typed solar flux is over 1 dB under the quiet Sun’s at the station’s frequency.',
    advice: 'Give the flux at this frequency, or give the 10.7 cm figure as such.',
    advisesItself: true,
  },
  'source-taken-as-point': {
    when: 'A sky source has a size, and the beam’s width is not known.',
    advice: 'Give the antenna’s diameter or beamwidth.',
    advisesItself: true,
  },
  'ground-y-too-high': {
    when: 'Ground over cold sky is more than the given receiver or antenna temperature allows.',
    advice: 'Check that figure, the ground’s temperature, and that the receiver’s gain held still.',
  },
  'y-factors-disagree': {
    when: 'The G/T from a sky source and that from ground over cold sky differ by more than the limits stated for them.',
    advice:
      'Check the antenna’s gain, which has no limit of its own, then the pointing, the flux and the ground’s temperature.',
  },
  'part-left-out': {
    when: 'A study lacks an input that its main figure needs.',
    advice: 'Add it for the rest of the figures.',
  },
  'small-y-factor': {
    when: 'The Y-factor on a sky source is under 0.2 dB.',
    advice: 'Use a stronger source, or average several passes on and off it.',
  },
  'source-fills-beam': {
    when: 'The correction for the source’s size is over 3 dB.',
    advice: 'Measure the beamwidth, or use a smaller source.',
  },
  'near-field': {
    when: 'The path ends inside an antenna’s near field.',
    advice: 'Check the distance, or allow for less gain.',
    effect: 'bars-pass',
    reason: 'the path ends in an antenna’s near field',
  },
  'no-path-model': {
    when: 'The ground obstructs a path, and only free space is left to describe it.',
    advice: 'Find the loss by a model of the surface wave, and type what it adds.',
    effect: 'bars-pass',
    reason: 'no model holds for this path',
  },
  'models-disagree': {
    when: 'Another row of a path’s sheet gives over 3 dB more loss than the chosen model.',
    advice: 'Choose that model, or correct the heights and the ground that it rests on.',
  },
  'margin-overstated': {
    when: 'Gas on a path to space, or galactic noise up to 100 MHz, is left out and costs a hop over 3 dB.',
    advice: 'Add it to the study, or type the gas loss or antenna temperature that holds here.',
  },
  ionosphere: {
    when: 'A path to space is below 30 MHz, where the ionosphere can absorb the signal or turn it back.',
    advice: 'Check the day’s critical frequency and absorption, which are not modelled.',
    effect: 'bars-pass',
    reason: 'the ionosphere may block the path',
  },
  'terrestrial-path': {
    when: 'The path’s model holds, but may mislead here.',
    advice: 'Compare the other models, and allow a margin for what this one leaves out.',
    advisesItself: true,
  },
  'station-frequency': {
    when: 'A link uses a station designed for another frequency.',
    advice: 'Check that the station’s typed figures hold at the link’s frequency.',
    advisesItself: true,
  },
  'interference-one-way': {
    when: 'A link in both directions has interference, which counts at the forward receiver only.',
    advice: 'Study the reverse direction as a link of its own, with the interference at that site.',
  },
  'bandwidth-too-narrow': {
    when: 'The bandwidth is less than the bit rate and modulation need.',
    advice: 'Widen it, or lower the bit rate.',
    effect: 'bars-pass',
    reason: 'the signal does not fit the bandwidth',
  },
  'heights-differ': {
    when: 'The ITU-R models’ altitude is over 100 m from the site’s.',
    advice: 'Correct one, or leave the models’ altitude out to use the site’s.',
  },
  'latitudes-differ': {
    when: 'The rain model’s latitude is over 1° from the site’s.',
    advice: 'Correct whichever is wrong.',
  },
  'gas-twice': {
    when: 'A gas loss is typed for a terrestrial path that works out its own.',
    advice: 'Remove the typed loss, or switch the path’s own off.',
  },
  'size-held': {
    when: 'Solving for an antenna’s gain leaves its typed size or beamwidth unchanged.',
    advice: 'Change it to suit the answer, then solve again.',
  },
  'model-unvalidated': {
    when: 'An ITU-R model is used beyond the examples that it was checked against.',
    advice: 'Confirm the figure from another source if it matters.',
  },
  'above-the-rain': {
    when: 'The rain height is not above the station.',
    advice: 'Check both heights and their units.',
  },
} as const satisfies Catalogue;

import { hasReflections, heardK } from './mismatched';
import { valueAt, type BenchModel, type ModelConverter, type ModelLoss, type Scene } from './model';
import { REFERENCE_K, addedNoiseK, bareSourceK, emittedK, ratioOf, type BareSource } from './terms';

export const BOLTZMANN_J_PER_K = 1.380649e-23;
const MIXER_BAND = { topHz: 6e9, slices: 12 };
/** Assumed: how a receiver's gain and noise figure step at each band break, on the way up. */
const BREAK_STEP = { gainDb: -0.5, noiseDb: 1.5 };

export interface FrontEnd {
  attenuationDb: number;
  preamp: boolean;
  noiseBandwidthHz: number;
  /** From the tuned frequency to a second response of equal gain, for a receiver that has one. */
  imageOffsetHz?: number;
  bandBreaksHz?: readonly number[];
}

/** The mean noise power, referred to the receiver's connector, found by walking from the source to the receiver. */
export function meanPowerW(model: BenchModel, scene: Scene, frontEnd: FrontEnd): number {
  const { sweptHz = 0 } = scene;
  // A bucket that is centred on 0 Hz reaches below it, where a mixer hears the mirror image.
  const frequencyHz = Math.abs(scene.frequencyHz);
  const arrivingK = (atHz: number): number => bandK(model, scene, atHz, Math.max(sweptHz, frontEnd.noiseBandwidthHz));
  let noiseK = arrivingK(frequencyHz);
  if (frontEnd.imageOffsetHz) {
    // The receiver's noise figure already counts a termination at 290 K in the image band.
    const excessK = arrivingK(frequencyHz + frontEnd.imageOffsetHz) - REFERENCE_K;
    noiseK += ratioOf(-model.receiverImageRejectionDb) * excessK;
  }
  let band = 0;
  for (const breakHz of model.receiverBreaksHz ?? []) if (frequencyHz > breakHz) band++;
  for (const breakHz of frontEnd.bandBreaksHz ?? []) if (frequencyHz > breakHz) band++;
  const penaltyDb = frontEnd.attenuationDb + (frontEnd.preamp ? 0 : model.preampBenefitDb) + band * BREAK_STEP.noiseDb;
  noiseK += hasReflections(model, scene)
    ? heardK(model, scene, frequencyHz, penaltyDb).ownK
    : addedNoiseK(valueAt(model.receiverNoiseFigureDb, frequencyHz) + penaltyDb);
  return BOLTZMANN_J_PER_K * noiseK * frontEnd.noiseBandwidthHz * ratioOf(band * BREAK_STEP.gainDb);
}

/** All the noise that reaches the receiver's connector, wherever it is tuned. */
export function broadbandW(model: BenchModel, scene: Omit<Scene, 'frequencyHz'>): number {
  const widthHz = MIXER_BAND.topHz / MIXER_BAND.slices;
  let sumK = 0;
  for (let slice = 0.5; slice < MIXER_BAND.slices; slice++) sumK += bandK(model, scene, slice * widthHz, widthHz);
  return BOLTZMANN_J_PER_K * sumK * widthHz;
}

/** The mean noise temperature at the receiver's connector over a band. */
function bandK(model: BenchModel, scene: Omit<Scene, 'frequencyHz'>, centreHz: number, widthHz: number): number {
  if (hasReflections(model, scene)) return heardK(model, scene, centreHz).arrivingK;
  const { path, drive, burstK = 0 } = scene;
  if (path !== 'dut') {
    // Copying the whole model here would be most of a sweep's work.
    const { enrDb, hotK, coldK, convention, atSource } = model;
    return sourceK({ enrDb, hotK, coldK, convention, atSource, ...model.calibrationSource }, centreHz, drive);
  }
  let outputK = dutOutputK(model, centreHz, drive, burstK);
  if (model.dutPassband) {
    const offsetHz = model.dutPassband.centreHz - centreHz;
    const halfHz = model.dutPassband.widthHz / 2;
    const insideHz = Math.min(widthHz / 2, offsetHz + halfHz) - Math.max(-widthHz / 2, offsetHz - halfHz);
    // Outside its passband the filter is a load at room temperature.
    outputK = REFERENCE_K + (Math.max(0, insideHz) / widthHz) * (outputK - REFERENCE_K);
  }
  return passLosses(outputK, model.afterDut, centreHz);
}

function sourceK(model: BareSource & Pick<BenchModel, 'atSource'>, frequencyHz: number, drive: number): number {
  return passLosses(bareSourceK(model, frequencyHz, drive), model.atSource, frequencyHz);
}

function dutOutputK(model: BenchModel, outputHz: number, drive: number, burstK: number): number {
  const inputK = (inputHz: number): number =>
    burstK + passLosses(sourceK(model, inputHz, drive), model.beforeDut, inputHz);
  const { converter } = model;
  const [wantedHz, imageHz] = converter ? sidebandsHz(converter, outputHz) : [outputHz, outputHz];
  // The single-sideband figure already counts a termination at 290 K in the image band, so only the excess is added.
  const imageK = converter ? ratioOf(-converter.imageRejectionDb) * (inputK(imageHz) - REFERENCE_K) : 0;
  const ownK = addedNoiseK(valueAt(model.dutNoiseFigureDb, wantedHz));
  return (inputK(wantedHz) + imageK + ownK) * ratioOf(valueAt(model.dutGainDb, wantedHz));
}

/** The two inputs that mix to an output frequency, the wanted one first. */
function sidebandsHz({ loHz, wanted }: ModelConverter, outputHz: number): [number, number] {
  const [aboveHz, belowHz] = [loHz + outputHz, Math.abs(loHz - outputHz)];
  return wanted === 'upper' ? [aboveHz, belowHz] : [belowHz, aboveHz];
}

/** Kirchhoff's law: a loss emits, at its own temperature, the share that it absorbs. */
function passLosses(inputK: number, losses: readonly ModelLoss[], frequencyHz: number): number {
  return losses.reduce((noiseK, { lossDb, temperatureK }) => {
    const transmission = ratioOf(-valueAt(lossDb, frequencyHz));
    return noiseK * transmission + emittedK(temperatureK, frequencyHz) * (1 - transmission);
  }, inputK);
}

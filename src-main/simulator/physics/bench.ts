import { burstShare } from './bursts';
import { carriersW } from './carriers';
import type { Clock } from './clock';
import { NO_DEAD_TIME } from './dead-time';
import { NoiseDetector, type Detector } from './detector';
import { broadbandW, meanPowerW, type FrontEnd } from './forward';
import type { BenchModel, ModelCarrier, Scene, SignalPath } from './model';
import { sharedWithNeighbours } from './neighbours';
import { Rail } from './rail';
import type { ModelStandard } from './standards';
import { ratioOf } from './terms';

export const SOURCE_SUPPLY_V = 28;
/** The diode starts to avalanche at the first voltage, and its regulator holds the current from the second. */
const ONSET_V = 8;
const REGULATED_V = 26;
/** These bound the work of finding the mean noise in a trace's buckets. */
const MOST_SLICES = 8;
const SLICES_IN_TRACE = 1000;

export interface Acquisition extends FrontEnd {
  path: SignalPath;
  centreHz: number;
  spanHz: number;
  startSeconds: number;
  durationSeconds: number;
  points: number;
  detector: Detector;
  videoBandwidthHz: number;
  referenceLevelDbm: number;
  /** Below 1 for a sweep too fast for its filter. */
  responseRatio?: number;
}

export interface Trace {
  powersW: number[];
  overload: boolean;
}

/** The state that all the simulated instruments share: the cabling, the source's drive and the time. */
export class PhysicalBench {
  path: SignalPath = 'dut';
  /** What is connected in place of the source. */
  standard: ModelStandard | null = null;
  /** Multiplies all that reaches the receiver, as a DUT that breaks into oscillation would. */
  surgeRatio = 1;
  /** A broken lead or a welded relay: the source sees this voltage, whatever its switch does. */
  private stuck: { fromSeconds: number; volts: number } | null = null;
  private readonly sourceRails: Rail[] = [];
  private readonly noise: NoiseDetector;

  constructor(
    public model: BenchModel,
    readonly clock: Clock,
    private readonly seed: number,
    /** The receiver's. */
    readonly deadTime = NO_DEAD_TIME,
  ) {
    this.noise = new NoiseDetector(seed);
  }

  /** Wires an output to the noise source. The highest voltage among them drives it. */
  feedSource(rail = new Rail(this.clock)): Rail {
    this.sourceRails.push(rail);
    return rail;
  }

  tuneOscillator(loHz: number): void {
    const { converter } = this.model;
    if (converter) this.model = { ...this.model, converter: { ...converter, loHz } };
  }

  stickSource(volts: number): void {
    this.stuck = { fromSeconds: this.clock.nowSeconds(), volts };
  }

  sourceOn(): boolean {
    return this.sourceRails.some((rail) => rail.on);
  }

  /** Call once the sweep has ended, so that any switching during it shows in the trace. */
  acquire(sweep: Acquisition): Trace {
    const samples = Math.max(1, sweep.noiseBandwidthHz * sweep.durationSeconds);
    // Points closer together than the filter can respond repeat one value.
    const cells = Math.min(sweep.points, Math.floor(samples));
    const videoSamples = sweep.noiseBandwidthHz / (2 * sweep.videoBandwidthHz);
    const fullScaleW = ratioOf(sweep.referenceLevelDbm - 30);
    const trace: Trace = { powersW: [], overload: false };
    const compression = this.compressionIn(sweep);
    const bucketHz = cells > 1 ? sweep.spanHz / (cells - 1) : sweep.spanHz;
    const carriers = this.carriersIn(sweep.path);
    const draws: number[] = [];
    while (draws.length < cells) draws.push(this.noise.read(sweep.detector, samples / cells, videoSamples));
    const isShared = bucketHz > 0 && sweep.detector === 'rms';
    const scatter = isShared ? sharedWithNeighbours(draws, sweep.noiseBandwidthHz / bucketHz) : draws;
    let last = { centreHz: NaN, drive: NaN, burstK: NaN, noiseW: NaN };
    for (let cell = 0; cell < cells; cell++) {
      const draw = scatter[cell] as number;
      // The first and last buckets are centred on the span's ends (Keysight X-Series User's Reference, Sweep Points).
      const centreHz = sweep.centreHz + (cell - (cells - 1) / 2) * bucketHz;
      const seconds = sweep.startSeconds + ((cell + 0.5) / cells) * sweep.durationSeconds;
      const { drive, burstK, gain } = this.momentAt(seconds, sweep.durationSeconds / cells);
      // In zero span, with the source at rest, every cell has the same mean.
      if (centreHz !== last.centreHz || drive !== last.drive || burstK !== last.burstK) {
        const scene = {
          frequencyHz: centreHz,
          sweptHz: bucketHz,
          path: sweep.path,
          drive,
          burstK,
          standard: this.standard,
        };
        last = { centreHz, drive, burstK, noiseW: this.bucketW(sweep, scene) };
      }
      const { noiseW } = last;
      const carrierW = carriersW(carriers, centreHz, bucketHz, sweep.noiseBandwidthHz);
      // A carrier C beats with the noise N, which raises the variance from N² to N² + 2·N·C.
      const beatW = (draw - 1) * (Math.sqrt(noiseW * (noiseW + 2 * carrierW)) - noiseW);
      const heardW = noiseW * draw + Math.max(0, carrierW + beatW);
      const readW = Math.min(fullScaleW, gain * compression(drive) * (sweep.responseRatio ?? 1) * heardW);
      trace.overload ||= readW === fullScaleW;
      while (trace.powersW.length < (sweep.points * (cell + 1)) / cells) trace.powersW.push(readW);
    }
    return trace;
  }

  /** The mean noise and the carriers that a radio, as `model` has it, heard in a short slice of the past. */
  listen(
    model: BenchModel,
    slice: { centreHz: number; widthHz: number; agoSeconds: number; seconds: number },
  ): { noiseW: number; carriers: ModelCarrier[] } {
    const { path, standard } = this;
    const { drive, burstK, gain } = this.momentAt(this.clock.nowSeconds() - slice.agoSeconds, slice.seconds);
    const scene = { frequencyHz: slice.centreHz, path, drive, burstK, standard };
    const frontEnd = { attenuationDb: 0, preamp: true, noiseBandwidthHz: slice.widthHz };
    return { noiseW: gain * meanPowerW(model, scene, frontEnd), carriers: this.carriersIn(path) };
  }

  /** What the receiver reads with a load at room temperature on its input. */
  floorW(sweep: Acquisition): number {
    return meanPowerW(this.model, { frequencyHz: sweep.centreHz, path: 'through', drive: 0 }, sweep);
  }

  private carriersIn(path: SignalPath): ModelCarrier[] {
    return this.model.carriers.filter(({ inBothPaths }) => inBothPaths || path === 'dut');
  }

  /** The receiver's gain, as a share of its small-signal gain, for each drive of the source. */
  private compressionIn({ path, attenuationDb }: Acquisition): (drive: number) => number {
    const { receiverCompressionDbm } = this.model;
    if (receiverCompressionDbm === null) return () => 1;
    const totalW = (drive: number): number => broadbandW(this.model, { path, drive, standard: this.standard });
    const [offW, onW] = [totalW(0), totalW(1)];
    const oneDbW = ratioOf(receiverCompressionDbm + attenuationDb - 30);
    return (drive) => 1 / (1 + ((ratioOf(1) - 1) * this.surgeRatio * (offW + drive * (onW - offW))) / oneDbW);
  }

  /** The share of its excess noise that the source has reached. */
  private warmthAt(seconds: number): number {
    if (!this.model.sourceWarmUp) return 1;
    const { shortfallDb, seconds: warmSeconds, coolSeconds = 0 } = this.model.sourceWarmUp;
    const chills = this.sourceRails.map((rail) => rail.chillAt(seconds, warmSeconds, coolSeconds));
    return ratioOf(-shortfallDb * Math.min(1, ...chills));
  }

  /** The mean noise over a bucket, from a few slices of it. */
  private bucketW(sweep: Acquisition, scene: Scene & { sweptHz: number }): number {
    const slices = Math.ceil(
      Math.min(scene.sweptHz / sweep.noiseBandwidthHz, MOST_SLICES, SLICES_IN_TRACE / sweep.points),
    );
    if (slices <= 1) return meanPowerW(this.model, scene, sweep);
    const sweptHz = scene.sweptHz / slices;
    let sumW = 0;
    for (let slice = 0; slice < slices; slice++) {
      const frequencyHz = scene.frequencyHz + (slice - (slices - 1) / 2) * sweptHz;
      sumW += meanPowerW(this.model, { ...scene, frequencyHz, sweptHz }, sweep);
    }
    return sumW / slices;
  }

  /** All that changes with time. */
  private momentAt(seconds: number, cellSeconds: number): { drive: number; burstK: number; gain: number } {
    let volts = 0;
    if (this.stuck && seconds >= this.stuck.fromSeconds) volts = this.stuck.volts;
    else for (const rail of this.sourceRails) volts = Math.max(volts, rail.voltsAt(seconds));
    const drive = this.warmthAt(seconds) * Math.min(1, Math.max(0, (volts - ONSET_V) / (REGULATED_V - ONSET_V)));
    const { bursts, driftDbPerMinute } = this.model;
    const drift = driftDbPerMinute === 0 ? 1 : ratioOf((driftDbPerMinute * seconds) / 60);
    const burstK = bursts
      ? bursts.temperatureK * burstShare(bursts, seconds - cellSeconds / 2, cellSeconds, this.seed)
      : 0;
    return { drive, burstK, gain: this.surgeRatio * drift };
  }
}

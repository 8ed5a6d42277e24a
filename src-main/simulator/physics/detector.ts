import { randomGamma, randomLcg, randomNormal } from 'd3-random';

export type Detector = 'rms' | 'voltage-average' | 'log-average' | 'sample' | 'positive-peak' | 'negative-peak';

/** The mean of ln(power) of Gaussian noise lies this far below ln(mean power): 2.51 dB. */
const EULER_GAMMA = 0.5772156649;

/** Draws what a detector reads from Gaussian noise, as a multiple of the true mean power. */
export class NoiseDetector {
  private readonly uniform: () => number;
  private readonly normal: () => number;
  private readonly gamma: typeof randomGamma;
  /** Every point of a trace draws from the same distribution. */
  private mean?: { samples: number; draw(): number };

  constructor(seed: number) {
    this.uniform = randomLcg(seed);
    this.normal = randomNormal.source(this.uniform)();
    this.gamma = randomGamma.source(this.uniform);
  }

  /**
   * `samples` is the count of independent samples, bandwidth times time, and is at least 1.
   * `videoSamples` is how many of them a logarithmic video filter averages ahead of the sample detector.
   */
  read(detector: Detector, samples: number, videoSamples: number): number {
    switch (detector) {
      case 'rms':
        return this.meanOfPowers(samples);
      case 'voltage-average':
        // The squared mean of Rayleigh voltages tends to π/4 of the power: 1.05 dB low.
        return (Math.PI / 4 + (1 - Math.PI / 4) / samples) * this.meanOfPowers(samples);
      case 'log-average':
        return this.meanOfLogs(samples);
      case 'sample':
        return this.meanOfLogs(videoSamples);
      case 'positive-peak':
        return -Math.log(-Math.expm1(Math.log(this.uniform()) / samples));
      case 'negative-peak':
        return this.meanOfPowers(1) / samples;
    }
  }

  private meanOfLogs(samples: number): number {
    if (samples <= 1) return this.meanOfPowers(1);
    return Math.exp((this.normal() * Math.PI) / Math.sqrt(6 * samples) - EULER_GAMMA);
  }

  private meanOfPowers(samples: number): number {
    if (this.mean?.samples !== samples) this.mean = { samples, draw: this.gamma(samples, 1 / samples) };
    return this.mean.draw();
  }
}

/** Progress of a sweep whose length is learnt as it goes. A point not yet reached is taken to be like the others. */
export class SweepProgress {
  private readonly expectedSeconds = new Map<number, number>();
  private expectedSumSeconds = 0;
  private askedSeconds = 0;

  constructor(private readonly pointCount: number) {}

  /** All the time that this point will have asked for by its end. */
  expect(frequencyHz: number, seconds: number): void {
    this.expectedSumSeconds += seconds - (this.expectedSeconds.get(frequencyHz) ?? 0);
    this.expectedSeconds.set(frequencyHz, seconds);
  }

  /** Counts a visit of this length, and gives the share of the sweep that is then done. */
  shareAfter(seconds: number): number {
    this.askedSeconds += seconds;
    const totalSeconds = (this.expectedSumSeconds / this.expectedSeconds.size) * this.pointCount;
    return Math.min(1, this.askedSeconds / totalSeconds);
  }
}

import type { Clock } from './clock';

/** Enough to look back over one sweep. */
const STEPS_KEPT = 64;

interface Step {
  atSeconds: number;
  fromV: number;
  toV: number;
  /** The load's chill as the step began, which outlives the earlier steps. */
  chill?: number;
}

/** One power output, which approaches each new voltage exponentially. */
export class Rail {
  /** Whether the output is commanded on, whatever its voltage. */
  on = false;
  private readonly steps: Step[] = [];

  constructor(
    private readonly clock: Clock,
    private readonly riseSeconds = 0,
    private readonly fallSeconds = 0,
  ) {}

  set(on: boolean, levelV: number): void {
    const atSeconds = this.clock.nowSeconds();
    this.on = on;
    this.steps.push({ atSeconds, fromV: this.voltsAt(atSeconds), toV: on ? levelV : 0 });
    if (this.steps.length > STEPS_KEPT) this.steps.shift();
  }

  /** How much of its warming-up a load on this output still has to do: 1 when cold, falling to 0 while it is on. */
  chillAt(seconds: number, warmSeconds: number, coolSeconds: number): number {
    let chill = this.steps[0]?.chill ?? 1;
    this.steps.forEach((step, index) => {
      const { atSeconds, toV } = step;
      if (atSeconds <= seconds) step.chill = chill;
      const spanSeconds = Math.min(seconds, this.steps[index + 1]?.atSeconds ?? seconds) - atSeconds;
      if (spanSeconds <= 0) return;
      if (toV > 0) chill *= Math.exp(-spanSeconds / warmSeconds);
      else chill = 1 - (1 - chill) * Math.exp(-spanSeconds / coolSeconds);
    });
    return chill;
  }

  voltsAt(seconds: number): number {
    const step = this.steps.findLast(({ atSeconds }) => atSeconds <= seconds);
    if (!step) return 0;
    const constantSeconds = step.toV > step.fromV ? this.riseSeconds : this.fallSeconds;
    if (constantSeconds === 0) return step.toV;
    return step.toV + (step.fromV - step.toV) * Math.exp((step.atSeconds - seconds) / constantSeconds);
  }
}

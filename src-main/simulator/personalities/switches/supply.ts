import type { PhysicalBench } from '../../physics/bench';
import { Rail } from '../../physics/rail';
import type { Command, Commands } from '../../scpi/device';
import { ScpiError } from '../../scpi/errors';
import { AMPERES, VOLTS, readBoolean, readNumber } from '../../scpi/parameters';

const MAX_CURRENT_A = 3.2;
const PRESET_LIMIT_A = 3;

/** One output of a supply. Its load is looked at afresh each time, so a short shows the moment it is made. */
export class Output extends Rail {
  levelV = 0;
  limitA = PRESET_LIMIT_A;

  constructor(
    private readonly bench: PhysicalBench,
    public maxV: number,
    private readonly feedsSource: boolean,
  ) {
    super(bench.clock, bench.model.supplyRiseSeconds, bench.model.supplyFallSeconds);
    if (feedsSource) bench.feedSource(this);
  }

  get measuredV(): number {
    return this.voltsAt(this.bench.clock.nowSeconds());
  }

  get measuredA(): number {
    return this.measuredV / this.loadOhms;
  }

  get limiting(): boolean {
    return this.on && this.levelV / this.loadOhms > this.limitA;
  }

  private get loadOhms(): number {
    return this.feedsSource ? this.bench.model.sourceLoadOhms : Infinity;
  }

  /** In current limit the voltage drops to what the limit can push through the load. */
  override voltsAt(seconds: number): number {
    const volts = super.voltsAt(seconds);
    return volts / this.loadOhms > this.limitA ? this.limitA * this.loadOhms : volts;
  }

  switch(on: boolean): void {
    this.set(on, this.levelV);
  }

  setLevel(levelV: number): void {
    this.levelV = levelV;
    this.switch(this.on);
  }

  setRange(maxV: number): void {
    this.maxV = maxV;
    this.setLevel(Math.min(this.levelV, maxV));
  }
}

/** Finds the output that a command means, from the parameter after its value or from its header's suffix. */
export type Addressing = (parameter: string | undefined, suffix: string | undefined) => Output;

/** The outputs of a supply, with the noise source on the first and nothing on the others. */
export class Supply {
  readonly outputs: Output[];
  /** Outputs that take one another's voltage setting. */
  tracking: readonly Output[] = [];
  /** Outputs that go on and off together. */
  coupled: readonly Output[] = [];
  private selected = 1;

  constructor(bench: PhysicalBench, maxVolts: readonly number[]) {
    this.outputs = maxVolts.map((maxV, index) => new Output(bench, maxV, index === 0));
  }

  /** Without a number, the selected one. */
  output(number?: string): Output {
    const output = this.outputs[Number(number ?? this.selected) - 1];
    if (!output) throw new ScpiError(-114);
    return output;
  }

  reset(): void {
    this.selected = 1;
    this.tracking = this.coupled = [];
    for (const output of this.outputs) Object.assign(output, { levelV: 0, limitA: PRESET_LIMIT_A }).switch(false);
  }

  switch(output: Output, on: boolean): void {
    for (const each of groupOf(output, this.coupled)) each.switch(on);
  }

  selection(): Command {
    return {
      set: ([text]) => (this.selected = Math.round(readNumber(text, 1, this.outputs.length))),
      query: () => this.selected,
    };
  }

  /** The usual SCPI commands. `root` leads the headers of the voltage and the limit. */
  commands(format: (value: number) => string, find: Addressing = () => this.output(), root = '[:SOURce]'): Commands {
    return {
      [`${root}:VOLTage[:LEVel][:IMMediate][:AMPLitude]`]: {
        set: ([text, name], suffix) => {
          const output = find(name, suffix);
          const levelV = readNumber(text, 0, output.maxV, VOLTS);
          for (const each of groupOf(output, this.tracking)) each.setLevel(levelV);
        },
        query: ([name], suffix) => format(find(name, suffix).levelV),
      },
      [`${root}:CURRent[:LEVel][:IMMediate][:AMPLitude]`]: {
        set: ([text, name], suffix) => (find(name, suffix).limitA = readNumber(text, 0, MAX_CURRENT_A, AMPERES)),
        query: ([name], suffix) => format(find(name, suffix).limitA),
      },
      ':OUTPut[:STATe]': {
        set: ([text, name], suffix) => this.switch(find(name, suffix), readBoolean(text)),
        query: ([name], suffix) => find(name, suffix).on,
      },
      ':MEASure[:VOLTage][:DC]': { query: ([name], suffix) => format(find(name, suffix).measuredV) },
      ':MEASure:CURRent[:DC]': { query: ([name], suffix) => format(find(name, suffix).measuredA) },
    };
  }
}

function groupOf(output: Output, tied: readonly Output[]): readonly Output[] {
  return tied.includes(output) ? tied : [output];
}

/** As Keysight supplies write numbers: `+2.80000000E+01`. */
export function exponential(value: number): string {
  return `+${value
    .toExponential(8)
    .replace(/e([+-])(\d)$/, 'e$10$2')
    .toUpperCase()}`;
}

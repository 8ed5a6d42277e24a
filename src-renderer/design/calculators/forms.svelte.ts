import { applies, type Calculator, type Files, type Typed } from '../../../src-shared/design/calculators/calculator';
import { CALCULATORS } from '../../../src-shared/design/calculators/registry';

/** What has been typed into one calculator. It starts as the example. */
export class Form {
  readonly calculator: Calculator;
  texts = $state<Record<string, string | undefined>>({});
  files = $state.raw<Files>({});
  /** The input in use from each `oneOf` list. */
  picked = $state<(string | undefined)[]>([]);

  constructor(calculator: Calculator) {
    this.calculator = calculator;
    this.reset();
  }

  reset(): void {
    const { example, oneOf = [] } = this.calculator;
    this.texts = { ...example };
    this.files = {};
    this.picked = oneOf.map((keys) => keys.find((key) => key in example));
  }

  /** The inputs that have a field now. The others keep their text, but are not used. */
  get shown(): string[] {
    const { inputs, oneOf = [] } = this.calculator;
    const offered = Object.entries(inputs).filter(([key]) => !oneOf.flat().includes(key) || this.picked.includes(key));
    const present = this.#filled(offered.map(([key]) => key));
    return offered.filter(([, input]) => applies(input, present)).map(([key]) => key);
  }

  get typed(): Typed {
    return this.#filled(this.shown);
  }

  #filled(keys: string[]): Typed {
    return Object.fromEntries(keys.map((key) => [key, this.texts[key]?.trim() ?? '']).filter(([, text]) => text));
  }
}

/** Kept while the window is open, so that leaving the screen loses nothing. */
export const FORMS = CALCULATORS.map((calculator) => new Form(calculator));
export const desk = $state({ open: FORMS[0] });

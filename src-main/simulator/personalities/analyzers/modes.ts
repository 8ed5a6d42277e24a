import type { Clock } from '../../physics/clock';
import type { Command, Commands } from '../../scpi/device';
import { ScpiError } from '../../scpi/errors';
import { readChoice } from '../../scpi/parameters';
import { shortForm } from '../../scpi/syntax';

export interface ModeSpec {
  /** The swept analyzer's comes first. */
  names: readonly [string, ...string[]];
  changeSeconds: number;
  /**
   * What becomes of the swept analyzer's commands in another mode. One that ignores them also does so while it changes
   * mode, where one that refuses them makes them wait.
   */
  elsewhere: 'ignores' | 'refuses';
  /** It puts the name in quotes when it answers. */
  quoted?: boolean;
}

/** The headers that belong to the whole instrument, and so work in any mode. */
const IN_EVERY_MODE = /^:(CALibration|DIAGnostic|INSTrument|SOURce:NOISe|SYSTem)/;

/** The programs of an instrument that can be more than a swept analyzer. */
export class Modes {
  private name: string;
  private readySeconds = 0;

  constructor(
    private readonly spec: ModeSpec,
    private readonly clock: Clock,
  ) {
    [this.name] = spec.names;
  }

  /** Adds the command that selects a mode, and confines the others to the swept analyzer's. */
  govern(commands: Commands): Commands {
    const confined = Object.entries(commands).map(([header, command]): [string, Command] => [
      header,
      IN_EVERY_MODE.test(header) ? command : this.confine(command),
    ]);
    return {
      ...Object.fromEntries(confined),
      ':INSTrument[:SELect]': {
        set: ([text]) => this.select(readChoice(text?.replace(/^(["'])(.*)\1$/, '$2'), this.spec.names)),
        query: () => (this.spec.quoted ? `"${shortForm(this.name)}"` : shortForm(this.name)),
      },
    };
  }

  private async select(name: string): Promise<void> {
    if (name === this.name) return;
    this.name = name;
    this.readySeconds = this.clock.nowSeconds() + this.spec.changeSeconds;
    if (this.spec.elsewhere === 'refuses') await this.clock.waitUntil(this.readySeconds);
  }

  private confine(command: Command): Command {
    const obeys = (): boolean => {
      const isAnalyzer = this.name === this.spec.names[0];
      if (!isAnalyzer && this.spec.elsewhere === 'refuses') throw new ScpiError(-113);
      return isAnalyzer && this.clock.nowSeconds() >= this.readySeconds;
    };
    return {
      ...(command.set && { set: (...given) => obeys() && command.set?.(...given) }),
      ...(command.query && {
        query(...given) {
          obeys();
          return command.query?.(...given) ?? '';
        },
      }),
    };
  }
}

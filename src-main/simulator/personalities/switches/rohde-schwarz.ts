import type { Personality } from '../../device';
import { scpiDevice } from '../../scpi/device';
import { readBoolean } from '../../scpi/parameters';
import { Supply, type Output } from './supply';

/** A channel is live only when it is armed and the master output is on. `OUTP ON` also turns the master on. */
const withMasterOutput =
  (identity: string, maxVolts: readonly number[]): Personality =>
  (bench) => {
    const supply = new Supply(bench, maxVolts);
    const armed = new Set<Output>();
    let master = false;

    function setMaster(on: boolean): void {
      master = on;
      for (const output of supply.outputs) output.switch(master && armed.has(output));
    }

    function arm(on: boolean, alsoMaster: boolean): void {
      armed[on ? 'add' : 'delete'](supply.output());
      setMaster(master || (on && alsoMaster));
    }

    return scpiDevice({
      identity,
      reset() {
        supply.reset();
        armed.clear();
        master = false;
      },
      commands: {
        ...supply.commands((value) => value.toFixed(3)),
        ':INSTrument:NSELect': supply.selection(),
        ':OUTPut[:STATe]': { set: ([text]) => arm(readBoolean(text), true), query: () => supply.output().on },
        ':OUTPut:SELect': { set: ([text]) => arm(readBoolean(text), false), query: () => armed.has(supply.output()) },
        ':OUTPut:GENeral': { set: ([text]) => setMaster(readBoolean(text)), query: () => master },
      },
    });
  };

export const rsHmp4040 = withMasterOutput('HAMEG,HMP4040,SIMULATED,HW50020001/SW2.51', [32.05, 32.05, 32.05, 32.05]);

/** Whether a real NGE103B's `OUTP ON` powers its other armed channels is not known. This one's does, as the worse case. */
export const rsNge103b = withMasterOutput('Rohde&Schwarz,NGE103B,5601.3800k03/SIMULATED,1.54', [32, 32, 32]);

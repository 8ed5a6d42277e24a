import type { Setup } from '../../src-shared/setup/setup';
import { planOf } from '../../src-shared/setup/plan';

export interface Step {
  title: string;
  advice: string;
  wiring: {
    show: 'control' | 'through' | 'dut';
    /** What feeds the path. Only a noise source needs the 28 V. */
    feed: keyof typeof FEEDS;
    converts: boolean;
  };
}

export const FEEDS = { Source: 'the noise source', Loads: 'each load in turn', '50 Ω': 'a 50 Ω termination' } as const;

export const [CONNECT, CALIBRATE, INSERT, MEASURE, NEXT_UNIT] = [0, 1, 2, 3, 4] as const;

/** The guide's steps, in the words of the set-up's method. */
export function stepsFor(setup: Setup): [Step, Step, Step, Step, Step] {
  const { method, conversion } = planOf('measurement', setup);
  const converts = conversion !== null;
  const feed = ({ 'noise-source': 'Source', loads: 'Loads', gain: '50 Ω' } as const)[method];
  const first = method === 'loads' && !setup.calibrationSource ? 'Loads' : 'Source';
  const calibrator = setup.calibrationSource ? 'the calibration source' : FEEDS[first];
  const power = converts ? 'apply its power and LO' : 'power it';
  return [
    {
      title: 'Connect',
      wiring: { show: 'control', feed: first, converts },
      advice: `Connect the receiver to this computer, and ${first === 'Loads' ? 'let both loads reach their temperatures' : 'the 28 V to the noise source'}.`,
    },
    {
      title: 'Calibrate',
      wiring: { show: 'through', feed: first, converts },
      advice: `Connect ${calibrator} straight to the receiver, with no DUT, and press Calibrate.${converts ? ' It calibrates at the IF.' : ''}`,
    },
    {
      title: 'Insert the DUT',
      wiring: { show: 'dut', feed, converts },
      advice: `Feed the DUT from ${FEEDS[feed]}, take its ${converts ? 'IF' : 'output'} to the receiver, ${power}, and press Measure.`,
    },
    {
      title: 'Measure',
      wiring: { show: 'dut', feed, converts },
      advice: 'Edit a loss or a temperature in the signal chain, and the curves follow at once.',
    },
    {
      title: 'Next unit',
      wiring: { show: 'dut', feed, converts },
      advice: 'After a measurement, put in the next unit. The calibration is kept, and the serial number counts up.',
    },
  ];
}

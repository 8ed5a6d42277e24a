import { InputError } from '../../core/errors';
import type { DesignWarning } from '../warnings/warning';
import type { HopResult } from './hop';
import { atmosphereOf } from './hop-atmosphere';
import type { Link, Reverse } from './schema';

/** The same path with its ends' parts exchanged. The path itself is reciprocal, and so is not turned round. */
export function reversed(link: Link, reverse: Reverse, forward: HopResult): Link {
  const { transmitter, receiver } = link;
  const { powerW, powerDbm, frequencyHz = link.frequencyHz, noiseFigureDb, thresholdDbm } = reverse;
  const { antenna, antennaTemperatureK, sky, bodies } = receiver.station ?? receiver;
  if (!antenna || !transmitter.antenna) throw new InputError('Both ends need an antenna, not an EIRP or a G/T.');
  if ((noiseFigureDb ?? receiver.noiseFigureDb ?? receiver.noiseTemperatureK) === undefined) {
    throw new InputError('Give noiseFigureDb for the receiver at the transmitter’s site.');
  }
  const { noiseFigureDb: sameDb, noiseTemperatureK, uncertaintyDb } = receiver;
  return {
    ...link,
    ...(thresholdDbm === undefined ? {} : { thresholdDbm, thresholdCnDb: undefined, thresholdEbN0Db: undefined }),
    frequencyHz,
    atmosphere: atmosphereOf(link),
    transmitter: { powerW, powerDbm, antenna, feedLossDb: forward.receiver.passiveLossDb },
    receiver: {
      antenna: transmitter.antenna,
      feedLossDb: transmitter.feedLossDb,
      antennaTemperatureK,
      sky,
      bodies,
      ...(noiseFigureDb === undefined
        ? { noiseFigureDb: sameDb, noiseTemperatureK, uncertaintyDb }
        : { noiseFigureDb }),
    },
  };
}

export function reverseWarnings({ reverse, receiver }: Link): DesignWarning[] {
  const message =
    'A system temperature tells neither the antenna’s noise nor the feed’s loss. In reverse, the antenna is taken to ' +
    'be at 290 K and the transmit feed to have no loss. Describe the receiver by its parts instead.';
  return reverse && receiver.systemTemperatureK !== undefined
    ? [{ code: 'antenna-temperature-assumed', subject: 'reverse', message }]
    : [];
}

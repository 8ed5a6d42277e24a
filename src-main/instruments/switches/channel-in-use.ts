import { InputError } from '../../../src-shared/core/errors';

/** A supply's channel was found to be serving something else, and was left as it was. */
export class ChannelInUse extends InputError {
  constructor(
    channel: number,
    /** What was found, such as "is on at 5 V". */
    readonly finding: string,
    advice: string,
    /** The channel is on, at 27 V or more. */
    readonly mayPowerSource: boolean,
  ) {
    super(`Channel ${channel} of the supply ${finding}, so it was left as it was. ${advice}`);
  }
}

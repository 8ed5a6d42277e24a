import { InstrumentError } from '../../../src-shared/core/errors';

/** "Off" was carried out, but the switch is of a kind that cannot vouch for it. A job may go on; the user must be told. */
export class OffUnconfirmed extends InstrumentError {}

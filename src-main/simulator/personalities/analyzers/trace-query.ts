import type { Command } from '../../scpi/device';
import { floatBlock, readChoice } from '../../scpi/parameters';
import type { Parts } from './analyzer';

interface TraceForm {
  /** The parameter that must name the trace, unless the header does. */
  name?: string;
  write(level: number): string;
  separator?: string;
}

/** The query for a trace, which comes as a bare list or as a block of floats, according to the format in force. */
export function traceQuery({ state, levels }: Parts, { name, write, separator = ',' }: TraceForm): Command {
  return {
    query([asked]) {
      if (name !== undefined) readChoice(asked, [name]);
      return state.binary ? floatBlock(levels()) : levels().map(write).join(separator);
    },
  };
}

import type { ReceiverDriver } from '../roles';
import { COMMONLY_OPTIONAL } from './common-commands';
import type { AnalyzerModel } from './model';
import { ScpiAnalyzer } from './scpi-analyzer';
import { SIGLENT } from './siglent-ssa3000x';

const model: AnalyzerModel = {
  ...SIGLENT,
  commands: {
    ...SIGLENT.commands,
    // Its word for no measurement is not the SSA3000X's, and is not confirmed.
    selectMeasurement: '',
    trackingGeneratorOff: '',
    traceMode: 'TRAC1:TYPE WRIT',
    getTraceMode: 'TRAC1:TYPE?',
    getTrace: 'TRAC1:DATA?',
  },
  // No owner is known to have had an answer to `INST?`, or to `SYST:ERR?`, which is therefore not sent.
  optional: [...COMMONLY_OPTIONAL, 'selectMode', 'getMode'],
  // Its user chooses the length of the trace.
  tracePoints: undefined,
  maxVbwHz: 10e6,
};

export const siglentSsa5000a: ReceiverDriver = {
  id: 'siglent-ssa5000a',
  title: 'Siglent SSA5000A',
  identityPattern: /^Siglent[^,]*,\s*SSA50\d\d/i,
  errorQuery: '',
  create: (connection) => new ScpiAnalyzer(connection, model),
};

import type { ReceiverDriver } from '../roles';
import { keysightEsa } from './keysight-esa';
import { keysightFieldFox } from './keysight-fieldfox';
import { keysightN9300 } from './keysight-n9300';
import { keysightPsa } from './keysight-psa';
import { keysightX } from './keysight-x';
import { rigolDsa800 } from './rigol-dsa800';
import { rigolRsa } from './rigol-rsa';
import { rohdeSchwarzFpc } from './rohde-schwarz-fpc';
import { rohdeSchwarzFs } from './rohde-schwarz-fs';
import { siglentSsa3000x } from './siglent-ssa3000x';
import { siglentSsa5000a } from './siglent-ssa5000a';

export const SCPI_ANALYZERS: readonly ReceiverDriver[] = [
  keysightX,
  keysightPsa,
  keysightEsa,
  keysightN9300,
  keysightFieldFox,
  rohdeSchwarzFs,
  rohdeSchwarzFpc,
  rigolDsa800,
  rigolRsa,
  siglentSsa3000x,
  siglentSsa5000a,
];

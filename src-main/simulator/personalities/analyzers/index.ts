import type { Personality } from '../../device';
import { keysightEsa, keysightN9020a, keysightPsa } from './keysight';
import { keysightN9918a } from './keysight-fieldfox';
import { keysightN9320b, keysightN9322c, keysightN9340b } from './keysight-n9300';
import { rigolDsa815 } from './rigol-dsa815';
import { rigolRsa3030 } from './rigol-rsa';
import { rsFsl, rsFsp, rsFsv, rsFsw } from './rohde-schwarz';
import { rsFpc1500, rsFph } from './rohde-schwarz-fpc';
import { siglentSsa3021x, siglentSsa3032x, siglentSva1032x } from './siglent';
import { siglentSsa5083a } from './siglent-ssa5000a';

export const SCPI_ANALYZERS: Record<string, Personality> = {
  'rs-fsv': rsFsv,
  'rs-fsp': rsFsp,
  'rs-fsw': rsFsw,
  'rs-fsl': rsFsl,
  'rs-fpc1500': rsFpc1500,
  'rs-fph': rsFph,
  'keysight-n9020a': keysightN9020a,
  'keysight-psa': keysightPsa,
  'keysight-esa': keysightEsa,
  'keysight-n9320b': keysightN9320b,
  'keysight-n9322c': keysightN9322c,
  'keysight-n9340b': keysightN9340b,
  'keysight-n9918a': keysightN9918a,
  'rigol-dsa815': rigolDsa815,
  'rigol-rsa3030': rigolRsa3030,
  'siglent-ssa3021x': siglentSsa3021x,
  'siglent-ssa3032x': siglentSsa3032x,
  'siglent-sva1032x': siglentSva1032x,
  'siglent-ssa5083a': siglentSsa5083a,
};

import type { Personality } from '../../device';
import { keysightEsa, keysightN9020a, keysightPsa } from './keysight';
import { rigolDsa815 } from './rigol-dsa815';
import { rsFsp, rsFsv, rsFsw } from './rohde-schwarz';
import { siglentSsa3021x, siglentSsa3032x, siglentSva1032x } from './siglent';

export const SCPI_ANALYZERS: Record<string, Personality> = {
  'rs-fsv': rsFsv,
  'rs-fsp': rsFsp,
  'rs-fsw': rsFsw,
  'keysight-n9020a': keysightN9020a,
  'keysight-psa': keysightPsa,
  'keysight-esa': keysightEsa,
  'rigol-dsa815': rigolDsa815,
  'siglent-ssa3021x': siglentSsa3021x,
  'siglent-ssa3032x': siglentSsa3032x,
  'siglent-sva1032x': siglentSva1032x,
};

import type { Personality } from '../../device';
import { keysightE36234a, keysightE36312a, keysightE3632a } from './keysight';
import { koradKa3005p } from './korad-ka3005p';
import { lcus1, lcus2 } from './lcus';
import { rigolDp811, rigolDp832 } from './rigol-dp800';
import { rsHmp4040, rsNge103b } from './rohde-schwarz';
import { siglentSpd3303x } from './siglent-spd3303x';

export const SWITCHES: Record<string, Personality> = {
  'rigol-dp832': rigolDp832,
  'rigol-dp811': rigolDp811,
  'siglent-spd3303x': siglentSpd3303x,
  'keysight-e3632a': keysightE3632a,
  'keysight-e36234a': keysightE36234a,
  'keysight-e36312a': keysightE36312a,
  'rs-hmp4040': rsHmp4040,
  'rs-nge103b': rsNge103b,
  'korad-ka3005p': koradKa3005p,
  'lcus-1': lcus1,
  'lcus-2': lcus2,
};

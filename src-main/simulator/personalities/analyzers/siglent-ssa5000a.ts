import { analyzer, stepsUpTo } from './analyzer';
import { scientific } from './number-formats';
import { SSA3021X } from './siglent';
import { traceQuery } from './trace-query';

/** An SSA5083A: the SSA3000X's commands with other trace headers, and no tracking generator. */
export const siglentSsa5083a = analyzer({
  ...SSA3021X,
  identity: 'Siglent Technologies,SSA5083A,SIMULATED,1.0',
  maxFrequencyHz: 13.6e9,
  rbwStepsHz: stepsUpTo(10e6),
  vbwStepsHz: stepsUpTo(10e6),
  preset: { ...SSA3021X.preset, points: 201 },
  commands(parts) {
    const lacked = [':INSTrument:MEASure', ':OUTPut[:STATe]', ':TRACe[:DATA]', ':TRACe<1>:MODE'];
    const family = SSA3021X.commands(parts);
    return {
      ...Object.fromEntries(Object.entries(family).filter(([header]) => !lacked.includes(header))),
      '[:SENSe]:SWEep:POINts': parts.number('points', 201, 10_001, 1),
      '[:SENSe]:POWer[:RF]:ATTenuation': parts.number('attenuationDb', 0, 50, 2),
      ':TRACe<1>:TYPE': family[':TRACe<1>:MODE'] ?? {},
      ':TRACe<1>:DATA': traceQuery(parts, { write: (level) => `${scientific(level, 9)},`, separator: '' }),
    };
  },
});

import { describe, expect, it } from 'vitest';
import { describeBench, expectWithin, solve } from '../helpers';
import { VECTORS } from '../vectors';

describe('a whole measurement with a 14.66 dB source', () => {
  const at = (coldK, convention) =>
    solve({ source: { enr: 14.66, coldK, convention } }, [-93.6, -82.5], [-104.5, -97.6]);

  it('tells the receiver, the system and the DUT apart', () => {
    const point = at(290);
    expectWithin(point.receiverNoiseFigureDb, 8.7518);
    expectWithin(point.systemNoiseFigureDb, 3.9109);
    expectWithin(point.noiseFigureDb, 3.5937);
    expectWithin(point.gainDb, 15.7409);
    expectWithin(point.noiseTemperatureK, 373.38, 0.005);
    expect(point.flags).toEqual([]);
  });

  it('follows either convention at 296.5 K, and defaults to 296.5 K and fixed-hot', () => {
    expectWithin(at(296.5, 'fixed-excess').noiseFigureDb, 3.552);
    expectWithin(at(296.5, 'fixed-hot').noiseFigureDb, 3.5487);
    expectWithin(at().noiseFigureDb, 3.5487);
  });
});

describe('Reeve, "Noise Tutorial, Part V", example 5-2 and eq. 5-14', () => {
  it.each([
    [290, 'fixed-hot', 3.6922],
    [300, 'fixed-hot', 3.5829],
    [300, 'fixed-excess', 3.6278],
  ])('at %d K, %s', (coldK, convention, noiseFigureDb) => {
    expectWithin(solve({ source: { enr: 5.32, coldK, convention } }, [-121.9, -118]).noiseFigureDb, noiseFigureDb);
  });
});

describe.each(VECTORS)('vector %#', ({ model, powersDbm, naive }) => {
  const under = (fields) => solve(fields, powersDbm.slice(2), powersDbm.slice(0, 2));

  it('gives the true values', () => {
    const point = under(describeBench(model));
    expectWithin(point.noiseFigureDb, model.dutNoiseFigureDb);
    expectWithin(point.gainDb, model.dutGainDb);
    expectWithin(point.receiverNoiseFigureDb, model.receiverNoiseFigureDb);
  });

  it('gives the naive values when temperature and losses are left out', () => {
    const point = under({ source: { enr: model.enrDb, coldK: 290 } });
    expectWithin(point.noiseFigureDb, naive[0]);
    expectWithin(point.gainDb, naive[1]);
  });
});

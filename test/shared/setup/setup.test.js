import { describe, expect, it } from 'vitest';
import { setupSchema } from '../../../src-shared/setup/setup';
import { InputError } from '../../../src-shared/core/errors';
import { sweepFrequenciesHz } from '../../../src-shared/setup/sweep';
import { setupOf } from '../helpers';

describe('a malformed set-up', () => {
  const source = { enr: 15 };
  const falling = [2e9, 1e9].map((frequencyHz) => ({ frequencyHz, enrDb: 15 }));

  it.each([
    [{}, 'source is missing'],
    [{ source: {} }, 'source: give either enr or hotK'],
    [{ source: { enr: 15, hotK: 373 } }, 'source: give either enr or hotK'],
    [{ source: { enr: true } }, 'source.enr: expected an ENR in dB'],
    [{ source: { enr: 15, coldk: 290 } }, 'source: unknown field "coldk"'],
    [{ source: { enr: 15, coldK: -1 } }, 'source.coldK'],
    [{ source: { enr: 15, convention: 'A' } }, /source\.convention.*fixed-hot/],
    [{ source: { enr: { points: falling } } }, 'source.enr.points: frequencies must rise'],
    [{ source, losses: { beforeDut: [{ loss: 1 }, {}] } }, 'losses.beforeDut[1].loss is missing'],
    [{ source, sweep: { startHz: 1e9 } }, 'sweep: give either startHz, stopHz and points'],
    [{ source, sweep: { startHz: 1e9, stopHz: 2e9, points: 1e6 } }, /sweep\.points.*10001/],
    [{ source, receiver: {} }, 'receiver.address is missing'],
  ])('%j is refused with "%s"', (fields, message) => {
    expect(() => setupOf(fields)).toThrow(InputError);
    expect(() => setupOf(fields)).toThrow(message);
  });
});

describe('a sweep', () => {
  it.each([
    [{ startHz: 1e9, stopHz: 2e9, points: 4 }, [1e9, 1_333_333_333, 1_666_666_667, 2e9]],
    [{ startHz: 432e6, stopHz: 432e6, points: 1 }, [432e6]],
    [{ frequenciesHz: [1296e6, 144e6, 432e6] }, [144e6, 432e6, 1296e6]],
  ])('%j rises in whole hertz', (sweep, frequenciesHz) => {
    expect(sweepFrequenciesHz(sweep)).toEqual(frequenciesHz);
  });

  it.each([
    [undefined, 'no sweep'],
    [{ startHz: 2e9, stopHz: 1e9, points: 3 }, 'below its start'],
    [{ startHz: 1e9, stopHz: 2e9, points: 1 }, 'one point'],
    [{ frequenciesHz: [1e9, 2e9, 1e9] }, '1 GHz twice'],
  ])('%j is refused', (sweep, message) => {
    expect(() => sweepFrequenciesHz(sweep)).toThrow(message);
  });
});

it('refuses a calibration source that is both a noise source and a hot load', () => {
  const { error } = setupSchema.safeParse({ source: { enr: 15 }, calibrationSource: { enr: 15, hotK: 400 } });
  expect(error.issues).toMatchObject([{ path: ['calibrationSource'], message: 'give either enr or hotK' }]);
});

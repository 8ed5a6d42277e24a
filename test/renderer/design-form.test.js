import { expect, test } from 'vitest';
import { chosenVariant, edited, isShown, swapChanges, valuesOf } from '../../src-renderer/design/form/edit';
import { inFormWords } from '../../src-renderer/design/form/words';
import * as sections from '../../src-renderer/design/station/sections';
import { stationSchema } from '../../src-shared/design/station/schema';

const STATION = {
  frequencyHz: 1e9,
  antenna: { diameterM: 3, apertureEfficiency: 0.6 },
  antennaTemperatureK: 50,
  stages: [{ lossDb: 1 }],
};
const edit = (changes, study = STATION) => edited(stationSchema, study, changes);

test('an edit that the schema refuses is explained, and an older fault does not block it', () => {
  expect(() => edit({ 'antenna.diameterM': 2000 })).toThrow('2000 m is outside the range 0.001 m to 1000 m.');
  expect(() => edit({ frequencyHz: undefined })).toThrow('cannot be left empty');
  expect(edit({ 'atmosphere.gasLossDb': undefined })).toStrictEqual(STATION);
  expect(edit({ 'atmosphere.gasLossDb': 1 }, { ...STATION, stages: [] }).atmosphere).toEqual({ gasLossDb: 1 });
});

test('every variant and new row of the station form can be reached from every other, and is valid', () => {
  const reached = new Set();
  function walk(fields, study, base) {
    for (const field of fields) {
      if (field.kind === 'rows') walk(field.fields, edit({ [field.path]: [field.seed] }, study), `${field.path}.0`);
      if (field.kind !== 'variants') continue;
      const choose = (variant, from) =>
        edit(swapChanges(valuesOf(chosenVariant(field.variants, from, base), from, base), variant, base), from);
      for (const variant of field.variants) {
        const next = choose(variant, study);
        for (const other of field.variants)
          expect(chosenVariant(field.variants, choose(other, next), base)).toBe(other);
        reached.add(variant.title);
        walk(variant.fields ?? [], next, base);
      }
    }
  }
  for (const { fields } of Object.values(sections)) walk(fields, STATION, '');
  expect([...reached]).toEqual(expect.arrayContaining(['Beam fractions', 'From a map', 'Flux in Jy']));
});

test('a field that holds a value is never hidden', () => {
  const field = { kind: 'temperature', path: 'antenna.physicalK', when: () => false };
  expect(isShown(field, STATION, '', 0)).toBe(false);
  expect(isShown(field, edit({ 'antenna.physicalK': 300 }), '', 0)).toBe(true);
});

test('a message names fields as the form does', () => {
  expect(inFormWords('groundEstimate needs elevationDeg, in dB.', Object.values(sections))).toBe(
    '“Dish estimate” needs “Elevation”, in dB.',
  );
});

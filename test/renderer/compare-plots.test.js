import { expect, test } from 'vitest';
import { plotsFor } from '../../src-renderer/history/compare/series';
import { MIXER_FIGURES, PLAIN_FIGURES } from '../../src-shared/setup/figure';

test.each([
  ['mixers', [MIXER_FIGURES.corrected, MIXER_FIGURES.corrected], 'SSB noise figure'],
  ['uncorrected amplifiers', [PLAIN_FIGURES.uncorrected, PLAIN_FIGURES.uncorrected], 'System noise figure'],
  ['a mixer and an amplifier', [MIXER_FIGURES.corrected, PLAIN_FIGURES.corrected], 'Noise figure'],
])('a comparison of %s names their figure', (_, figures, title) => {
  const plots = plotsFor(figures.map((figure) => ({ figure, curves: { gainDb: [] } })));
  expect(plots.map((plot) => plot.title)).toEqual([title]);
});

import { describe, expect, test } from 'vitest';
import { drawChart } from '../../src-main/exports/charts';
import { outlineOf } from '../../src-renderer/common/band-outline.ts';
import { scalesOf } from '../../src-renderer/common/chart-scales.ts';
import { displaysFor } from '../../src-renderer/result/displays.ts';
import { layOut, pointsInRange, ticksOf } from '../../src-shared/reports/chart-layout';
import { runCharts } from '../../src-shared/reports/run-charts';
import { describedResult } from '../../src-shared/reports/run-document';
import { runReport } from '../../src-shared/reports/run-report';
import { storedRun } from '../support/stored-run.js';

const chartOf = (points, y = {}) => ({ x: { title: 'x' }, y: { title: 'y', ...y }, lines: [{ label: 'a', points }] });

/** The axes that Chart.js is given for the first display of a run. */
function windowAxes(run) {
  const result = describedResult(run);
  return runCharts(result, displaysFor(result)[0].plots).map((chart) => {
    const { x, y } = scalesOf(layOut(chart), String);
    return [x, y].map(({ title, type, min, max }) => ({ title: title.text.join(' '), type, range: [min, max] }));
  });
}

/** The values at the frame's edges, read off the drawing as a person would: from where its labelled ticks lie. */
function drawnAxes(chart) {
  const shapes = drawChart(chart, { x: 0, y: 0, width: 500, height: 200 });
  const frame = shapes.find(({ path }) => path?.endsWith('Z')).path;
  const [left, top, right, , height] = frame.match(/[\d.]+/g).map(Number);
  const labels = shapes.filter(({ text }) => text);
  const xLabels = labels.filter(({ anchor }) => anchor === 'middle');
  const xTitle = xLabels.pop().text;
  const unitOf = (text) => ({ kHz: 1e3, MHz: 1e6, GHz: 1e9 })[/[kMG]Hz/.exec(text)?.[0]] ?? 1;
  const axis = (title, ticks, edges) => {
    const read = ticks.map(([text, at]) => [parseFloat(text.replace('−', '-')) * unitOf(text + title), at]);
    const [[first, from], [second, next], [last, to]] = [read[0], read[1], read.at(-1)];
    const isLinear = Math.abs((second - first) / (last - first) - (next - from) / (to - from)) < 1e-6;
    const valueAt = (share) => (isLinear ? first + share * (last - first) : first * (last / first) ** share);
    const range = edges.map((edge) => valueAt((edge - from) / (to - from)));
    return { title, type: isLinear ? 'linear' : 'logarithmic', range };
  };
  const yTicks = labels.filter(({ anchor }) => anchor === 'end').map(({ text, y }) => [text, y - 2.5]);
  return [
    axis(
      xTitle,
      xLabels.map(({ text, x }) => [text, x]),
      [left, right],
    ),
    axis(labels.find(({ bold }) => bold).text, yTicks, [top + height, top]),
  ];
}

const rounded = (charts) =>
  charts.map((axes) =>
    axes.map((axis) => ({ ...axis, range: axis.range.map((end) => Number(end.toFixed(6)).toPrecision(6)) })),
  );

describe('the window and the report give a run the same axes', () => {
  const sweep = { startHz: 1e9, stopHz: 5e9, points: 5 };
  const linear = (range, title = 'Frequency (GHz)') => ({ title, type: 'linear', range });
  const decades = { title: 'Frequency', type: 'logarithmic', range: [1e6, 1e10] };
  const both = ['Noise figure (dB)', 'Gain (dB)'];
  test.each([
    ['an amplifier with a limit', storedRun('a', { limits: { gainDb: { lower: 30 } } }), linear([1e9, 2e9]), both],
    ['a sweep by decades', storedRun('a', { frequenciesHz: [1e6, 1e7, 1e8, 1e9, 1e10] }), decades, both],
    ['one frequency', storedRun('a', { frequenciesHz: [2e9] }), linear([1.98e9, 2.02e9]), both],
    ['an unfinished run', { ...storedRun('a', { sweep }), status: 'running' }, linear([1e9, 5e9]), both],
    ['no calibration', { ...storedRun('a'), calibration: null }, linear([1e9, 2e9]), ['System noise figure (dB)']],
    ['a given gain', storedRun('a', { gainMethod: { gainDb: 20 } }), linear([1e9, 2e9]), ['Noise figure (dB)']],
    ['a calibration', storedRun('a').calibration, linear([1e9, 2e9]), ['Receiver noise figure (dB)']],
  ])('%s', (_, run, x, yTitles) => {
    const inWindow = windowAxes(run);
    expect(inWindow.map((axes) => [axes[0], axes[1].title])).toEqual(yTitles.map((title) => [x, title]));
    expect(rounded(runReport(run, undefined).charts.map(drawnAxes))).toEqual(rounded(inWindow));
  });
});

test('a flat curve is drawn over the least span, and a flagged band does not flatten it', () => {
  const points = [
    { x: 1, y: 1.001 },
    { x: 2, y: 0.999, band: [-20, 20], flagged: true },
  ];
  expect(layOut(chartOf(points, { minSpan: 0.5 })).y.range).toEqual([0.75, 1.25]);
});

test('thinning keeps the ends, a notch, a spike, a flag and the edges of a gap', () => {
  const points = Array.from({ length: 10_001 }, (_, x) => ({ x, y: x > 7003 && x < 7504 ? null : Math.sin(x / 900) }));
  Object.assign(points[1234], { y: -30 });
  Object.assign(points[4321], { y: 30 });
  Object.assign(points[5555], { flagged: true });
  const kept = layOut(chartOf(points)).lines[0].points.map(({ x }) => x);
  expect(kept.length).toBeLessThan(2010);
  expect(kept).toEqual(expect.arrayContaining([0, 1234, 4321, 5555, 7003, 7004, 7504, 10_000]));
});

test('keeps the line that crosses a zoom with no point in it', () => {
  const points = [1, 2, 3, 4].map((x) => ({ x }));
  expect(pointsInRange(points, [2.2, 2.8])).toEqual([{ x: 2 }, { x: 3 }]);
});

test('a log axis is labelled at any width', () => {
  const labels = (range) => ticksOf({ scale: 'log', range }, 6).flatMap(({ label }) => label || []);
  expect(labels([0.001, 10])).toEqual(['0.001', '0.01', '0.1', '1', '10']);
  expect(labels([1, 50])).toEqual(['1', '2', '5', '10', '20', '50']);
  expect(labels([2.1, 2.6])).toEqual(['2.1', '2.2', '2.3', '2.4', '2.5', '2.6']);
});

test('draws a limit with its step, cut to the sweep, never extended, and in the unit of the axis', () => {
  const rows = [
    [0.5e9, 1],
    [1.5e9, 3],
    [1.5e9, 10],
    [1.8e9, 10],
  ];
  const points = rows.map(([frequencyHz, valueDb]) => ({ frequencyHz, valueDb }));
  const result = describedResult(storedRun('a', { limits: { noiseFigureDb: { upper: { points } } } }));
  const { plots } = displaysFor(result).find(({ title }) => title === 'Noise factor');
  expect(runCharts(result, plots)[0].lines[1].points.map(({ x, y }) => [x, y])).toEqual([
    [1e9, expect.closeTo(1.585, 3)],
    [1.5e9, expect.closeTo(1.995, 3)],
    [1.5e9, 10],
    [1.8e9, 10],
    [2e9, null],
  ]);
});

test('a band’s outline keeps its ends and the outermost corner of each 3 px, and all of a sparse band', () => {
  const cornersAt = (pitchPx) => [5, 4, 6, 5, 9, 1, 5, 7, 6].map((yPx, index) => ({ xPx: index * pitchPx, yPx }));
  expect(outlineOf(cornersAt(1), 'top').map(({ xPx }) => xPx)).toEqual([0, 1, 5, 6, 8]);
  expect(outlineOf(cornersAt(1), 'bottom').map(({ xPx }) => xPx)).toEqual([0, 2, 4, 7, 8]);
  expect(outlineOf(cornersAt(3), 'top')).toEqual(cornersAt(3));
});

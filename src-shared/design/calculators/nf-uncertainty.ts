import { InputError } from '../../core/errors';
import type { Setup } from '../../setup/setup';
import { T0_K } from '../../noise/units';
import { budgetOf } from '../../solve/uncertainty/budget';
import { TERM_TITLES, type Term } from '../../solve/uncertainty/error-sources';
import { ASSUMED_INPUTS, vswrFromReflection, type UncertaintyInput } from '../../setup/uncertainty-inputs';
import { classicMismatchErrors } from '../../solve/uncertainty/mismatch';
import { monteCarlo } from '../../solve/uncertainty/monte-carlo';
import { plannedModel } from '../../solve/uncertainty/plan';
import { defineCalculator, type Output } from './calculator';
import type { NumberInput } from './inputs';

const vswr = (title: string, name: UncertaintyInput): NumberInput => ({
  title,
  unit: '',
  range: [1, 100],
  assumed: ASSUMED_INPUTS[name],
});
const bound = (title: string, name: UncertaintyInput): NumberInput => ({
  title,
  unit: 'dB',
  range: [0, 5],
  assumed: ASSUMED_INPUTS[name],
});
const PORTS = [
  ['dutInputVswr', 'dutInput'],
  ['dutOutputVswr', 'dutOutput'],
  ['receiverVswr', 'receiver'],
] as const;
const share = (term: Term): Output => ({ title: `Classic term: ${TERM_TITLES[term]}`, unit: 'dB' });

export const nfUncertainty = defineCalculator({
  name: 'nf-uncertainty',
  group: 'Measurement',
  title: 'Uncertainty of a noise figure measurement',
  formula:
    'Classic: u² = (F12/F1·δNF12)² + (F2/(F1·G1)·δNF2)² + ((F2 − 1)/(F1·G1)·δG1)² + ((F12/F1 − F2/(F1·G1))·δENR)², ' +
    'and terms for scatter, loss and temperature where they are given. A measurement’s own figure takes mismatch from noise waves instead',
  source: 'The root-sum-square model of Agilent application notes 57-2 and 57-3',
  inputs: {
    dutNoiseFigureDb: { title: 'DUT noise figure', unit: 'dB', range: [0, 60] },
    dutGainDb: { title: 'DUT gain', unit: 'dB', range: [-40, 100] },
    receiverNoiseFigureDb: { title: 'Receiver noise figure', unit: 'dB', range: [0, 60] },
    sourceVswr: vswr('Source VSWR', 'sourceVswr'),
    sourceMatchChange: { title: 'Change in the source’s match, |Γon − Γoff|', unit: '', range: [0, 2], optional: true },
    dutInputVswr: vswr('DUT input VSWR', 'dutInputVswr'),
    dutOutputVswr: vswr('DUT output VSWR', 'dutOutputVswr'),
    receiverVswr: vswr('Receiver VSWR', 'receiverVswr'),
    enrUncertaintyDb: bound('ENR uncertainty', 'enrUncertaintyDb'),
    instrumentNfDb: bound('Receiver’s error in noise figure', 'instrumentNfDb'),
    instrumentGainDb: bound('Receiver’s error in gain', 'instrumentGainDb'),
    enrDb: { title: 'ENR', unit: 'dB', range: [-10, 60], assumed: 15 },
    coldUncertaintyK: {
      title: 'Uncertainty of the source’s temperature',
      unit: 'K',
      dimension: 'temperatureDifference',
      range: [0, 100],
      optional: true,
    },
    inputLossDb: { title: 'Loss before the DUT', unit: 'dB', range: [0, 40], optional: true },
    lossUncertaintyDb: bound('Uncertainty of that loss', 'lossUncertaintyDb'),
    bandwidthHz: { title: 'Noise bandwidth', unit: 'Hz', range: [1, 1e10], optional: true },
    secondsPerState: { title: 'Integration in each state', unit: 's', range: [1e-4, 1e5], optional: true },
  },
  outputs: {
    uncertaintyDb: { title: 'Noise figure uncertainty, as a measurement states it', unit: 'dB' },
    gainUncertaintyDb: { title: 'Gain uncertainty, as a measurement states it', unit: 'dB' },
    rssDb: { title: 'Classic noise figure uncertainty (root-sum-square)', unit: 'dB' },
    gainRssDb: { title: 'Classic gain uncertainty', unit: 'dB' },
    monteCarloLowDb: { title: 'Monte Carlo 95 % interval, from', unit: 'dB' },
    monteCarloHighDb: { title: 'Monte Carlo 95 % interval, to', unit: 'dB' },
    repeatabilityDb: { title: 'Repeatability (one standard deviation)', unit: 'dB' },
    enrTermDb: share('enr'),
    inputMismatchTermDb: share('mismatch-input'),
    calibrationMismatchTermDb: share('mismatch-calibration'),
    outputMismatchTermDb: share('mismatch-output'),
    instrumentTermDb: share('instrument'),
    temperatureTermDb: share('source-temperature'),
    lossTermDb: share('loss'),
  },
  example: {
    dutNoiseFigureDb: '1',
    dutGainDb: '20',
    receiverNoiseFigureDb: '10',
    dutInputVswr: '1.5',
    dutOutputVswr: '1.5',
  },
  compute(values, warn, assumed) {
    const {
      dutNoiseFigureDb,
      dutGainDb,
      receiverNoiseFigureDb,
      enrDb,
      inputLossDb,
      bandwidthHz,
      secondsPerState,
      ...stated
    } = values;
    if ((bandwidthHz === undefined) !== (secondsPerState === undefined)) {
      throw new InputError('Scatter needs both bandwidthHz and secondsPerState.');
    }
    const setup: Setup = {
      source: { enr: enrDb, coldK: T0_K },
      losses: { atSource: [], beforeDut: inputLossDb === undefined ? [] : [{ loss: inputLossDb }], afterDut: [] },
      uncertainty: {
        ...stated,
        coldUncertaintyK: stated.coldUncertaintyK ?? 0,
        lossTemperatureUncertaintyK: stated.coldUncertaintyK ?? 0,
      },
    };
    const relativeError = bandwidthHz && secondsPerState ? 1 / Math.sqrt(bandwidthHz * secondsPerState) : null;
    const plan = { frequencyHz: 1, dutNoiseFigureDb, dutGainDb, receiverNoiseFigureDb, relativeError };
    const classicModel = plannedModel(setup, plan);
    // A measurement chooses the VSWRs that were left out by its noise figures.
    const leftOut = PORTS.filter(([name]) => name in assumed);
    const unstated = Object.fromEntries(leftOut.map(([name]) => [name, undefined]));
    const model = plannedModel({ ...setup, uncertainty: { ...setup.uncertainty, ...unstated } }, plan);
    const raised = leftOut.flatMap(([name, port]) => {
      const ratio = vswrFromReflection(model.reflection[port].value).toFixed(1);
      return Number(ratio) > values[name] ? `${name}=${ratio}` : [];
    });
    if (raised.length > 0) {
      warn(
        'low-noise-match',
        `For so low a noise figure a measurement assumes ${raised.join(', ')}. Only the classic figures use the usual VSWRs.`,
      );
    }
    const budget = budgetOf(model);
    const classic = budgetOf(classicModel, undefined, { mismatchOf: classicMismatchErrors });
    if (!budget || !classic)
      throw new InputError('Y would be too close to 1 to measure. Use a higher ENR or a quieter receiver.');
    const termDb = (term: Term): number | null =>
      classic.contributions.find((each) => each.term === term)?.uncertaintyDb ?? null;
    const { lowDb, highDb } = monteCarlo(model);
    return {
      uncertaintyDb: budget.uncertaintyDb,
      gainUncertaintyDb: budget.gainUncertaintyDb,
      rssDb: classic.uncertaintyDb,
      gainRssDb: classic.gainUncertaintyDb,
      monteCarloLowDb: lowDb,
      monteCarloHighDb: highDb,
      repeatabilityDb: budget.repeatabilityDb,
      enrTermDb: termDb('enr'),
      inputMismatchTermDb: termDb('mismatch-input'),
      calibrationMismatchTermDb: termDb('mismatch-calibration'),
      outputMismatchTermDb: termDb('mismatch-output'),
      instrumentTermDb: termDb('instrument'),
      temperatureTermDb: termDb('source-temperature'),
      lossTermDb: termDb('loss'),
    };
  },
});

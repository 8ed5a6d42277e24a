import type { Bound, ModelLoss, ModelSource, PointModel, Step } from '../model';
import { predicted } from '../predicted';
import { solveModel } from '../solver';
import { noiseTemperatureKFromFigure } from '../../noise/units';
import { correctionProspects } from './correction-prospects';
import type { RunKind } from '../../setup/run';
import { budgetOf } from './budget';
import { ASSUMED_INPUTS, reflectionFromVswr, vswrFromReflection } from '../../setup/uncertainty-inputs';

export interface Advice {
  /** Reads as the subject of "…: ±0.31 → ±0.14 dB". */
  change: string;
  fromDb: number;
  toDb: number;
}

/** A smaller gain than this is not worth anyone's trouble. */
const WORTHWHILE_RATIO = 0.97;
/** A pad must gain more: it lowers Y, which magnifies drift and compression in ways that the budget does not follow. */
const WORTHWHILE_PAD_RATIO = 0.9;
const GOOD_VSWR = 1.5;
/** The |Γhot − Γcold| of absorbers, or of one termination that is heated and cooled. */
const ALIKE_LOADS = 0.01;
const PREAMPLIFIED_K = noiseTemperatureKFromFigure(3);

const atMost = (bound: Bound, value: number): Bound => ({ value: Math.min(bound.value, value), assumed: false });

function inBothSteps(model: PointModel, change: (step: Step) => Step): PointModel {
  return {
    ...model,
    measurement: change(model.measurement),
    calibration: model.calibration && change(model.calibration),
  };
}

function withSource(model: PointModel, change: (source: ModelSource) => Partial<ModelSource>): PointModel {
  return inBothSteps(model, (step) => ({ ...step, source: { ...step.source, ...change(step.source) } }));
}

function pad(lossDb: number, temperatureK: number): ModelLoss {
  const assumed = (value: number): Bound => ({ value, assumed: true });
  return {
    lossDb,
    temperatureK,
    lossBoundDb: assumed(ASSUMED_INPUTS.lossUncertaintyDb),
    temperatureBoundK: assumed(ASSUMED_INPUTS.lossTemperatureUncertaintyK),
    reflection: assumed(reflectionFromVswr(ASSUMED_INPUTS.lossVswr)),
  };
}

/** Changes to what is known about the bench. The readings stay as they are. */
function betterKnowledge(model: PointModel): [string, PointModel][] {
  const measured = (losses: ModelLoss[]): ModelLoss[] =>
    losses.map((loss) => ({ ...loss, lossBoundDb: atMost(loss.lossBoundDb, 0.02) }));
  const halved = (error: number | null): number | null => error && error / 2;
  const { known } = model;
  return [
    [
      'a source calibrated to ±0.1 dB',
      withSource(model, ({ hot }) => ('enrDb' in hot ? { hot: { ...hot, bound: atMost(hot.bound, 0.1) } } : {})),
    ],
    [
      'the source’s temperature measured to ±0.5 K',
      withSource(model, ({ hot, coldBoundK }) => ({
        coldBoundK: atMost(coldBoundK, 0.5),
        hot: 'hotK' in hot ? { ...hot, bound: atMost(hot.bound, 0.5) } : hot,
      })),
    ],
    [
      `loads whose reflections differ by ${ALIKE_LOADS}, stated as the source’s match change`,
      withSource(model, ({ hot, matchChange }) =>
        'hotK' in hot && !known && !model.match ? { matchChange: atMost(matchChange, ALIKE_LOADS) } : {},
      ),
    ],
    [
      'the losses measured to ±0.02 dB',
      {
        ...withSource(model, ({ pads }) => ({ pads: measured(pads) })),
        beforeDut: measured(model.beforeDut),
        afterDut: measured(model.afterDut),
      },
    ],
    [
      'the gain measured to ±0.1 dB',
      { ...model, known: known && { ...known, gainBoundDb: atMost(known.gainBoundDb, 0.1) } },
    ],
    [
      'four times the integration, in both steps',
      inBothSteps(model, (step) => ({ ...step, hotError: halved(step.hotError), coldError: halved(step.coldError) })),
    ],
  ];
}

/** Where the DUT's match was assumed to be poor, the bar that stating a good one would give. */
function statedMatch(model: PointModel, kind: RunKind): [string, PointModel][] {
  if (model.match) return [];
  const good = reflectionFromVswr(GOOD_VSWR);
  const ports = (['dutInput', 'dutOutput'] as const).filter(
    (port) => model.reflection[port].assumed && model.reflection[port].value > good,
  );
  if (ports.length === 0) return [];
  const names = ports.map((port) => (port === 'dutInput' ? 'input' : 'output')).join(' and ');
  const assumed = ports.map((port) => vswrFromReflection(model.reflection[port].value).toFixed(1)).join(' and ');
  const reflection = { ...model.reflection };
  for (const port of ports) reflection[port] = { value: good, assumed: false };
  return [
    [
      `the ${kind === 'calibration' ? 'receiver' : 'DUT'}’s ${names} VSWR stated, if as low as ${GOOD_VSWR} (assumed: ${assumed})`,
      { ...model, reflection },
    ],
  ];
}

/** Changes to the hardware, with the readings that the same DUT would then give. */
function betterHardware(model: PointModel): [string, PointModel][] {
  const solution = solveModel(model);
  if (!solution) return [];
  // Without a calibration the DUT and the receiver count as one device, ahead of a noiseless one.
  const dut = { noiseTemperatureK: solution.noiseTemperatureK, gainRatio: solution.gainRatio ?? 1e12 };
  const receiver = solution.receiver ?? { noiseTemperatureK: 0, wattsPerKelvin: 1 };
  const quieter = { ...receiver, noiseTemperatureK: Math.min(receiver.noiseTemperatureK, PREAMPLIFIED_K) };
  const padded = (lossDb: number): [string, PointModel] => [
    `a ${lossDb} dB pad on the source`,
    predicted(
      withSource(model, ({ pads, coldK }) => ({ pads: [...pads, pad(lossDb, coldK)] })),
      dut,
      receiver,
    ),
  ];
  const [bestPad] =
    'enrDb' in model.measurement.source.hot
      ? [3, 6, 10].map(padded).sort(([, a], [, b]) => totalDb(a) - totalDb(b))
      : [];
  return [
    ...(bestPad && totalDb(bestPad[1]) < WORTHWHILE_PAD_RATIO * totalDb(model) ? [bestPad] : []),
    ...(solution.receiver
      ? [
          ['a preamplifier that brings the receiver to 3 dB', predicted(model, dut, quieter)] satisfies [
            string,
            PointModel,
          ],
        ]
      : []),
  ];
}

function totalDb(model: PointModel): number {
  return budgetOf(model)?.uncertaintyDb ?? Infinity;
}

/** What would shrink the uncertainty, most useful first. Each figure is the whole budget worked out again. */
export function adviceFor(model: PointModel, kind: RunKind = 'measurement'): Advice[] {
  const fromDb = totalDb(model);
  if (fromDb === Infinity) return [];
  return [
    ...betterKnowledge(model),
    ...statedMatch(model, kind),
    ...correctionProspects(model),
    ...betterHardware(model),
  ]
    .map(([change, changed]) => ({ change, fromDb, toDb: totalDb(changed) }))
    .filter(({ toDb }) => toDb < WORTHWHILE_RATIO * fromDb)
    .sort((a, b) => a.toDb - b.toDb);
}

export function formatAdvice({ change, fromDb, toDb }: Advice): string {
  const decimals = fromDb.toFixed(2) === toDb.toFixed(2) ? 3 : 2;
  return `${change}: ±${fromDb.toFixed(decimals)} → ±${toDb.toFixed(decimals)} dB`;
}

import { formatValue } from '../../core/quantity';
import { InputError } from '../../core/errors';
import { METRES_PER_FOOT } from '../../core/unit-sizes';
import { AWG_RANGE, copperWire, gaugedWire, loopOhm, WIRE_REFERENCE_K, wiresOf, type Wire } from '../site/dc-feed';
import { defineCalculator } from './calculator';
import { BETRS_GUIDE, optional, SITE_GROUP as group } from './common';

const source = `${BETRS_GUIDE}, eq. 73 to 75 and table 20; solid wire is annealed copper, 58 MS/m and 0.393 %/K`;
const KIND = {
  kind: 'choice',
  title: 'Wire',
  choices: { cord: 'Two-conductor SO cord', solid: 'Solid copper' },
} as const;
const FEED = {
  lengthM: { title: 'Length, one way', unit: 'm', range: [0.01, 1e5] },
  currentA: { title: 'Highest load current', unit: 'A', range: [1e-6, 1000] },
  temperatureK: { title: 'Wire temperature', unit: 'K', range: [210, 400], assumed: WIRE_REFERENCE_K },
} as const;
const ALLOWED = { title: 'Allowed drop', unit: 'V', range: [0.001, 100] } as const;
const DROP = { title: 'Voltage drop', unit: 'V' };
const RATINGS = {
  ampacityA: { title: 'Cord’s current rating', unit: 'A' },
  fuseA: { title: 'Fuse or breaker', unit: 'A' },
};

/** The fuse is below the cord's rating, so it is the fuse that limits the load. */
const carries = ({ fuseA }: Wire, currentA: number): boolean => fuseA === null || currentA <= fuseA;

const dcDrop = defineCalculator({
  name: 'dc-drop',
  group,
  title: 'Voltage drop in a DC feed',
  formula: 'V = I·r·2L, out and back, with r the resistance of one conductor per length',
  source,
  inputs: {
    awg: { title: 'Gauge', unit: 'AWG', range: AWG_RANGE, whole: true, optional: true },
    wire: { ...KIND, onlyWith: 'awg' },
    areaMm2: { title: 'Copper cross-section', unit: 'mm²', range: [0.005, 1000], optional: true },
    ...FEED,
    supplyV: { title: 'Supply voltage', unit: 'V', range: [0.1, 1500], optional: true },
    allowedDropV: optional(ALLOWED),
  },
  oneOf: [['awg', 'areaMm2']],
  outputs: {
    dropV: DROP,
    loadV: { title: 'Voltage at the load', unit: 'V' },
    loopOhm: { title: 'Loop resistance', unit: 'Ω' },
    lossW: { title: 'Power lost in the wire', unit: 'W' },
    longestM: { title: 'Longest run for the allowed drop', unit: 'm' },
    longestFt: { title: 'Longest run for the allowed drop', unit: 'ft' },
    ...RATINGS,
  },
  example: { awg: '14', wire: 'cord', lengthM: '25ft', currentA: '2.5', supplyV: '13.5', allowedDropV: '0.5' },
  compute({ awg, wire: kind, areaMm2, lengthM, currentA, temperatureK, supplyV, allowedDropV }, warn) {
    const wire = awg && kind ? gaugedWire(kind, awg) : areaMm2 && copperWire(areaMm2);
    if (!wire) throw new InputError('Give awg and wire, or areaMm2.');
    const ohm = loopOhm(wire, lengthM, temperatureK);
    const dropV = currentA * ohm;
    const drop = formatValue(dropV, 'V');
    if (supplyV !== undefined && dropV >= supplyV) {
      throw new InputError(`The supply cannot drive this current: the wire alone would drop ${drop}.`);
    }
    if (allowedDropV !== undefined && dropV > allowedDropV)
      warn('large-drop', `${drop} is more than the allowed drop.`);
    if (!carries(wire, currentA)) {
      warn('overload', `The load is too much for this cord, rated ${wire.ampacityA} A and fused at ${wire.fuseA} A.`);
    }
    const longestM = allowedDropV === undefined ? null : (lengthM * allowedDropV) / dropV;
    return {
      dropV,
      loadV: supplyV === undefined ? null : supplyV - dropV,
      loopOhm: ohm,
      lossW: dropV * currentA,
      longestM,
      longestFt: longestM && longestM / METRES_PER_FOOT,
      ampacityA: wire.ampacityA,
      fuseA: wire.fuseA,
    };
  },
});

const wireSize = defineCalculator({
  name: 'wire-size',
  group,
  title: 'Wire size for a DC feed',
  formula: 'The thinnest gauge with I·r·2L within the allowed drop: usually 0.5 V on 12 V, and 2 V on 48 V',
  source,
  inputs: { wire: KIND, ...FEED, allowedDropV: ALLOWED },
  outputs: {
    awg: { title: 'Thinnest gauge', unit: 'AWG' },
    dropV: DROP,
    ...RATINGS,
    areaMm2: { title: 'Least solid copper for the drop alone', unit: 'mm²' },
  },
  example: { wire: 'cord', lengthM: '25ft', currentA: '2.5', allowedDropV: '0.5' },
  compute({ wire: kind, lengthM, currentA, temperatureK, allowedDropV }, warn) {
    const dropV = (wire: Wire): number => currentA * loopOhm(wire, lengthM, temperatureK);
    const wire = wiresOf(kind).find((each) => dropV(each) <= allowedDropV && carries(each, currentA));
    if (!wire) warn('no-gauge', 'No listed gauge is thick enough for this load and drop.');
    if (!wire?.ampacityA) warn('unrated', 'Heating is not checked. Look up the current rating of the wire you choose.');
    return {
      awg: wire?.awg ?? null,
      dropV: wire ? dropV(wire) : null,
      ampacityA: wire?.ampacityA ?? null,
      fuseA: wire?.fuseA ?? null,
      areaMm2: dropV(copperWire(1)) / allowedDropV,
    };
  },
});

export const DC_FEED = [dcDrop, wireSize];

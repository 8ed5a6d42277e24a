import { COUPLING_QUERIES } from '../../../src-shared/setup/switch-profile';
import { asNumber } from '../replies';
import type { Trials } from '../trials';
import { isSameCurrent, isSameVoltage, type SupplyChannel } from './supply-channel';
import { SOURCE_V, type SupplyCommand } from './supply-model';

/** Tries every query of a supply, on a channel that has been entered. */
export async function tryQueries(trials: Trials<SupplyCommand>, { model }: SupplyChannel): Promise<void> {
  if (model.couplingChannels?.length !== 0) {
    for (const name of COUPLING_QUERIES) await trials.query(name, model.asCoupling);
  }
  await trials.query('getState', model.asState);
  await trials.query('getRange', model.asRange);
  await trials.query('getVoltage', asNumber);
  await trials.query('getCurrentLimit', model.asCurrentLimit);
  await trials.query('measureVoltage', asNumber);
}

/** Tries the settings of a channel that is off. Each gets two values, which shows up one that is ignored. */
export async function trySettings(
  trials: Trials<SupplyCommand>,
  channel: SupplyChannel,
  limitA: number,
): Promise<void> {
  await trials.setting('off', 'getState', channel.model.asState, [{ expect: (on) => !on }]);
  await trials.command('setRange');
  await trials.setting(
    'setCurrentLimit',
    'getCurrentLimit',
    channel.model.asCurrentLimit,
    [limitA + 0.01, limitA].map((eachA) => ({
      send: channel.format('current', Number(eachA.toFixed(4))),
      expect: (reportedA) => isSameCurrent(reportedA, eachA),
    })),
  );
  await trials.setting(
    'setVoltage',
    'getVoltage',
    asNumber,
    [SOURCE_V - 1, SOURCE_V].map((eachV) => ({
      send: channel.format('voltage', eachV),
      expect: (reportedV) => isSameVoltage(reportedV, eachV),
    })),
  );
}

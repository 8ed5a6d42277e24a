import type { SupplyChannelListing, SupplySurvey } from '../../src-shared/api/bench';
import type { SwitchSetup } from '../../src-shared/setup/instrument-setup';
import { switchFromProfile } from '../instruments/profiles';
import { SWITCH_DRIVERS } from '../instruments/registry';
import type { SourceSwitch } from '../instruments/roles';
import { ChannelInUse } from '../instruments/switches/channel-in-use';
import { SOURCE_V } from '../instruments/switches/supply-model';
import type { Connections } from './connections';

type Finding = Pick<SupplyChannelListing, 'usable' | 'state'>;

/** Identifies a switch and looks at each of its channels, without switching or setting any. */
export async function surveySupply(
  connections: Connections,
  options: SwitchSetup & { address: string },
  signal: AbortSignal,
): Promise<SupplySurvey> {
  const fromProfile = options.profile && switchFromProfile(options.profile);
  const { driver, link, record } = await connections.identify(options, SWITCH_DRIVERS, 'switch', fromProfile);
  const channels: SupplyChannelListing[] = [];
  for (const [index, maxV] of (driver.channelMaxV?.(record.identity) ?? []).entries()) {
    const channel = index + 1;
    const finding =
      maxV < SOURCE_V
        ? { usable: false, state: `cannot reach ${SOURCE_V} V` }
        : await lookAt(driver.create({ link, identity: record.identity, options: { ...options, channel } }), signal);
    channels.push({ channel, maxV, ...finding });
  }
  return { ...record, channels };
}

async function lookAt(channel: SourceSwitch, signal: AbortSignal): Promise<Finding> {
  try {
    return { usable: true, state: (await channel.look?.(signal)) ? `is on at about ${SOURCE_V} V` : 'is off' };
  } catch (error) {
    if (error instanceof ChannelInUse) return { usable: false, state: error.finding };
    throw error;
  } finally {
    await channel.leave?.().catch(() => undefined);
  }
}

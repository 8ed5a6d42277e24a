import type { AppResponses } from '../../../src-shared/api/app';
import { reported } from '../../../src-shared/api/keeping';
import { DEMO_ADDRESS } from '../../../src-shared/setup/instrument-setup';
import { damageLeftOut } from '../../store/damage';
import type { Context, Handlers } from '../context';

export function appHandlers({ database, settings, bench, runner }: Context): Handlers<AppResponses> {
  return {
    'app.state': () => {
      const ownSetup = settings.get('setup');
      return {
        ...reported(damageLeftOut(database)),
        setup: settings.get('demoSetup') ?? ownSetup,
        ownSetup,
        bench: bench.state,
        activeRun: runner.activeRun,
      };
    },
    'setup.remember': ({ setup }) => {
      const isDemo = setup.receiver?.address === DEMO_ADDRESS;
      settings.set(isDemo ? { demoSetup: setup } : { setup, demoSetup: null });
      return null;
    },
  };
}

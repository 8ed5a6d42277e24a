import type { AppResponses } from '../../../src-shared/api/app';
import { DEMO_ADDRESS } from '../../../src-shared/setup/instrument-setup';
import type { Context, Handlers } from '../context';

export function appHandlers({ settings, bench, runner }: Context): Handlers<AppResponses> {
  return {
    'app.state': () => {
      const ownSetup = settings.get('setup');
      return {
        setup: settings.get('demoSetup') ?? ownSetup,
        ownSetup,
        bench: bench.state,
        activeRun: runner.activeRun,
      };
    },
    'setup.remember': ({ setup }) => {
      const isDemo = setup.receiver?.address === DEMO_ADDRESS;
      if (!isDemo) settings.set('setup', setup);
      settings.set('demoSetup', isDemo ? setup : null);
      return null;
    },
  };
}

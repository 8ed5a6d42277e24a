import type { SwitchSetup } from '../../src-shared/setup/instrument-setup';

/**
 * A switch that has an address but no channel yet. It stays out of the set-up, where no channel would mean channel 1,
 * so nothing can be switched until the user has chosen. It lapses when the set-up's switch is no longer `standIn`.
 */
export const switchDraft = new (class {
  held = $state.raw<{ typed: SwitchSetup; standIn: string }>();
})();

/** The calibration that the user has named for measuring and tuning. Without one, the set-up's own is used. */
export const calibrationPick = $state<{ id?: string }>({});

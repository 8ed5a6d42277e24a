/** Readings as `history.import` takes them, with the same power in each state at every frequency. */
export const readings = (frequenciesHz, powersDbm) =>
  frequenciesHz.flatMap((frequencyHz) =>
    Object.entries(powersDbm).map(([state, powerDbm]) => ({
      frequencyHz,
      state,
      powerDbm,
      integrationSeconds: null,
      elapsedSeconds: null,
      relativeError: null,
      overload: false,
    })),
  );

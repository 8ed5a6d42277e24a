/** The names of a result's noise figure. The plan chooses among them. */
export interface Figure {
  title: string;
  /** The title for a column or an axis. */
  short: string;
  /** The heading of the double-sideband figure, which a table puts beside it. Null without an image response. */
  dsbShort: string | null;
}

/** A figure's names with the receiver's own noise taken out, and with it left in. */
export type Figures = Record<'corrected' | 'uncorrected', Figure>;

const RECEIVER: Figure = { title: 'Receiver noise figure', short: 'Receiver NF', dsbShort: null };
export const RECEIVER_FIGURES: Figures = { corrected: RECEIVER, uncorrected: RECEIVER };

export const PLAIN_FIGURES: Figures = {
  corrected: { title: 'Noise figure', short: 'NF', dsbShort: null },
  uncorrected: { title: 'System noise figure', short: 'System NF', dsbShort: null },
};

/** For a converter with no image response. */
export const CONVERTER_FIGURES: Figures = {
  corrected: { title: 'SSB noise figure', short: 'SSB NF', dsbShort: null },
  uncorrected: { title: 'System SSB noise figure', short: 'System SSB NF', dsbShort: null },
};

/** For a converter whose image band is open, wholly or in part. */
export const MIXER_FIGURES: Figures = {
  corrected: { ...CONVERTER_FIGURES.corrected, dsbShort: 'DSB NF' },
  uncorrected: { ...CONVERTER_FIGURES.uncorrected, dsbShort: 'System DSB NF' },
};

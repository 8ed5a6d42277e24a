/** A ragged edge with a corner in every pixel is several times slower to fill. */
const COLUMN_PX = 3;

export interface Corner {
  xPx: number;
  yPx: number;
}

/** A band's edge with only its ends and the outermost corner in each narrow column, so that no doubt is hidden. */
export function outlineOf(corners: readonly Corner[], side: 'top' | 'bottom'): Corner[] {
  const outwards = side === 'top' ? -1 : 1;
  const columnOf = ({ xPx }: Corner): number => Math.floor(xPx / COLUMN_PX);
  const kept: Corner[] = [];
  corners.forEach((corner, index) => {
    const rival = kept.length > 1 && index < corners.length - 1 ? kept.at(-1) : undefined;
    if (!rival || columnOf(rival) !== columnOf(corner)) kept.push(corner);
    else if (outwards * (corner.yPx - rival.yPx) > 0) kept[kept.length - 1] = corner;
  });
  return kept;
}

export const MAX_PATH_M = 1e6;
export const MAX_TERRAIN_POINTS = 10_000;
export const MIN_ELEVATION_M = -500;
export const MAX_ELEVATION_M = 9000;

export interface TerrainPoint {
  distanceM: number;
  elevationM: number;
}

import geographiclib from 'geographiclib-geodesic';

interface Position {
  latitudeDeg: number;
  longitudeDeg: number;
}

/** The shortest way over the WGS 84 ellipsoid, and the true bearing of each end from the other. */
export function geodesicBetween(
  from: Position,
  to: Position,
): { distanceM: number; forwardDeg: number; backDeg: number } {
  const { WGS84 } = geographiclib.Geodesic;
  const {
    s12 = NaN,
    azi1 = NaN,
    azi2 = NaN,
  } = WGS84.Inverse(from.latitudeDeg, from.longitudeDeg, to.latitudeDeg, to.longitudeDeg);
  return { distanceM: s12, forwardDeg: (azi1 + 360) % 360, backDeg: (azi2 + 180) % 360 };
}

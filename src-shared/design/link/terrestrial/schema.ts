import { z } from 'zod';
import { quantity } from '../../../core/fields';
import { label } from '../../../setup/tables';
import { HATA_AREAS } from '../../radio/terrestrial/empirical';
import { MAX_PATH_M, MAX_TERRAIN_POINTS, MAX_ELEVATION_M, MIN_ELEVATION_M } from '../../../formats/terrain';
import { given } from '../../count-given';

export const PATH_MODELS = ['free-space', 'plane-earth', 'egli', 'hata', 'diffraction'] as const;
export const DIFFRACTION_METHODS = ['bullington', 'single-edge', 'multiple-edge', 'rounded-edge'] as const;
export const BUILDING_AREAS = ['city', 'residential'] as const;
export const FADINGS = ['log-normal', 'rayleigh'] as const;
export const POLARIZATIONS = ['vertical', 'horizontal'] as const;

const lossDb = quantity('decibels').min(0).max(200);
const antennaHeightM = quantity('length').min(0.1).max(20_000);

/** WGS 84. North and east are positive. */
const siteSchema = z.strictObject({
  name: label.optional(),
  latitudeDeg: quantity('latitude').min(-90).max(90),
  longitudeDeg: quantity('longitude').min(-180).max(180),
});

const terrainPointSchema = z.strictObject({
  distanceM: quantity('length').min(0).max(MAX_PATH_M),
  /** Of the ground above sea level, without the earth's bulge. */
  elevationM: quantity('length').min(MIN_ELEVATION_M).max(MAX_ELEVATION_M),
});

export const terrainSchema = z.strictObject({
  name: label.optional(),
  /** From the transmitter, at distance 0, to the receiver. */
  points: z
    .array(terrainPointSchema)
    .min(2)
    .max(MAX_TERRAIN_POINTS)
    .refine(([first]) => first?.distanceM === 0, 'the first point is the transmitter’s site, at distance 0')
    .refine(
      (points) => points.every((point, index) => point.distanceM > (points[index - 1]?.distanceM ?? -1)),
      'each distance must be greater than the one before',
    ),
});

const foliageSchema = z
  .strictObject({ depthM: quantity('length').min(0).max(10_000).optional(), lossDb: lossDb.optional() })
  .refine((foliage) => given(foliage.depthM, foliage.lossDb) === 1, 'give one of depthM or lossDb');

/** `area` estimates the loss from the buildings around an antenna. `lossDb` is a known loss, such as a wall's. */
const buildingSchema = z
  .strictObject({ area: z.enum(BUILDING_AREAS).optional(), lossDb: lossDb.optional() })
  .refine((building) => given(building.area, building.lossDb) === 1, 'give one of area or lossDb');

const reliabilitySchema = z
  .strictObject({
    percent: quantity('percent').min(50).max(99.9999),
    /** Log-normal if left out. */
    fading: z.enum(FADINGS).optional(),
    /** Of log-normal fading. 8 dB if left out. */
    sigmaDb: quantity('decibels').min(0).max(30).optional(),
  })
  .refine((each) => each.fading !== 'rayleigh' || each.sigmaDb === undefined, 'Rayleigh fading has no sigmaDb');

export const terrestrialSchema = z
  .strictObject({
    /** Or both sites. With neither, the terrain gives the distance. */
    distanceM: quantity('length').min(1).max(MAX_PATH_M).optional(),
    transmitterSite: siteSchema.optional(),
    receiverSite: siteSchema.optional(),
    /** Above the ground at each site. */
    transmitterHeightM: antennaHeightM,
    receiverHeightM: antennaHeightM,
    /** If left out: diffraction when there is a terrain, and free space when there is none. */
    model: z.enum(PATH_MODELS).optional(),
    /** Small city if left out. */
    hataArea: z.enum(HATA_AREAS).optional(),
    /** 4/3 if left out. */
    kFactor: quantity('number').min(0.2).max(1000).optional(),
    /** Level ground if left out. */
    terrain: terrainSchema.optional(),
    /** The part of the first Fresnel zone's radius to keep clear. 0.6 if left out. */
    clearanceFraction: quantity('fraction').min(0).max(3).optional(),
    /** Bullington if left out. */
    diffraction: z.enum(DIFFRACTION_METHODS).optional(),
    /** Of the main obstacle's top, for the rounded edge. */
    obstacleRadiusM: quantity('length').min(0).max(100_000).optional(),
    /** These two count in diffraction around the earth's curve only. Vertical, over land, if left out. */
    polarization: z.enum(POLARIZATIONS).optional(),
    overSea: z.boolean().optional(),
    /** Oxygen and water vapour, from 1 GHz up. True if left out. */
    gas: z.boolean().optional(),
    foliage: foliageSchema.optional(),
    building: buildingSchema.optional(),
    reliability: reliabilitySchema.optional(),
  })
  .refine((path) => given(path.transmitterSite) === given(path.receiverSite), 'give both sites, or neither')
  .refine((path) => given(path.distanceM, path.transmitterSite) < 2, 'give either distanceM or the two sites')
  .refine(
    (path) => given(path.distanceM, path.transmitterSite, path.terrain) > 0,
    'give distanceM, the two sites or a terrain',
  )
  .refine(
    (path) => path.diffraction !== 'rounded-edge' || path.obstacleRadiusM !== undefined,
    'a rounded edge needs obstacleRadiusM',
  );

export type Terrestrial = z.output<typeof terrestrialSchema>;
export type Terrain = z.output<typeof terrainSchema>;
export type PathModel = (typeof PATH_MODELS)[number];
export type DiffractionMethod = (typeof DIFFRACTION_METHODS)[number];

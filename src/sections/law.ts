import type { Material, Section } from '../model/properties';

/**
 * The one order of a section's strains, and of the forces that work on them: N, Vy, Vz, T, My, Mz.
 * Within an element they are taken about the section's principal axes.
 */
export const STRAIN = { stretch: 0, shearY: 1, shearZ: 2, torsion: 3, bendY: 4, bendZ: 5 } as const;
export const ALL_STRAINS: readonly number[] = Object.values(STRAIN);
/** Those of a rod that does not deform in shear. */
export const BERNOULLI_STRAINS: readonly number[] = [STRAIN.stretch, STRAIN.torsion, STRAIN.bendY, STRAIN.bendZ];
/** Those that a plane frame leaves, where z is the plane's normal. */
export const PLANE_STRAINS: readonly number[] = [STRAIN.stretch, STRAIN.shearY, STRAIN.bendZ];
/** The strain that each becomes when y and z change places. */
export const SWAPPED_STRAIN: readonly number[] = [0, 2, 1, 3, 5, 4];

/** How a section of a material resists each strain. All stiffness in the engine comes from here. */
export interface SectionLaw {
  /** The force for a unit of each `STRAIN`: EA, GAy, GAz, GJ, EIy, EIz. */
  stiffness: readonly number[];
  /** How far the principal axes are turned about x from the section axes, in radians. */
  principalAngle: number;
  EA: number;
  GJ: number;
  /** The bending stiffness about the weaker principal axis, and about the stronger. */
  weakEI: number;
  strongEI: number;
}

export function elasticLaw({ A, Ay, Az, J, Iy, Iz, principalAngle }: Section, { E, G }: Material): SectionLaw {
  const stiffness = [E * A, G * Ay, G * Az, G * J, E * Iy, E * Iz];
  const [EA, , , GJ, EIy, EIz] = stiffness;
  return { stiffness, principalAngle, EA, GJ, weakEI: Math.min(EIy, EIz), strongEI: Math.max(EIy, EIz) };
}

/**
 * One of six principal values, about axes that are turned from the principal ones: cos² of its own, and sin² of the
 * other axis's. That holds where the frame is kept in its plane. `alignment` is the cos².
 */
export function turnedValue(principal: readonly number[], k: number, alignment: number): number {
  const other = principal[SWAPPED_STRAIN[k]];
  return other + alignment * (principal[k] - other);
}

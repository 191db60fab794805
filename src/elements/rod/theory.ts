/** A rod's fields are the global displacement (0 to 2), the twist φ and the shear strains along y and z. */
export const FIELD = { twist: 3, shearY: 4, shearZ: 5, count: 6 } as const;
/** Its motion is the global displacement (0 to 2), then the rotation about its own axes. */
export const MOTION = { aboutX: 3, aboutY: 4, aboutZ: 5 } as const;

/** An operator has a row of coefficients for each output: on the six fields, on their d/ds and on their d²/ds². */
export const JET = { value: 0, slope: 6, second: 12, size: 18 } as const;

/** Sets, in the rows from `first`, the coefficients that are not always zero, for the sampled point at `at`. */
export type Operator = (point: Float64Array, at: number, rows: Float64Array, first: number) => void;

/** What tells one linear rod from another. All else is shared. */
export interface RodTheory {
  /** How many of the fields it uses. */
  fields: number;
  /** The `STRAIN` that each row of its strain operator gives, ascending. There is one for each field. */
  strains: readonly number[];
  strain: Operator;
  motion: Operator;
}

import { ALL_STRAINS, STRAIN } from '../../sections/law';
import { POINT } from '../../structure/patch-point';
import { bernoulli, curvatureAlong, setStrainRows } from './bernoulli';
import { FIELD, JET, MOTION, type RodTheory } from './theory';

const { value: VALUE, slope: SLOPE, size: ROW } = JET;
const { shearY: GAMMA_Y, shearZ: GAMMA_Z } = FIELD;

/**
 * The Timoshenko rod in hierarchic form: the Bernoulli rod, with the shear strain γ = γy y + γz z as a field of its
 * own, so that θ = φ t + t × (u' − γ). It cannot lock in shear, since γ = 0 is the Bernoulli rod exactly.
 */
export const timoshenko: RodTheory = {
  fields: 6,
  strains: ALL_STRAINS,

  strain(point, at, rows, first): void {
    setStrainRows(point, at, rows, first, first + STRAIN.torsion * ROW);
    const twistRate = point[at + POINT.twistRate];
    // κ gains (γz y − γy z)', where y' = τ z − (k·y) t and z' = −τ y − (k·z) t.
    rows[first + STRAIN.torsion * ROW + VALUE + GAMMA_Y] = curvatureAlong(point, at, POINT.z);
    rows[first + STRAIN.torsion * ROW + VALUE + GAMMA_Z] = -curvatureAlong(point, at, POINT.y);
    rows[first + STRAIN.bendY * ROW + SLOPE + GAMMA_Z] = 1;
    rows[first + STRAIN.bendY * ROW + VALUE + GAMMA_Y] = twistRate;
    rows[first + STRAIN.bendZ * ROW + SLOPE + GAMMA_Y] = -1;
    rows[first + STRAIN.bendZ * ROW + VALUE + GAMMA_Z] = twistRate;
    rows[first + STRAIN.shearY * ROW + VALUE + GAMMA_Y] = 1;
    rows[first + STRAIN.shearZ * ROW + VALUE + GAMMA_Z] = 1;
  },

  motion(point, at, rows, first): void {
    bernoulli.motion(point, at, rows, first);
    rows[first + MOTION.aboutY * ROW + VALUE + GAMMA_Z] = 1;
    rows[first + MOTION.aboutZ * ROW + VALUE + GAMMA_Y] = -1;
  },
};

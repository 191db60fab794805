import { BERNOULLI_STRAINS } from '../../sections/law';
import { POINT } from '../../structure/patch-point';
import { FIELD, JET, MOTION, type RodTheory } from './theory';

const { value: VALUE, slope: SLOPE, second: SECOND, size: ROW } = JET;

/** The part of the curvature vector k = t' that lies along the axis at `axis` of a sampled point. */
export function curvatureAlong(point: Float64Array, at: number, axis: number): number {
  const k = at + POINT.curvature;
  return point[k] * point[at + axis] + point[k + 1] * point[at + axis + 1] + point[k + 2] * point[at + axis + 2];
}

/** Sets the row of the stretch, and the three rows of the curvatures that start at `torsion`. */
export function setStrainRows(
  point: Float64Array,
  at: number,
  rows: Float64Array,
  stretch: number,
  torsion: number,
): void {
  const bendY = torsion + ROW;
  const bendZ = torsion + 2 * ROW;
  const ky = curvatureAlong(point, at, POINT.y);
  const kz = curvatureAlong(point, at, POINT.z);
  for (let c = 0; c < 3; c++) {
    const t = point[at + POINT.tangent + c];
    const y = point[at + POINT.y + c];
    const z = point[at + POINT.z + c];
    // ε = t·u'
    rows[stretch + SLOPE + c] = t;
    // κx = φ' + (t × k)·u'
    rows[torsion + SLOPE + c] = ky * z - kz * y;
    // κy = −z·u'' + (k·z) ε + (k·y) φ
    rows[bendY + SECOND + c] = -z;
    rows[bendY + SLOPE + c] = kz * t;
    // κz = y·u'' − (k·y) ε + (k·z) φ
    rows[bendZ + SECOND + c] = y;
    rows[bendZ + SLOPE + c] = -ky * t;
  }
  rows[torsion + SLOPE + FIELD.twist] = 1;
  rows[bendY + VALUE + FIELD.twist] = ky;
  rows[bendZ + VALUE + FIELD.twist] = kz;
}

/** The rotation-free Bernoulli-Euler rod, after Greco and Cuomo (2014): θ = φ t + t × u', and κ = θ'. */
export const bernoulli: RodTheory = {
  fields: 4,
  strains: BERNOULLI_STRAINS,

  strain: (point, at, rows, first) => setStrainRows(point, at, rows, first, first + ROW),

  motion(point, at, rows, first): void {
    for (let c = 0; c < 3; c++) {
      rows[first + c * ROW + VALUE + c] = 1;
      // θy = −z·u' and θz = y·u'
      rows[first + MOTION.aboutY * ROW + SLOPE + c] = -point[at + POINT.z + c];
      rows[first + MOTION.aboutZ * ROW + SLOPE + c] = point[at + POINT.y + c];
    }
    rows[first + MOTION.aboutX * ROW + VALUE + FIELD.twist] = 1;
  },
};

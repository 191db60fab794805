import { addGram, rowBuffer } from '../../linalg/packed';
import { ALL_STRAINS, STRAIN } from '../../sections/law';
import { motionRows, rowsOf } from './operator';
import type { Rod } from './rod';
import { SAMPLE } from './sample';
import { MOTION } from './theory';

/** The section forces work on these rows at each point: the three rotations, the curvatures, and any shear strains. */
const [THETA_X, THETA_Y, THETA_Z, KAPPA_X, KAPPA_Y, KAPPA_Z, GAMMA_Y, GAMMA_Z] = [0, 1, 2, 3, 4, 5, 6, 7];
export const rowOfStrain = (strain: number): number => (strain < STRAIN.torsion ? strain + 5 : strain);
const strainOfRow = (row: number): number => (row < GAMMA_Y ? row : row - 5);
export const rowsPerPoint = ({ theory }: Rod): number => 2 + theory.fields;

const [N, VY, VZ, T, MY, MZ] = ALL_STRAINS;
const term = (factor: number, force: number, a: number, b: number): Term => ({ factor, force, a, b });

/** factor × section force × row a × row b, with a ≤ b. */
interface Term {
  factor: number;
  force: number;
  a: number;
  b: number;
}

/**
 * Twice the work of the section forces on the second-order part of the strains, as products of two small quantities.
 * With θ the rotation vector, which members at any angle share at a joint, Rᵀx' gains ½ θ × (θ × t) − θ × u' and the
 * curvature gains −½ θ × θ'. N works on the slope of the axis, shear included, which gives Engesser's column load.
 */
const SECOND_ORDER_WORK = [
  // N [(θy − γz)² + (θz + γy)²]
  term(1, N, THETA_Y, THETA_Y),
  term(-2, N, THETA_Y, GAMMA_Z),
  term(1, N, GAMMA_Z, GAMMA_Z),
  term(1, N, THETA_Z, THETA_Z),
  term(2, N, THETA_Z, GAMMA_Y),
  term(1, N, GAMMA_Y, GAMMA_Y),
  // −θx [Vy (θy − 2 γz) + Vz (θz + 2 γy)]
  term(-1, VY, THETA_X, THETA_Y),
  term(2, VY, THETA_X, GAMMA_Z),
  term(-1, VZ, THETA_X, THETA_Z),
  term(-2, VZ, THETA_X, GAMMA_Y),
  // −M·(θ × κ)
  term(-1, T, THETA_Y, KAPPA_Z),
  term(1, T, THETA_Z, KAPPA_Y),
  term(-1, MY, THETA_Z, KAPPA_X),
  term(1, MY, THETA_X, KAPPA_Z),
  term(-1, MZ, THETA_X, KAPPA_Y),
  term(1, MZ, THETA_Y, KAPPA_X),
];

/** What each of `width` unknowns gives the `rowsPerPoint` at each of a rod's Gauss points. */
export interface SecondOrderRows {
  rod: Rod;
  width: number;
  rows: Float64Array;
}

/** Adds to a packed matrix over all of a rod's unknowns the geometric stiffness of N to Mz at each Gauss point. */
export function addRodGeometric(rod: Rod, forces: Float64Array, out: Float64Array): void {
  const { basis, theory } = rod;
  const [n, count, points] = [rod.layout.size + 6, rowsPerPoint(rod), basis.points.length];
  const rows = new Float64Array(points * count * n);
  const strains = rowsOf(rod, theory.strain, theory.fields, n);
  for (let g = 0; g < points; g++) {
    for (let k = 1; k < theory.fields; k++) {
      const [from, to] = [(g * theory.fields + k) * n, (g * count + rowOfStrain(theory.strains[k])) * n];
      for (let i = 0; i < n - 6; i++) rows[to + i] = strains[from + i];
    }
  }
  const motions = motionRows(rod, 6);

  for (let g = 0; g < points; g++) {
    for (let i = 0; i < 3 * n; i++) rows[g * count * n + i] = motions[(6 * g + MOTION.aboutX) * n + i];
  }
  addGeometric({ rod, width: n, rows }, forces, out);
}

/** How far each force may differ from the one given, at load factors up to `ceiling`. */
export interface Spread {
  halfRanges: Float64Array;
  ceiling: number;
}

/** The part of a rod's stiffness that the bound on each product of a rotation and a strain may use up. */
const STIFFNESS_GIVEN_UP = 0.05;

/**
 * Adds the geometric stiffness of six forces at each Gauss point to a packed matrix. With a `spread`, it adds a lower
 * bound on that of any forces within it, by Young's inequality: 2ab ≥ −(w a² + b²/w) for any w > 0.
 */
export function addGeometric(
  { rod, width, rows }: SecondOrderRows,
  forces: Float64Array,
  out: Float64Array,
  spread?: Spread,
): void {
  const { samples } = rod;
  const count = rowsPerPoint(rod);
  const points = rod.basis.points.length;
  const products = rowBuffer(points * count, width).fill(0);
  for (let g = 0, first = 0; g < points; g++, first += count * width) {
    const halfLength = samples[g * SAMPLE.size + SAMPLE.rootLength] ** 2 / 2;
    for (let t = 0; t < SECOND_ORDER_WORK.length; t++) {
      const { factor, force, a, b } = SECOND_ORDER_WORK[t];
      if (b >= count) continue;
      const rowA = first + a * width;
      const rowB = first + b * width;
      addSymmetric(products, rows, rowA, rowB, width, halfLength * factor * forces[6 * g + force]);
      const range = spread ? Math.abs(factor) * spread.halfRanges[6 * g + force] : 0;
      if (range === 0) continue;
      const stiffness = a === b || b <= THETA_Z ? 0 : rod.kind.roots[strainOfRow(b)] ** 2;
      const w = stiffness ? (spread!.ceiling * range) / (2 * STIFFNESS_GIVEN_UP * stiffness) : 1;
      addSymmetric(products, rows, rowA, rowA, width, (-halfLength * range * w) / 2);
      addSymmetric(products, rows, rowB, rowB, width, (-halfLength * range) / (2 * w));
    }
  }
  addGram(products, rows, points * count, width, out);
}

function addSymmetric(out: Float64Array, rows: Float64Array, a: number, b: number, n: number, factor: number): void {
  if (factor === 0) return;
  for (let i = 0; i < n; i++) {
    out[a + i] += factor * rows[b + i];
    out[b + i] += factor * rows[a + i];
  }
}

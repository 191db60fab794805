import type { Patch } from '../../structure/frame';
import { POINT } from '../../structure/patch-point';
import type { NurbsCurve } from '../../nurbs/curve';
import { bezierDerivatives, DERIVATIVES } from '../../nurbs/evaluate';
import { basisAt, bezierOn } from './basis';
import { setAmplitudes } from './freedoms';
import { chainRule } from './operator';
import type { Rod } from './rod';
import { SAMPLE, sampleRod } from './sample';
import { FIELD, JET, MOTION, type RodTheory } from './theory';

/** A rod's unknowns in the form that is quick to evaluate. */
export interface RodMotion {
  rod: Rod;
  /** Six for each basis function: its amplitude in each field. */
  amplitudes: Float64Array;
  /** The translation and rotation of the start. */
  rigid: Float64Array;
}

export const emptyMotion = (rod: Rod): RodMotion => ({
  rod,
  amplitudes: new Float64Array(0),
  rigid: new Float64Array(6),
});

/** Fills `motion` from the rod's unknowns, rigid motion included, which start at `offset`. */
export function setMotion(motion: RodMotion, rod: Rod, unknowns: Float64Array, offset: number): RodMotion {
  const { layout, endShapes } = rod;
  const count = FIELD.count * rod.basis.size;
  if (motion.amplitudes.length < count) motion.amplitudes = new Float64Array(count);
  motion.rod = rod;
  setAmplitudes(layout, endShapes, unknowns, offset, motion.amplitudes);
  for (let c = 0; c < 6; c++) motion.rigid[c] = unknowns[offset + layout.size + c];
  return motion;
}

const sample = new Float64Array(SAMPLE.size);
const jet = new Float64Array(JET.second);
const chain = new Float64Array(6);
const operator = new Float64Array(6 * JET.size);
let operatorOf: RodTheory | undefined;

/** The displacement and rotation at ξ. */
export function motionAt(motion: RodMotion, patch: Patch, xi: number, out: Float64Array): void {
  sampleRod(patch, motion.rod.kind, xi, sample, 0);
  evaluate(motion, sample, 0, basisAt(motion.rod.basis, xi).table, 0, out);
}

const curve = new Float64Array(DERIVATIVES);
/** Where `bezierDerivatives` puts W. */
const WEIGHT = 9;

/** The displacement alone, which needs no section axes: the spline over the weight, and the rigid motion. */
export function displacementAt(
  { rod, amplitudes, rigid }: RodMotion,
  patch: Patch,
  xi: number,
  out: Float64Array,
): void {
  const { table } = basisAt(rod.basis, xi);
  let hx = 0,
    hy = 0,
    hz = 0;
  for (let f = 0; f < rod.basis.size; f++) {
    hx += table[f] * amplitudes[6 * f];
    hy += table[f] * amplitudes[6 * f + 1];
    hz += table[f] * amplitudes[6 * f + 2];
  }
  bezierDerivatives(patch, xi, curve);
  const perWeight = 1 / curve[WEIGHT];
  const x = curve[0] - patch.points[0];
  const y = curve[1] - patch.points[1];
  const z = curve[2] - patch.points[2];
  out[0] = rigid[0] + perWeight * hx + (rigid[4] * z - rigid[5] * y);
  out[1] = rigid[1] + perWeight * hy + (rigid[5] * x - rigid[3] * z);
  out[2] = rigid[2] + perWeight * hz + (rigid[3] * y - rigid[4] * x);
}

/** The displacement and rotation at Gauss point g. */
export function motionAtSample(motion: RodMotion, g: number, out: Float64Array): void {
  const { samples, basis } = motion.rod;
  evaluate(motion, samples, g * SAMPLE.size, basis.table, g * 3 * basis.size, out);
}

function evaluate(
  { rod, amplitudes, rigid }: RodMotion,
  point: Float64Array,
  at: number,
  table: Float64Array,
  first: number,
  out: Float64Array,
): void {
  const { size } = rod.basis;
  const { fields } = rod.theory;
  chainRule(point, at, chain, 0);
  for (let field = 0; field < fields; field++) {
    let value = 0;
    let slope = 0;
    for (let f = 0; f < size; f++) {
      const amplitude = amplitudes[6 * f + field];
      value += amplitude * table[first + f];
      slope += amplitude * table[first + size + f];
    }
    jet[JET.value + field] = chain[0] * value;
    jet[JET.slope + field] = chain[1] * value + chain[2] * slope;
  }
  if (operatorOf !== rod.theory) operator.fill(0);
  (operatorOf = rod.theory).motion(point, at, operator, 0);
  for (let c = 0; c < 3; c++) {
    out[c] = rigid[c] + jet[c];
    out[3 + c] = rigid[3 + c];
  }
  for (let k = MOTION.aboutX, axis = at + POINT.tangent; k <= MOTION.aboutZ; k++, axis += 3) {
    const row = k * JET.size;
    let angle = 0;
    for (let i = 0; i < fields; i++)
      angle += operator[row + i] * jet[i] + operator[row + JET.slope + i] * jet[JET.slope + i];
    for (let c = 0; c < 3; c++) out[3 + c] += angle * point[axis + c];
  }
  const x = at + POINT.position;
  out[0] += rigid[4] * point[x + 2] - rigid[5] * point[x + 1];
  out[1] += rigid[5] * point[x] - rigid[3] * point[x + 2];
  out[2] += rigid[3] * point[x + 1] - rigid[4] * point[x];
}

const control = new Float64Array(7);

/** Sets `control` to control point i of the patch on the rod's basis, from its start; its weight; and its displacement. */
function findControl({ rod: { basis }, amplitudes, rigid }: RodMotion, { degree, points }: Patch, i: number): void {
  const shares = bezierOn(basis, degree);
  let x = 0,
    y = 0,
    z = 0,
    weight = 0;
  for (let j = 0; j <= degree; j++) {
    const share = shares[i * (degree + 1) + j] * points[4 * j + 3];
    x += share * (points[4 * j] - points[0]);
    y += share * (points[4 * j + 1] - points[1]);
    z += share * (points[4 * j + 2] - points[2]);
    weight += share;
  }
  let hx = 0,
    hy = 0,
    hz = 0;
  for (let f = 0; f < basis.size; f++) {
    const coefficient = basis.coefficients[f][i];
    hx += coefficient * amplitudes[6 * f];
    hy += coefficient * amplitudes[6 * f + 1];
    hz += coefficient * amplitudes[6 * f + 2];
  }
  const perWeight = 1 / weight;
  control[0] = x * perWeight;
  control[1] = y * perWeight;
  control[2] = z * perWeight;
  control[3] = weight;
  control[4] = rigid[0] + (hx + rigid[4] * z - rigid[5] * y) * perWeight;
  control[5] = rigid[1] + (hy + rigid[5] * x - rigid[3] * z) * perWeight;
  control[6] = rigid[2] + (hz + rigid[3] * y - rigid[4] * x) * perWeight;
}

/** The displacement is a NURBS with the patch's own weights, so no point moves further than a control point does. */
export function motionBound(motion: RodMotion, patch: Patch): number {
  let most = 0;
  for (let i = 0; i < motion.rod.basis.size; i++) {
    findControl(motion, patch, i);
    most = Math.max(most, control[4] * control[4] + control[5] * control[5] + control[6] * control[6]);
  }
  return Math.sqrt(most);
}

/** The deformed patch is a NURBS too, exactly. */
export function deformedPatch(motion: RodMotion, patch: Patch, scale: number): NurbsCurve {
  const { degree, knots, size } = motion.rod.basis;
  const points = new Float64Array(4 * size);
  for (let i = 0; i < size; i++) {
    findControl(motion, patch, i);
    for (let c = 0; c < 3; c++) points[4 * i + c] = patch.points[c] + control[c] + scale * control[4 + c];
    points[4 * i + 3] = control[3];
  }
  return { degree, knots: knots.slice(), points };
}

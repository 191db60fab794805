import type { NurbsCurve } from '../../nurbs/curve';
import { bezierDerivatives, DERIVATIVES } from '../../nurbs/evaluate';
import type { Patch } from '../../structure/frame';
import { POINT } from '../../structure/patch-point';
import { basisAt, bezierOn } from './basis';
import { setAmplitudes } from './freedoms';
import { chainRule } from './operator';
import type { Rod } from './rod';
import { SAMPLE, sampleRod } from './sample';
import { FIELD, JET, MOTION } from './theory';

/** Where `bezierDerivatives` puts W. */
const WEIGHT = 9;

/** The motion of one rod at a time, in the form that is quick to evaluate. */
export class RodMotion {
  rod!: Rod;
  /** Six for each basis function: its amplitude in each field. */
  amplitudes = new Float64Array(0);
  /** The translation and rotation of the start. */
  private readonly rigid = new Float64Array(6);
  private readonly sample = new Float64Array(SAMPLE.size);
  private readonly curve = new Float64Array(DERIVATIVES);
  private readonly jet = new Float64Array(JET.second);
  private readonly chain = new Float64Array(6);
  private readonly operator = new Float64Array(6 * JET.size);
  /** A control point, from the patch's start; its weight; and its displacement. */
  private readonly control = new Float64Array(7);

  /** Takes a rod's unknowns, rigid motion included, which start at `offset`. */
  set(rod: Rod, unknowns: Float64Array, offset: number): this {
    const count = FIELD.count * rod.basis.size;
    if (this.amplitudes.length < count) this.amplitudes = new Float64Array(count);
    // A theory sets only its own coefficients of the operator.
    if (rod.theory !== this.rod?.theory) this.operator.fill(0);
    this.rod = rod;
    setAmplitudes(rod, unknowns, offset, this.amplitudes);
    for (let c = 0; c < 6; c++) this.rigid[c] = unknowns[offset + rod.layout.size + c];
    return this;
  }

  /** The displacement and rotation at ξ. */
  at(patch: Patch, xi: number, out: Float64Array): void {
    sampleRod(patch, this.rod.kind, xi, this.sample, 0);
    this.evaluate(this.sample, 0, basisAt(this.rod.basis, xi).table, 0, out);
  }

  /** The displacement and rotation at Gauss point g. */
  atSample(g: number, out: Float64Array): void {
    const { samples, basis } = this.rod;
    this.evaluate(samples, g * SAMPLE.size, basis.table, g * 3 * basis.size, out);
  }

  /** The displacement alone, which needs no section axes: the spline over the weight, and the rigid motion. */
  displacementAt(patch: Patch, xi: number, out: Float64Array): void {
    const { rod, amplitudes, rigid, curve } = this;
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

  /** The displacement is a NURBS with the patch's own weights, so no point moves further than a control point does. */
  bound(patch: Patch): number {
    const { control } = this;
    let most = 0;
    for (let i = 0; i < this.rod.basis.size; i++) {
      this.findControl(patch, i);
      most = Math.max(most, control[4] * control[4] + control[5] * control[5] + control[6] * control[6]);
    }
    return Math.sqrt(most);
  }

  /** The deformed patch is a NURBS too, exactly. */
  deformed(patch: Patch, scale: number): NurbsCurve {
    const { control } = this;
    const { degree, knots, size } = this.rod.basis;
    const points = new Float64Array(4 * size);
    for (let i = 0; i < size; i++) {
      this.findControl(patch, i);
      for (let c = 0; c < 3; c++) points[4 * i + c] = patch.points[c] + control[c] + scale * control[4 + c];
      points[4 * i + 3] = control[3];
    }
    return { degree, knots: knots.slice(), points };
  }

  private evaluate(point: Float64Array, at: number, table: Float64Array, first: number, out: Float64Array): void {
    const { rod, amplitudes, rigid, chain, jet, operator } = this;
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
    rod.theory.motion(point, at, operator, 0);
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

  /** Sets `control` to control point i of the patch on the rod's basis. */
  private findControl({ degree, points }: Patch, i: number): void {
    const { amplitudes, rigid, control } = this;
    const { basis } = this.rod;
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
}

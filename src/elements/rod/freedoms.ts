import type { Columns } from '../../linalg/operator-rows';
import { POINT } from '../../structure/patch-point';
import { END_FUNCTIONS, type Basis } from './basis';
import { FIELD } from './theory';

/**
 * A rod's unknowns, in order: its inner ones; six for the motion of its end relative to its start; and, where a
 * vector has room for them, six for the rigid motion of its start. Rigid motion thus strains nothing, exactly.
 *
 * Most are `plain`: the amplitude of one basis function in one field. The others, the relative motion among them,
 * each set values and slopes at one end.
 */
export interface RodLayout extends Columns {
  /** The shear fields in use. */
  shears: number[];
  /** All but the rigid motion. */
  size: number;
  inner: number;
}

/** Each unknown at an end has amplitudes for that end's two functions, in six fields. */
export const END_SHAPE = 2 * FIELD.count;

const layouts = new Map<number, RodLayout>();

export function layoutFor(basis: Basis, fieldCount: number, planeNormal: number | undefined): RodLayout {
  const key = (basis.size * 8 + fieldCount) * 4 + (planeNormal ?? 3);
  let layout = layouts.get(key);
  if (!layout) layouts.set(key, (layout = layOut(basis.size, fieldCount, planeNormal)));
  return layout;
}

function layOut(functions: number, fieldCount: number, planeNormal: number | undefined): RodLayout {
  // In a plane frame the rod's z is the normal, so neither twist nor shear along z occurs.
  const unused = planeNormal === undefined ? [] : [planeNormal, FIELD.twist, FIELD.shearZ];
  const fields = [0, 1, 2, 3, 4, 5].filter((field) => field < fieldCount && !unused.includes(field));
  const plain: number[] = [];
  for (let f = 0; f < functions; f++) {
    const isSlope = f % 2 === 1;
    for (const field of fields) if (f >= END_FUNCTIONS || (isSlope && field >= FIELD.twist)) plain.push(6 * f + field);
  }
  const shears = fields.filter((field) => field >= FIELD.shearY);
  const atStart = 1 + shears.length;
  const inner = plain.length + 2 * atStart;
  const [atEnds, size] = [2 * atStart + 6, inner + 6];
  return { plain: Int32Array.from(plain), functions, fields: fieldCount, shears, atStart, atEnds, inner, size };
}

type Ends = { layout: RodLayout; endShapes: Float64Array };

/** Sets six amplitudes for each basis function, one in each field, from the unknowns that start at `at`. */
export function setAmplitudes(rod: Ends, unknowns: Float64Array, at: number, amplitudes: Float64Array): void {
  const { layout, endShapes } = rod;
  const { plain, functions, atStart, atEnds } = layout;
  for (let i = 0; i < FIELD.count * functions; i++) amplitudes[i] = 0;
  for (let i = 0; i < plain.length; i++) amplitudes[plain[i]] = unknowns[at + i];
  for (let i = 0; i < atEnds; i++) {
    const value = unknowns[at + plain.length + i];
    const end = i < atStart ? 0 : END_SHAPE;
    for (let j = 0; j < END_SHAPE; j++) amplitudes[end + j] += value * endShapes[i * END_SHAPE + j];
  }
}

/** The transpose of `setAmplitudes`: from the work on each amplitude, it adds that on each unknown. */
export function addAmplitudeWork({ layout, endShapes }: Ends, work: Float64Array, out: Float64Array): void {
  const { plain, atStart, atEnds } = layout;
  for (let i = 0; i < plain.length; i++) out[i] += work[plain[i]];
  for (let i = 0; i < atEnds; i++) {
    const end = i < atStart ? 0 : END_SHAPE;
    let sum = 0;
    for (let j = 0; j < END_SHAPE; j++) sum += work[end + j] * endShapes[i * END_SHAPE + j];
    out[plain.length + i] += sum;
  }
}

/** Adds the amplitudes of the unknowns at one end, from the point sampled there, and returns the next offset. */
export function shapeEnd(
  layout: RodLayout,
  point: Float64Array,
  isEnd: boolean,
  out: Float64Array,
  first: number,
): number {
  let at = first;
  // Stretch, u' = t, and shear, u' = γ, leave the section unturned. So they are the patch's own and not the joint's.
  for (let c = 0; c < 3; c++) addSlope(point, point[POINT.tangent + c], out, at + c);
  at += END_SHAPE;
  for (const field of layout.shears) {
    addValue(point, 1, out, at + field);
    for (let c = 0; c < 3; c++) addSlope(point, point[(field === FIELD.shearY ? POINT.y : POINT.z) + c], out, at + c);
    at += END_SHAPE;
  }
  if (!isEnd) return at;
  for (let c = 0; c < 3; c++, at += END_SHAPE) addValue(point, 1, out, at + c);
  // A rotation θ gives φ = θ·t and u' = θ × t.
  for (let c = 0; c < 3; c++, at += END_SHAPE) {
    addValue(point, point[POINT.tangent + c], out, at + FIELD.twist);
    addSlope(point, -point[POINT.tangent + ((c + 2) % 3)], out, at + ((c + 1) % 3));
    addSlope(point, point[POINT.tangent + ((c + 1) % 3)], out, at + ((c + 2) % 3));
  }
  return at;
}

/** A field is h/W, so its value v and its slope v' take the amplitudes W v and W J v' + W_ξ v. */
function addValue(point: Float64Array, value: number, out: Float64Array, field: number): void {
  out[field] += point[POINT.weight] * value;
  out[field + FIELD.count] += point[POINT.weight + 1] * value;
}

function addSlope(point: Float64Array, slope: number, out: Float64Array, field: number): void {
  out[field + FIELD.count] += point[POINT.weight] * point[POINT.speed] * slope;
}

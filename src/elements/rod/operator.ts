import { operatorRows, RECORD } from '../../linalg/operator-rows';
import { Scratch } from '../../linalg/scratch';
import { ALL_STRAINS } from '../../sections/law';
import { POINT } from '../../structure/patch-point';
import type { Rod } from './rod';
import { rootAbout, SAMPLE } from './sample';
import type { Operator } from './theory';

/**
 * A field is f = h/W: a spline h over the curve's own weight function. This writes the lower triangle that turns
 * h, h_ξ and h_ξξ into f, f' and f'': the quotient rule, then f' = f_ξ/J and f'' = (f_ξξ − f' J_ξ)/J².
 */
export function chainRule(point: Float64Array, at: number, out: Float64Array, to: number): void {
  const perSpeed = 1 / point[at + POINT.speed];
  const perWeight = 1 / point[at + POINT.weight];
  const dW = point[at + POINT.weight + 1] * perWeight;
  const ddW = point[at + POINT.weight + 2] * perWeight;
  const stretching = point[at + POINT.speedRate] * perSpeed;
  const second = perWeight * perSpeed * perSpeed;
  out[to] = perWeight;
  out[to + 1] = -dW * perWeight * perSpeed;
  out[to + 2] = perWeight * perSpeed;
  out[to + 3] = (2 * dW * dW - ddW + dW * stretching) * second;
  out[to + 4] = (-2 * dW - stretching) * second;
  out[to + 5] = second;
}

/** An operator always sets the same coefficients, so with records of its own the others need zeroing only once. */
const records = new Map<Operator, { scratch: Scratch; zeroed: number }>();

function roomFor(operator: Operator, points: number): Float64Array {
  let own = records.get(operator);
  if (!own) records.set(operator, (own = { scratch: new Scratch(), zeroed: 0 }));
  const view = own.scratch.take(points * RECORD.size);
  if (points > own.zeroed) view.fill(0);
  own.zeroed = Math.max(own.zeroed, points);
  return view;
}

/** A rod's Gauss points, or any others that are sampled and tabulated in the same way. */
export interface Points {
  samples: Float64Array;
  table: Float64Array;
}

const scaleOf = (samples: Float64Array, at: number, roots: readonly number[] | undefined, k: number): number =>
  roots ? samples[at + SAMPLE.rootLength] * rootAbout(samples, at, roots, k) : 1;

/**
 * An operator's first rows at each point, until it is next asked for. With `roots`, each is scaled by its component's, so
 * that the sum of their squares is the weighted integral.
 */
export function recordsOf(
  samples: Float64Array,
  operator: Operator,
  components: readonly number[],
  roots?: readonly number[],
): Float64Array {
  const points = samples.length / SAMPLE.size;
  const all = roomFor(operator, points);
  for (let g = 0; g < points; g++) {
    const at = g * SAMPLE.size;
    const record = g * RECORD.size;
    chainRule(samples, at, all, record + RECORD.chain);
    operator(samples, at, all, record + RECORD.operator);
    for (let row = 0; row < components.length; row++) {
      all[record + RECORD.scales + row] = scaleOf(samples, at, roots, components[row]);
    }
  }
  return all;
}

/** What each unknown gives each of those rows, point by point, in the `rowBuffer`. */
export function rowsOf(
  rod: Rod,
  operator: Operator,
  count: number,
  stride: number,
  roots?: readonly number[],
  { samples, table }: Points = rod,
): Float64Array {
  const records = recordsOf(samples, operator, ALL_STRAINS.slice(0, count), roots);
  return operatorRows(records, count, table, rod.layout, rod.endShapes, stride);
}

/** `rowsOf` a rod's motion, with six more columns for its rigid motion d: u = dᵤ + dθ × x, and θ = dθ. */
export function motionRows(rod: Rod, count: number, roots?: readonly number[], points: Points = rod): Float64Array {
  const { samples } = points;
  const stride = rod.layout.size + 6;
  const rows = rowsOf(rod, rod.theory.motion, count, stride, roots, points);
  for (let at = 0, rigid = stride - 6; at < samples.length; at += SAMPLE.size) {
    for (let k = 0; k < count; k++, rigid += stride) {
      const scale = scaleOf(samples, at, roots, k);
      for (let c = 0; c < 3; c++) {
        rows[rigid + c] = c === k ? scale : 0;
        rows[rigid + 3 + c] = k < 3 ? 0 : scale * samples[at + POINT.tangent + 3 * (k - 3) + c];
      }
      if (k >= 3) continue;
      rows[rigid + 3 + ((k + 1) % 3)] = scale * samples[at + POINT.position + ((k + 2) % 3)];
      rows[rigid + 3 + ((k + 2) % 3)] = -scale * samples[at + POINT.position + ((k + 1) % 3)];
    }
  }
  return rows;
}

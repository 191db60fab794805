import type { DrawnCurve } from '../../../src/model/drawing';
import { controlPoint, pointCount, type NurbsCurve } from '../../../src/nurbs/curve';
import { curvePoint } from '../../../src/nurbs/evaluate';
import { add, lerp, subtract, vectorAt, type Vec3 } from '../../../src/nurbs/vector';
import type { Samples } from '../../../src/results/figures/samples';
import type { Layout } from '../../contract/findings';

/** Curves as polylines: what is drawn, and what is picked. */
export interface Wires {
  origin: Vec3;
  ids: string[];
  /** Wire w has the points from `starts[w]` up to `starts[w + 1]`. */
  starts: Int32Array;
  positions: Float64Array;
  /** For members, each point's fraction of the length. */
  s?: Float64Array;
}

const POINT_BUDGET = 100_000;

/** Curves that are not (or not yet) members. */
export function curveWires(curves: DrawnCurve[]): Wires {
  const origin = curves.length > 0 ? controlPoint(curves[0].curve, 0) : ([0, 0, 0] as Vec3);
  const spans = curves.reduce((sum, { curve }) => sum + pointCount(curve) - curve.degree, 0);
  const perSpan = Math.max(2, Math.min(16, Math.floor(POINT_BUDGET / spans)));
  const starts = new Int32Array(curves.length + 1);
  const positions: number[] = [];
  curves.forEach(({ curve }, w) => {
    for (const t of parametersOf(curve, perSpan)) positions.push(...subtract(curvePoint(curve, t), origin));
    starts[w + 1] = positions.length / 3;
  });
  return { origin, ids: curves.map(({ id }) => id), starts, positions: Float64Array.from(positions) };
}

function parametersOf({ knots, degree }: NurbsCurve, perSpan: number): number[] {
  const steps = degree === 1 ? 1 : perSpan;
  const parameters = [knots[0]];
  for (let k = 1; k < knots.length; k++) {
    const width = knots[k] - knots[k - 1];
    for (let step = steps - 1; width > 0 && step >= 0; step--) parameters.push(knots[k] - (width * step) / steps);
  }
  return parameters;
}

/** `samples` may be posed. */
export function memberWires({ frame }: Layout, { patchStart, positions, s, count }: Samples): Wires {
  const starts = Int32Array.from([...frame.members.map(({ firstPatch }) => patchStart[firstPatch]), count]);
  return { origin: frame.origin, ids: frame.members.map(({ id }) => id), starts, positions, s };
}

export const worldPoint = ({ origin, positions }: Wires, i: number): Vec3 => add(origin, vectorAt(positions, 3 * i));

/** The world point at a fraction of a member's length. */
export function pointAlong(wires: Wires, wire: number, fraction: number): Vec3 {
  const s = wires.s!;
  let [low, high] = [wires.starts[wire], wires.starts[wire + 1] - 1];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (s[middle] <= fraction) low = middle;
    else high = middle;
  }
  return lerp(worldPoint(wires, low), worldPoint(wires, high), (fraction - s[low]) / (s[high] - s[low] || 1));
}

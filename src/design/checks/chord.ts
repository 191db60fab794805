import { ALL_AXES, type LineLayout } from './layout';
import { offsetOf, type MovedLine, type CheckedSpan } from './spans';

/**
 * Writes the control values of deflection over span between two offsets, and returns the span. Deflection is the
 * displacement less that of the chord between the span's ends (for a cantilever, less that of its root and the turn of
 * its base), and square to the chord.
 */
export function deflectionsOf(
  moved: MovedLine,
  { first, last, cantilever }: CheckedSpan,
  kinked: LineLayout['kinked'],
  start: number,
  end: number,
  out: Float64Array,
): number {
  const { distances, positions: x, displacements: u } = moved;
  const a = offsetOf(moved, first);
  const b = offsetOf(moved, last);
  const chord = Math.sqrt((x[b] - x[a]) ** 2 + (x[b + 1] - x[a + 1]) ** 2 + (x[b + 2] - x[a + 2]) ** 2);
  const length = kinked ? chord : distances[last] - distances[first];
  // Bent past a semicircle, a line's chord says little: take that of a semicircle, and count every direction.
  const span = (cantilever ? 2 : 1) * Math.max(chord, (2 / Math.PI) * length);
  // A curved cantilever can drop along its chord as well, unless it is one in some directions only.
  const perChord = chord > length * (cantilever?.axes === ALL_AXES ? 0.99 : 0.6) ? 1 / chord : 0;
  const ex = perChord * (x[b] - x[a]);
  const ey = perChord * (x[b + 1] - x[a + 1]);
  const ez = perChord * (x[b + 2] - x[a + 2]);
  const perSpan = 1 / span;
  // The level direction square to the chord, where that is left out.
  const perPlan = kinked && !kinked.sideways && (ex || ey) ? 1 / Math.sqrt(ex * ex + ey * ey) : 0;
  const [nx, ny] = [-ey * perPlan, ex * perPlan];
  const root = cantilever?.root === last ? b : a;
  for (let o = start; o < end; o += 3) {
    const rx = x[o] - x[root];
    const ry = x[o + 1] - x[root + 1];
    const rz = x[o + 2] - x[root + 2];
    let dx = u[o] - u[root];
    let dy = u[o + 1] - u[root + 1];
    let dz = u[o + 2] - u[root + 2];
    if (cantilever) {
      const { axes, turn } = cantilever;
      dx = axes & 1 ? dx - (turn[1] * rz - turn[2] * ry) : 0;
      dy = axes & 2 ? dy - (turn[2] * rx - turn[0] * rz) : 0;
      dz = axes & 4 ? dz - (turn[0] * ry - turn[1] * rx) : 0;
    } else {
      const t = perChord ? perChord * (rx * ex + ry * ey + rz * ez) : 0.5;
      dx -= t * (u[b] - u[a]);
      dy -= t * (u[b + 1] - u[a + 1]);
      dz -= t * (u[b + 2] - u[a + 2]);
    }
    const axial = dx * ex + dy * ey + dz * ez;
    const aside = dx * nx + dy * ny;
    out[o] = perSpan * (dx - axial * ex - aside * nx);
    out[o + 1] = perSpan * (dy - axial * ey - aside * ny);
    out[o + 2] = perSpan * (dz - axial * ez);
  }
  return span;
}

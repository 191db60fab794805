import { greatest } from 'd3-array';
import type { Drawing, DrawnCurve } from '../model/drawing';
import type { Place } from '../model/schema/values';
import { controlPoint, endPoint, pointCount, startPoint, type NurbsCurve } from '../nurbs/curve';
import { distance, type Vec3 } from '../nurbs/vector';
import { groupBy } from './network/partition';
import { createMatcher } from './select';
import type { Survey } from './survey';

/** A joint or a free end. */
interface Vertex {
  at: Vec3;
  curves: DrawnCurve[];
}

const SUPPORT_LAYER = /support|bearing|(?<![a-z])(pins?|pinned|rollers?|fixed)(?![a-z])/i;
/** A layer with more points than this marks something else, and would be slow to match. */
const MOST_MARKS = 1000;
/** The share of a piece's height that still counts as its lowest level. */
const LOWEST_LEVEL = 0.02;

/** Where a frame is likely to be held: at points on a layer that says so, and each other piece at its lowest ends. */
export function guessSupports(drawing: Drawing, curves: DrawnCurve[], survey: Survey): Place[] {
  const pieces = verticesByPiece(curves, survey);
  const marks = markedVertices(drawing, pieces.flat());
  const marked = new Set([...marks.values()].flat());
  const feet = pieces.filter((vertices) => !vertices.some((vertex) => marked.has(vertex))).flatMap(feetOf);
  return [
    ...[...marks.keys()].map((layer) => ({ layer })),
    ...feet.map((vertex) => placeOf(vertex, drawing.tolerance)),
  ];
}

function verticesByPiece(curves: DrawnCurve[], { joints, freeEnds, pieces }: Survey): Vertex[][] {
  const byId = new Map(curves.map((curve) => [curve.id, curve]));
  const pieceOf = new Map(pieces.flatMap((piece, index) => piece.curves.map((id) => [id, index] as const)));
  const vertices = [...freeEnds.map(({ at, curve }) => ({ at, curves: [curve] })), ...joints].map(({ at, curves }) => ({
    at,
    curves: curves.map((id) => byId.get(id)!),
  }));
  const groups = groupBy(vertices, ({ curves }) => pieceOf.get(curves[0].id));
  return pieces.map((piece, index) => {
    // A closed curve that meets nothing has only its seam.
    const ring = byId.get(piece.curves[0])!;
    return groups.get(index) ?? [{ at: startPoint(ring.curve), curves: [ring] }];
  });
}

/** For each layer of supports whose points all lie at vertices: those vertices. */
function markedVertices({ points, tolerance }: Drawing, vertices: Vertex[]): Map<string, Vertex[]> {
  const matcher = createMatcher(points);
  const layers = new Set(
    points.filter(({ hidden, layer }) => !hidden && SUPPORT_LAYER.test(layer)).map(({ layer }) => layer),
  );
  const marks = new Map<string, Vertex[]>();
  for (const layer of [...layers].sort()) {
    const indices = matcher.match({ layer });
    if (indices.length > MOST_MARKS || [...marks.keys()].some((taken) => layer.startsWith(`${taken}::`))) continue;
    const found = indices.flatMap(
      (i) => vertices.find(({ at }) => distance(at, points[i].point) <= tolerance / 2) ?? [],
    );
    if (found.length === indices.length) marks.set(layer, found);
  }
  return marks;
}

const heightsOf = (curve: NurbsCurve): number[] =>
  Array.from({ length: pointCount(curve) }, (_, i) => controlPoint(curve, i)[2]);

const extreme = (vertices: Vertex[], measure: (at: Vec3) => number): Vertex =>
  greatest(vertices, ({ at }) => measure(at)) ?? vertices[0];

/** The lowest vertices. Of those along a level member, such as a truss's bottom chord, only the outermost are feet. */
function feetOf(vertices: Vertex[]): Vertex[] {
  const heights = [...new Set(vertices.flatMap(({ curves }) => curves))].flatMap(({ curve }) => heightsOf(curve));
  const bottom = extreme(vertices, (at) => -at[2]).at[2];
  const top = heights.reduce((a, b) => Math.max(a, b), bottom);
  const breadth = distance(vertices[0].at, extreme(vertices, (at) => distance(at, vertices[0].at)).at);
  const level = bottom + Math.max(LOWEST_LEVEL * (top - bottom), 1e-6 * breadth);
  const isLevel = ({ curve }: DrawnCurve): boolean => heightsOf(curve).every((z) => z <= level);

  const lowest = new Set(vertices.filter(({ at }) => at[2] <= level));
  const outermost = outermostOf([...lowest]);
  return vertices.filter((vertex) =>
    lowest.has(vertex)
      ? vertex.curves.length === 1 || outermost.has(vertex) || !vertex.curves.some(isLevel)
      : vertex.at[2] < (bottom + top) / 2 && isHangingEnd(vertex),
  );
}

/** The furthest in each of eight directions in plan, which are turned a little so that a straight row gives its ends. */
function outermostOf(vertices: Vertex[]): Set<Vertex> {
  const angles = Array.from({ length: 8 }, (_, i) => 0.1 + (i * Math.PI) / 4);
  return new Set(angles.map((angle) => extreme(vertices, ([x, y]) => x * Math.cos(angle) + y * Math.sin(angle))));
}

/** A free end that points downwards, as the upper springing of an arch on a slope does. */
function isHangingEnd({ at, curves }: Vertex): boolean {
  if (curves.length > 1) return false;
  const { curve } = curves[0];
  const atStart = distance(at, startPoint(curve)) < distance(at, endPoint(curve));
  const inward = controlPoint(curve, atStart ? 1 : pointCount(curve) - 2);
  return inward[2] - at[2] > 0.3 * distance(inward, at);
}

/** By a curve's end where there is one, so that it follows the curve when that is moved. */
function placeOf({ at, curves }: Vertex, tolerance: number): Place {
  for (const { id, curve } of curves) {
    const s = [startPoint(curve), endPoint(curve)].findIndex((end) => distance(end, at) <= tolerance);
    if (s >= 0) return { member: id, s };
  }
  return at;
}

import earcut from 'earcut';
import type { Section } from '../../model/properties';
import { sectionOutline } from '../../sections/outline';
import type { SectionPoint } from '../../sections/polygon';

/** A section's outline, ready to be swept. A vertex is four numbers: its y and z, then those of its normal. */
export interface Profile {
  /** The vertices round the sides. A sharp corner has two, one for each face. */
  ring: number[];
  /** Pairs of ring vertices, each with the material on its left. */
  edges: number[];
  /** The vertices of an end face, and its triangles, anticlockwise about x. */
  cap: number[];
  capTriangles: number[];
}

/** Faces that meet at less than this are shaded as one curved surface. */
const SMOOTH_COSINE = Math.cos(0.7);

export function profileOf(section: Section): Profile {
  const loops = sectionOutline(section);
  const profile: Profile = { ring: [], edges: [], cap: [], capTriangles: [] };
  for (const loop of loops) addLoop(profile, loop);
  const corners = loops.flat();
  const holeStarts = loops.slice(1).map((_, hole) => loops.slice(0, hole + 1).flat().length);
  profile.capTriangles = earcut(corners.flat(), holeStarts);
  profile.cap = corners.flatMap(([y, z]) => [y, z, 0, 0]);
  return profile;
}

function addLoop({ ring, edges }: Profile, loop: SectionPoint[]): void {
  const normals = loop.map((point, i) => outward(point, loop[(i + 1) % loop.length]));
  const addVertex = (point: SectionPoint, [y, z]: SectionPoint): number =>
    ring.push(...point, y / Math.hypot(y, z), z / Math.hypot(y, z)) / 4 - 1;
  const corners = loop.map((point, i) => {
    const [before, after] = [normals[(i + loop.length - 1) % loop.length], normals[i]];
    const cosine = (before[0] * after[0] + before[1] * after[1]) / Math.hypot(...before) / Math.hypot(...after);
    if (cosine < SMOOTH_COSINE) return { ending: addVertex(point, before), starting: addVertex(point, after) };
    const shared = addVertex(point, [before[0] + after[0], before[1] + after[1]]);
    return { ending: shared, starting: shared };
  });
  corners.forEach(({ starting }, i) => edges.push(starting, corners[(i + 1) % loop.length].ending));
}

/** As long as its edge, so that a flat face stays flat beside a small fillet. */
function outward(from: SectionPoint, to: SectionPoint): SectionPoint {
  return [to[1] - from[1], from[0] - to[0]];
}

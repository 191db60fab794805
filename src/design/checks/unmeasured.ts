import type { Frame } from '../../structure/frame';
import { vertexOf } from './lines';

/**
 * The members to which no limit on deflection can be applied: cables that carry loads across their length, or each
 * other. A stay or a hanger is not one of them, since its stretch shows in what it holds.
 */
export function unmeasuredMembers(frame: Frame): number[] {
  const { members, patches, supports, loadCases } = frame;
  if (!members.some(({ cable }) => cable)) return [];
  const isMeasured = new Uint8Array(frame.vertices.length);
  for (const { vertices } of supports) for (const vertex of vertices) isMeasured[vertex] = 1;
  const cablesAt = frame.vertices.map((): number[] => []);
  for (let end = 0; end < 2 * patches.length; end++) {
    const { member } = patches[end >> 1];
    if (members[member].cable) cablesAt[vertexOf(frame, end)].push(member);
    else isMeasured[vertexOf(frame, end)] = 1;
  }
  const loadedVertices = new Set(loadCases.flatMap(({ points }) => points.map(({ node }) => frame.vertexOf[node])));
  const unmeasured = new Set([
    ...loadCases.flatMap(({ lines }) => lines.flatMap((load) => load.members)),
    ...cablesAt
      .filter((cables, vertex) => !isMeasured[vertex] && (cables.length > 2 || loadedVertices.has(vertex)))
      .flat(),
  ]);
  return [...members.keys()].filter((member) => members[member].cable && unmeasured.has(member));
}

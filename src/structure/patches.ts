import { checkLimit } from '../messages/limits';
import { FREEDOMS } from '../model/schema/values';
import { endPoint, startPoint } from '../nurbs/curve';
import { trimBezier } from '../nurbs/knots';
import { levelWeights, linePiece } from '../nurbs/pieces';
import { add, distance, lerp, norm, subtract, type Axes, type Vec3 } from '../nurbs/vector';
import { orientMember } from './axes/orient';
import { axisAt, guideBetween, lengthBetween, type Stretch } from './axes/stretch';
import { addNode, addVertex, settingsOf, type Cut, type Draft } from './draft';
import { patchesOf, type Frame, type JointSide, type Patch } from './frame';
import { curveEndsAt } from './network/network';

interface Boundary extends Cut {
  side?: JointSide;
}

/** Places this near, as a share of the length that they are on, are one place. */
export const SAME_PLACE = 1e-6;

/** Cuts a member into patches at its stops, its cuts and the ends of its stretches. */
export function addPatches(draft: Draft, member: number): void {
  const { frame } = draft;
  const stretches = orientMember(draft, member);
  const boundaries = boundariesOf(draft, member);
  const firstPatch = frame.patches.length;
  const slackOn = (stretch?: Stretch): number => Math.min(frame.tolerance / 16, SAME_PLACE * (stretch?.length ?? 0));
  let behind: Boundary = boundaries[0];
  let next = 1;
  stretches.forEach((stretch, index) => {
    const { enter, leave } = stretch;
    for (let xi = 0, share = 0; xi < 1;) {
      const isInside = boundaries[next].along < leave - slackOn(stretch);
      const reach = next === boundaries.length - 1 ? 0 : slackOn(stretches[index + 1]);
      const ahead = boundaries[next].along <= leave + reach ? boundaries[next++] : { along: leave };
      const end = isInside ? (ahead.along - enter) / (leave - enter) : 1;
      const patch = patchOf(stretch, xi, end, share);
      patch.member = member;
      if (xi > 0) patch.from = frame.patches[frame.patches.length - 1].to;
      link(draft, patch, behind, ahead);
      share += patch.length / stretch.length;
      xi = end;
      behind = ahead;
    }
  });
  frame.members[member].firstPatch = firstPatch;
  frame.members[member].patchCount = frame.patches.length - firstPatch;
  checkLimit('patches', frame.patches.length);
  addReleases(draft, member);
}

/** A member's stops and cuts in order. A cut that carries nothing gives way to any other at the same place. */
function boundariesOf({ network, cuts, stopNodes, stopSides }: Draft, member: number): Boundary[] {
  const stops = network.stops[member].map(({ along, index }): Boundary => ({
    along,
    node: stopNodes[index],
    side: stopSides[index],
  }));
  const own = cuts[member];
  if (!own) return stops;
  const slack = Math.min(network.tolerance, SAME_PLACE * network.centreLines[member].length);
  const boundaries: Boundary[] = [];
  for (const cut of stops.concat(own).sort((a, b) => a.along - b.along)) {
    const last = boundaries.at(-1);
    if (!last || cut.along - last.along > slack || (last.node !== undefined && cut.node !== undefined))
      boundaries.push(cut);
    else if (cut.node !== undefined) boundaries[boundaries.length - 1] = cut;
  }
  return boundaries;
}

/** The part of a stretch between two values of ξ, which starts at `share` of its length. */
function patchOf(stretch: Stretch, start: number, end: number, share: number): Patch {
  const { degree, from } = stretch;
  let { points } = stretch;
  if (end - start < 1 || points[3] !== 1 || points[4 * degree + 3] !== 1) {
    const part = trimBezier(stretch, start, end);
    levelWeights(part);
    points = part.points;
  }
  const length = lengthBetween(stretch, start, end);
  const reached = end === 1 ? 1 : share + length / stretch.length;
  const guide = guideBetween(stretch, share, reached, start);
  const to = end === 1 ? stretch.to : from + reached * (stretch.to - from);
  return { degree, points, member: -1, length, from, to, startNode: -1, endNode: -1, guide, addedMass: 0 };
}

function link({ frame }: Draft, patch: Patch, behind: Boundary, ahead: Boundary): void {
  const index = frame.patches.push(patch) - 1;
  patch.startNode = behind.node!;
  patch.endNode = ahead.node ??= addVertex(frame, endPoint(patch));
  if (behind.side) {
    behind.side.patchAfter = index;
    behind.side.s = patch.from;
  }
  if (ahead.side) {
    ahead.side.patchBefore = index;
    // A seam's side has its patch ahead already, and stays at the start.
    if (ahead.side.patchAfter < 0) ahead.side.s = patch.to;
  }
}

/** Gives each released end a node of its own. An end that lies under an overlap is not there to release. */
function addReleases(draft: Draft, member: number): void {
  const { release } = settingsOf(draft, member);
  if (!release) return;
  const { frame } = draft;
  const patches = patchesOf(frame, frame.members[member]);
  if (isLine(draft, member)) runBetweenJoints(frame, patches);
  [0, 1].forEach((end) => {
    const given = curveEndsAt(draft.network, member, end).map((own) => (own ? release.end : release.start));
    const stiffness = FREEDOMS.map((name) => Math.min(...given.map((each) => each?.[name] ?? Infinity)));
    if (stiffness.every((row) => row === Infinity)) return;
    const patch = patches[end * (patches.length - 1)];
    const key = end ? 'endNode' : 'startNode';
    const to = patch[key];
    const axes: Axes = [axisAt(patch, end, 'tangent'), axisAt(patch, end, 'y'), axisAt(patch, end, 'z')];
    patch[key] = addNode(frame, to);
    frame.vertices[frame.vertexOf[to]].constraints.push({ node: patch[key], to, axes, stiffness, role: 'release' });
  });
}

function isLine({ network }: Draft, member: number): boolean {
  const { pieces } = network.centreLines[member];
  return pieces.length === 1 && pieces[0].degree === 1;
}

/**
 * Moves the patches of a released bar whose ends miss their joints onto the line between those. Left beside it, the
 * bar's weight would turn it about that line, and a pinned truss resists such turning hardly or not at all.
 */
function runBetweenJoints({ vertices, vertexOf }: Frame, patches: Patch[]): void {
  const [first, last] = [patches[0], patches[patches.length - 1]];
  const startMiss = subtract(vertices[vertexOf[first.startNode]].point, startPoint(first));
  const endMiss = subtract(vertices[vertexOf[last.endNode]].point, endPoint(last));
  const miss = norm(startMiss) + norm(endMiss);
  if (miss === 0 || miss > distance(startPoint(first), endPoint(last)) / 10) return;
  const moved = (point: Vec3, fraction: number): Vec3 => add(point, lerp(startMiss, endMiss, fraction));
  for (const patch of patches) {
    const { points, length } = linePiece(moved(startPoint(patch), patch.from), moved(endPoint(patch), patch.to));
    Object.assign(patch, { points, length });
  }
}

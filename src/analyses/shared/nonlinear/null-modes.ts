import { firstNullModeForce, type Mesh } from '../../../elements/exact-rod/mesh';
import { sectionAxes } from '../../../elements/exact-rod/reference';
import { chooseCoordinates, type LocalRow } from '../../../fem/coordinates';
import type { Change } from '../../../fem/state';
import { BattenError } from '../../../messages/problems';
import { add, cross, dot, norm, scale, subtract, unit, vectorAt, type Vec3 } from '../../../nurbs/vector';
import { pointOfNode, type Frame } from '../../../structure/frame';
import { findParts, type NullMode, type Parts } from '../../../structure/rigid-parts';
import { drivenError } from '../mechanism/mechanism';

/** Where the spin comes among a lath's unknowns, after its translation and its rotation as a rigid body. */
const SPIN = 6;
/** A component of a unit vector that is below this is the drawing's round-off. */
const NEGLIGIBLE = 1e-6;

/** A round lath's spin about its own axis. One that `topples` can spin only while it swings as a whole, which a load may drive. */
interface LathNullMode extends NullMode {
  topples: boolean;
}

/** A round lath that was straight can roll about its own bent axis without strain, unless a joint or support holds it. */
export function lathNullModes(frame: Frame): LathNullMode[] {
  if (frame.planeNormal !== undefined || !frame.members.some(({ restStraight }) => restStraight)) return [];
  const isRoundLath = (p: number): boolean => {
    const { restStraight, cable, section } = frame.members[frame.patches[p].member];
    return restStraight && !cable && Math.abs(section.Iy - section.Iz) <= 1e-9 * section.Iy;
  };
  const found = findParts(frame);
  return found.parts.flatMap((rigid, index) => {
    const { patches, axis } = rigid;
    const tangents = !axis && patches.length > 0 && patches.every(isRoundLath) && tangentsAlong(frame, patches);
    const swing = tangents && swingUnderSpin(frame, found, index, tangents);
    if (!swing) return [];
    const node = frame.patches[patches[0]].startNode;
    const turn = add(swing, tangents.get(node)!);
    if (norm(turn) < NEGLIGIBLE) return [];
    return [{ node, part: 3 as const, axis: unit(turn), rigid, crooked: [], topples: norm(swing) > NEGLIGIBLE }];
  });
}

/** The tangent at each node of some connected patches, all running one way; or nothing where members meet at an angle. */
function tangentsAlong(frame: Frame, patches: number[]): Map<number, Vec3> | undefined {
  const seen = new Map<number, { tangent: Vec3; member: number }>();
  const waiting = patches.map((p) => frame.patches[p]);
  while (waiting.length > 0) {
    const next = waiting.findIndex(({ startNode, endNode }) => [startNode, endNode].some((node) => seen.has(node)));
    const [patch] = waiting.splice(Math.max(0, next), 1);
    const ends = [patch.startNode, patch.endNode].map((node, end) => ({ node, tangent: sectionAxes(patch, end)[0] }));
    let sense = 1;
    for (const { node, tangent } of ends) {
      const other = seen.get(node);
      if (!other) continue;
      const cosine = dot(other.tangent, tangent);
      if (Math.abs(cosine) < 0.9999 && other.member !== patch.member) return undefined;
      sense = cosine < -0.9999 ? -1 : 1;
    }
    for (const { node, tangent } of ends) seen.set(node, { tangent: scale(tangent, sense), member: patch.member });
  }
  return new Map([...seen].map(([node, { tangent }]) => [node, tangent]));
}

/** The rigid rotation with which a part's constraints let it spin by one radian, or nothing if they hold the spin. */
function swingUnderSpin(frame: Frame, found: Parts, index: number, tangents: Map<number, Vec3>): Vec3 | undefined {
  const { centre, reach } = found.parts[index];
  const rowOf = (coefficients: number[]): LocalRow => ({
    terms: coefficients.map((value, i) => [i, Math.abs(value) > NEGLIGIBLE ? value : 0]),
    stiffness: Infinity,
  });
  const rows = found.constraints.flatMap(({ node, to, axes, stiffness }) => {
    const own = [node, to].find((end) => found.partOf[end] === index);
    if (own === undefined) return [];
    const arm = scale(subtract(pointOfNode(frame, own), centre), 1 / (reach || 1));
    const along = axes.map((axis) => [...axis, ...cross(arm, axis), 0]);
    const about = axes.map((axis) => [0, 0, 0, ...axis, dot(axis, tangents.get(own) ?? [0, 0, 0])]);
    return [...along, ...about].filter((_, row) => stiffness[row] > 0).map(rowOf);
  });
  const { columns, owners } = chooseCoordinates(SPIN + 1, [...rows, { terms: [[SPIN, 1]], stiffness: Infinity }]);
  const spin = owners.indexOf(rows.length);
  return spin < 0 ? undefined : vectorAt(columns[spin], 3);
}

export function topplingError(frame: Frame, { rigid }: NullMode): BattenError {
  const { label, id } = frame.members[frame.patches[rigid.patches[0]].member];
  const message =
    `The structure is a mechanism: the round lath "${label}" can fall over sideways without strain, by rolling about ` +
    'its own axis. Hold a second rotation at a support, brace it, or set "plane".';
  return new BattenError('mechanism', message, { at: add(rigid.centre, frame.origin), members: [id] });
}

/** A null-mode restraint is no real support, so it must not carry the load. `rate` is the response to that load. */
export function checkNullModes(mesh: Mesh, rate: Change): void {
  const { frame, nullModes, loadings } = mesh.problem;
  const largest = [0, 0];
  for (let at = 0; at < loadings[0].nodes.length; at += 3) {
    largest[(at / 3) % 2] = Math.max(largest[(at / 3) % 2], norm(vectorAt(loadings[0].nodes, at)));
  }
  const loaded = nullModes.find(
    ({ part }, p) =>
      largest[part / 3] > 0 && Math.abs(rate.forces[firstNullModeForce(mesh) + p]) > 1e-3 * largest[part / 3],
  );
  if (loaded) throw drivenError(frame, loaded, 'the load');
}

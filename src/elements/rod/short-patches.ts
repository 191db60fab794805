import { STRAIN } from '../../sections/law';
import { isSupported, type Frame, type Patch } from '../../structure/frame';
import type { RodKind } from './rod';

/** A patch is short below this share of the longest: its bending stiffness is then some 1e7 times greater. */
const SHORT = 4e-3;
/** Each vertex of a cluster depends on those before it, so a larger one would fill the factor. */
const MOST_IN_CLUSTER = 16;

/** A vertex whose unknowns measure its motion relative to the node `on`, at the other end of a short patch. */
export interface RelativeVertex {
  vertex: number;
  on: number;
}

/** Vertices that short patches join. Each of the `relatives` comes after the one that it is measured from. */
export interface Cluster {
  root: number;
  relatives: RelativeVertex[];
  patches: Patch[];
}

const known = new WeakMap<Frame, Cluster[]>();

/**
 * A very short patch is so stiff that adding it to its neighbours would round them away. Measuring one end from the
 * other keeps its stiffness on unknowns of its own.
 */
export function clustersOf(frame: Frame): Cluster[] {
  if (!known.has(frame)) known.set(frame, findClusters(frame));
  return known.get(frame)!;
}

function findClusters(frame: Frame): Cluster[] {
  const longest = frame.patches.reduce((most, { length }) => Math.max(most, length), 0);
  const short = frame.patches.filter(({ length }) => length < SHORT * longest).sort((a, b) => a.length - b.length);
  const groups = new Map<number, number[]>();
  const links = new Map<number, (RelativeVertex & { patch: Patch })[]>();
  const link = (on: number, vertex: number, patch: Patch): void =>
    void links.set(frame.vertexOf[on], [...(links.get(frame.vertexOf[on]) ?? []), { vertex, on, patch }]);
  for (const patch of short) {
    const [start, end] = [frame.vertexOf[patch.startNode], frame.vertexOf[patch.endNode]];
    const [a, b] = [groups.get(start) ?? [start], groups.get(end) ?? [end]];
    if (a[0] === b[0] || a.length + b.length > MOST_IN_CLUSTER) continue;
    // With a supported vertex as the root, its rows hold none of the others' unknowns.
    const merged = isSupported(frame.vertices[b[0]]) ? [...b, ...a] : [...a, ...b];
    for (const vertex of merged) groups.set(vertex, merged);
    link(patch.startNode, end, patch);
    link(patch.endNode, start, patch);
  }
  return [...new Set(groups.values())].map(([root]) => {
    const cluster: Cluster = { root, relatives: [], patches: [] };
    const visit = (parent: number, from: number): void => {
      for (const { vertex, on, patch } of links.get(parent) ?? []) {
        if (vertex === from) continue;
        cluster.relatives.push({ vertex, on });
        cluster.patches.push(patch);
        visit(vertex, parent);
      }
    };
    visit(root, -1);
    return cluster;
  });
}

/** A sliver is shorter than this share of its section's radius of gyration. */
const SLIVER = 1e-3;
/** The most that a sliver's radius of gyration is taken as, in its own lengths. */
const STOCKIEST = 3e5;

/**
 * A patch's kind of rod: its member's, unless it is a sliver. With no shear strain, that would be 1e7 times stiffer
 * across than along, or more, and round-off would swamp its forces. Over such a length, shear strain adds nothing that
 * can be seen, and nor does a cap on the bending stiffness; unless it lies between two supports, whose couple it carries.
 */
export function kindOfPatch(frame: Frame, patch: Patch, kind: RodKind): RodKind {
  const { member, length } = patch;
  const { section, length: whole } = frame.members[member];
  const radius = Math.sqrt(Math.max(section.Iy, section.Iz) / section.A);
  if (length >= SLIVER * Math.min(radius, whole / 30)) return kind;
  if (STOCKIEST * length > radius && isBetweenSupports(frame, patch)) return kind;
  const share = Math.min(1, (STOCKIEST * length) / Math.min(radius, whole));
  const roots = kind.roots.map((root, k) => (k === STRAIN.bendY || k === STRAIN.bendZ ? share * root : root));
  return { ...kind, theory: 'timoshenko', roots };
}

const isBetweenSupports = (frame: Frame, patch: Patch): boolean =>
  clustersOf(frame).some(
    ({ patches, relatives }) =>
      patches.includes(patch) && relatives.some(({ vertex }) => isSupported(frame.vertices[vertex])),
  );

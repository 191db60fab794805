import type { Frame } from '../../structure/frame';
import { findHierarchy, stopsOut, type Hierarchy, type HeldReach } from './hierarchy';
import { findKinkedSpans } from './kinks';
import { endAt, findLines, isHinge, slopeOf, startRingAt, type Line, type LineNetwork } from './lines';
import { RANK } from './ranks';

/** A bay of another line at a cantilever's root, whose turning the cantilever may be following. */
export interface Bay {
  /** The vertex at its other end. */
  vertex: number;
  /** The global axes, as bits, about which its turning is left out. */
  axes: number;
}

/** A part of a line that is measured from its root. Both are stops. */
export interface Cantilever {
  root: number;
  tip: number;
  /** The global directions, as bits, in which it is one. */
  axes: number;
  /** It is one only in the cases in which it carries what meets its tip. */
  doubtful: boolean;
  upright: boolean;
  /** For each line that it stands on, the bays on either side. */
  bases: Bay[][];
}

/** A line, and how to measure it. */
export interface LineLayout {
  line: Line;
  /** The line is laid out among the patches of this rank or less, and is measured on those of this rank. */
  rank: number;
  /** Where it stands for several lines that meet at sharp kinks: whether it also counts their swinging sideways. */
  kinked?: { sideways: boolean };
  cantilevers: Cantilever[];
}

export const ALL_AXES = 0b111;
const [LEVEL_AXES, Z_AXIS] = [0b011, 0b100];

/** The vertices that are supported in some directions. */
interface Ground {
  axes: number;
  vertices: number[];
}

/** The lines up to one rank, and their hierarchy over each ground. */
interface Level {
  network: LineNetwork;
  hierarchies: Hierarchy[];
}

/** All that is to be measured. It depends on the frame and on which patches are loaded, and not on the case. */
export function layOut(frame: Frame, ranks: Uint8Array): LineLayout[] {
  const [supported, fixed] = [supportedAxes(frame, ['fix', 'spring']), supportedAxes(frame, ['fix'])];
  const grounds = groundsOf(frame, supported);
  const present = Object.values(RANK).filter((rank) => ranks.includes(rank));
  const levels = present.map((rank): Level => {
    const network = findLines(frame, ranks, rank);
    return { network, hierarchies: grounds.map(({ vertices }) => findHierarchy(frame, network, vertices)) };
  });

  return present.flatMap((rank, l) => {
    const { network, hierarchies } = levels[l];
    const { steps } = hierarchies[0];
    const kinks = findKinkedSpans(frame, network, steps);
    const layouts = network.lines.map((line): LineLayout => ({
      line: line.closed ? startRing(frame, line, steps) : line,
      rank,
      cantilevers: [],
    }));
    const basesAt = (ground: number, root: number, tip: number): Bay[][] => {
      const bases = basesOf(frame, levels[l], levels[0].network, ground, root, tip, () => true);
      if (rank !== RANK.loaded || present[1] !== RANK.unloaded) return bases;
      // A truss's chord may be unloaded in the very bay on which its end post stands.
      const isChord = (end: number, vertex: number): boolean =>
        ranks[end >> 1] !== rank && network.stopsAt[vertex].length > 1;
      return [...bases, ...basesOf(frame, levels[1], network, ground, root, tip, isChord)];
    };

    const add = ({ line: index, root, tip }: HeldReach, ground: number, doubtful: boolean): void => {
      const { line, cantilevers } = layouts[index];
      const { vertices } = line;
      if (kinks.spanned.has(endAt(line, tip, root - tip) >> 1)) return;
      const axes = grounds[ground].axes & ~(doubtful ? fixed : supported)[vertices[tip]];
      const same = cantilevers.find((one) => one.root === root && one.tip === tip && one.doubtful === doubtful);
      if (same) same.axes |= axes;
      if (same || !axes) return;
      const slope = slopeOf(frame, vertices[root], vertices[tip]);
      const isOverhang = root > 0 && root < vertices.length - 1;
      const bases = isOverhang ? settlingBase(line, root, tip, fixed) : basesAt(ground, vertices[root], vertices[tip]);
      cantilevers.push({ root, tip, axes, doubtful, upright: slope === 'upright', bases });
    };
    hierarchies.forEach(({ cantilevers }, ground) => cantilevers.forEach((reach) => add(reach, ground, false)));
    const doubtful = rank === RANK.loaded ? [...hierarchies[0].doubtful, ...armsOf(frame, network, steps)] : [];
    for (const reach of doubtful) {
      const tip = network.lines[reach.line].vertices[reach.tip];
      // A spring may be too soft to hold anything.
      if (steps[tip] > 0 || supported[tip] !== fixed[tip]) add(reach, 0, true);
    }

    // Webs that stand on a chord swing sideways with every slope of the structure, as those of a space frame do.
    const isFirm = (vertex: number): boolean =>
      steps[vertex] === 0 ||
      network.stopsAt[vertex].some(({ line }) => {
        const { vertices } = network.lines[line];
        return slopeOf(frame, vertices[0], vertices[vertices.length - 1]) === 'upright';
      });
    for (const line of kinks.spans) {
      layouts.push({ line, rank, kinked: { sideways: line.vertices.every(isFirm) }, cantilevers: [] });
    }
    const isMeasured = (end: number): boolean =>
      ranks[end >> 1] === rank && !frame.members[frame.patches[end >> 1].member].cable;
    return layouts.filter(({ line }) => line.ends.some(isMeasured));
  });
}

/** The parts of spans that reach from a held stop to a hinge, as the arms of a Gerber beam do. */
function armsOf(frame: Frame, { lines }: LineNetwork, steps: Float64Array): HeldReach[] {
  const arms: HeldReach[] = [];
  lines.forEach((line, index) => {
    const { vertices, closed } = line;
    const isInner = (stop: number): boolean => stop > 0 && stop < vertices.length - 1;
    const isHinged = (stop: number): boolean => isHinge(frame, endAt(line, stop, -1), endAt(line, stop, 1));
    for (let tip = 1; isInner(tip) && !closed; tip++) {
      if (!isHinged(tip)) continue;
      const isHeld = (stop: number): boolean => steps[vertices[stop]] < steps[vertices[tip]];
      for (const sense of [-1, 1]) {
        let root = tip + sense;
        while (isInner(root) && !isHeld(root) && !isHinged(root)) root += sense;
        if (isHeld(root)) arms.push({ line: index, root, tip });
      }
    }
  });
  return arms;
}

/** For each vertex, the global directions in which constraints of these roles hold it, as bits. */
function supportedAxes({ vertices, supports }: Frame, roles: string[]): Uint8Array {
  const bits = new Uint8Array(vertices.length);
  for (const vertex of supports.flatMap((support) => support.vertices)) {
    const constraints = vertices[vertex].constraints.filter(({ role }) => roles.includes(role));
    const held = constraints.flatMap(({ axes, stiffness }) => axes.filter((_, k) => stiffness[k] > 0));
    // A skew support holds the directions that are within 45° of those it fixes.
    for (let c = 0; c < 3; c++) if (held.reduce((sum, axis) => sum + axis[c] ** 2, 0) > 0.49) bits[vertex] |= 1 << c;
  }
  return bits;
}

/** First the supports that carry weight, which serve for every direction. Then those of X and Y, where they differ. */
function groundsOf({ planeNormal }: Frame, supported: Uint8Array): Ground[] {
  const holding = (axes: number): number[] => [...supported.keys()].filter((vertex) => supported[vertex] & axes);
  const grounds = [{ axes: ALL_AXES, vertices: holding(planeNormal === 2 ? LEVEL_AXES : Z_AXIS) }];
  for (const c of [0, 1].filter((axis) => axis !== planeNormal)) {
    const vertices = holding(1 << c);
    const same = grounds.find((ground) => ground.vertices.join() === vertices.join());
    if (same) same.axes |= 1 << c;
    else grounds.push({ axes: 1 << c, vertices });
  }
  return grounds;
}

/** A ring starts where it is held first, and of such places at the least in X, Y and Z, so its seam is of no account. */
function startRing(frame: Frame, ring: Line, steps: Float64Array): Line {
  const keys = ring.vertices.slice(0, -1).map((vertex) => [steps[vertex], ...frame.vertices[vertex].point]);
  const precedes = (a: number[], b: number[]): boolean => {
    const k = a.findIndex((value, c) => Math.abs(value - b[c]) > 1e-9);
    return k >= 0 && a[k] < b[k];
  };
  const start = keys.reduce((first, key, stop) => (precedes(key, keys[first]) ? stop : first), 0);
  return startRingAt(ring, start);
}

/** An overhang follows its back span where that lies between fixed supports, since only a settlement can tilt it. */
function settlingBase({ vertices }: Line, root: number, tip: number, fixed: Uint8Array): Bay[][] {
  if (!(fixed[vertices[root]] & Z_AXIS)) return [];
  const back = stopsOut(root, tip < root ? vertices.length - 1 : 0).find((stop) => fixed[vertices[stop]] & Z_AXIS);
  return back === undefined ? [] : [[{ vertex: vertices[back], axes: LEVEL_AXES }]];
}

/**
 * The bays at a root that were held before the tip was, each as far as the next stop of the loaded lines. Columns are
 * none of them, and a level cantilever follows them in plan only: its drop counts in full, whatever causes it.
 */
function basesOf(
  frame: Frame,
  { network, hierarchies }: Level,
  loaded: LineNetwork,
  ground: number,
  root: number,
  tip: number,
  accepts: (end: number, vertex: number) => boolean,
): Bay[][] {
  const slope = slopeOf(frame, root, tip);
  const axes = slope === 'level' ? Z_AXIS : ALL_AXES;
  const isEarlier = ({ steps }: Hierarchy, vertex: number): boolean => steps[vertex] < steps[tip];
  const bases: Bay[][] = [];
  for (const { line, stop } of network.stopsAt[root]) {
    const { vertices } = network.lines[line];
    const bays: Bay[] = [];
    for (const sense of stop === 0 ? [1] : stop === vertices.length - 1 ? [-1] : [-1, 1]) {
      const end = endAt(network.lines[line], stop, sense);
      // What goes on from the tip of a cantilever is more of that cantilever, unless it is a post.
      if (slope !== 'upright' && hierarchies[0].tips.has(end)) continue;
      let next = stop + sense;
      while (next > 0 && next < vertices.length - 1 && loaded.stopsAt[vertices[next]].length === 0) next += sense;
      const vertex = vertices[next];
      if (vertex === root || !(isEarlier(hierarchies[0], vertex) || isEarlier(hierarchies[ground], vertex))) continue;
      if (slopeOf(frame, root, vertex) !== 'upright' && accepts(end, vertex)) bays.push({ vertex, axes });
    }
    if (bays.length > 0) bases.push(bays);
  }
  return bases;
}

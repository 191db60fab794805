import { clustersOf, isSupported } from '../../../elements/rod/short-patches';
import { add, cross, GLOBAL_AXES, subtract, vectorAt } from '../../../nurbs/vector';
import type { Frame, Member, NodeConstraint } from '../../../structure/frame';
import { planeKeeps } from '../../../structure/plane';
import type { NullMode } from '../mechanism/kinematics';
import { MapWriter, UNIT_MOTIONS, type MotionMap } from './motion-map';
import { numberGroup, type Gap, type Numbering, type Term, type VertexGroup } from './node-freedoms';

/** The unknowns of the joints, once every constraint is taken into account. */
export interface Freedoms extends Omit<Numbering, 'settling'> {
  /** `count` unknowns, then the settlements. */
  size: number;
  /** x, y and z of each unknown. */
  positions: Float64Array;
  isRotation: Uint8Array;
  nodes: MotionMap;
  /** The motion of each patch's end relative to its start. Its run has every unknown of both its nodes. */
  patches: MotionMap;
}

/**
 * Each node's terms. Most vertices are free or simply fixed, so their unknowns are just some of the six freedoms, in
 * order. Those are kept as bits, which spares a large model some hundred thousand objects.
 */
interface NodeTerms {
  first: Int32Array;
  free: Uint8Array;
  others: (Term[] | undefined)[];
}

const FREEDOMS = [0, 1, 2, 3, 4, 5];

export function numberFreedoms(frame: Frame, nullModes: NullMode[]): Freedoms {
  const settling = new Set(frame.loadCases.flatMap(({ settlements }) => settlements.map(({ support }) => support)));
  const numbering: Numbering = { count: 0, springs: [], settlements: [], repeats: [], settling };
  const nullModesAt = new Map<number, NullMode[]>();
  for (const nullMode of nullModes)
    nullModesAt.set(frame.vertexOf[nullMode.node], [
      ...(nullModesAt.get(frame.vertexOf[nullMode.node]) ?? []),
      nullMode,
    ]);
  const positions = new Float64Array(18 * frame.vertexOf.length);
  const terms = numberVertices(frame, nullModesAt, numbering, positions);
  for (const { vertex, on } of clustersOf(frame).flatMap(({ riders }) => riders)) {
    const arm = subtract(frame.vertices[vertex].point, frame.vertices[frame.vertexOf[on]].point);
    const carried = termsOf(terms, on).map(({ unknown, motion }): Term => {
      const rotation = vectorAt(motion, 3);
      return { unknown, motion: [...add(vectorAt(motion, 0), cross(rotation, arm)), ...rotation] };
    });
    for (const node of frame.vertices[vertex].nodes) terms.others[node] = merged([...termsOf(terms, node), ...carried]);
  }

  const { count, settlements } = numbering;
  const final = (unknown: number): number => (unknown < 0 ? count - 1 - unknown : unknown);
  const renumber = <Sum extends Gap>(gap: Sum): Sum => ({ ...gap, unknowns: gap.unknowns.map(final) });
  const nodes = flatten(terms, final);
  const size = count + settlements.length;
  const isRotation = new Uint8Array(size);
  for (let term = 0; term < nodes.unknowns.length; term++) {
    const i = nodes.places[term] + 3;
    if (nodes.motions[i] || nodes.motions[i + 1] || nodes.motions[i + 2]) isRotation[nodes.unknowns[term]] = 1;
  }
  return {
    count,
    size,
    settlements,
    springs: numbering.springs.map(renumber),
    repeats: numbering.repeats.map(renumber),
    positions: positions.subarray(0, 3 * count),
    isRotation,
    nodes,
    patches: mapPatches(frame, nodes, size),
  };
}

function numberVertices(
  frame: Frame,
  nullModesAt: Map<number, NullMode[]>,
  numbering: Numbering,
  positions: Float64Array,
): NodeTerms {
  const { length } = frame.vertexOf;
  const terms: NodeTerms = { first: new Int32Array(length), free: new Uint8Array(length), others: new Array(length) };
  const inPlane = FREEDOMS.reduce((bits, c) => (planeKeeps(c, frame.planeNormal) ? bits | (1 << c) : bits), 0);
  const isPlainFix = ({ axes, stiffness, support }: NodeConstraint): boolean =>
    axes === GLOBAL_AXES && !numbering.settling.has(support!) && stiffness.every((k) => k === 0 || k === Infinity);
  const groups = constrainedClusters(frame, (n) => nullModesAt.has(n) || isSupported(frame, n));
  frame.vertices.forEach((vertex, n) => {
    if (terms.others[vertex.nodes[0]]) return;
    const first = numbering.count;
    if (vertex.nodes.length === 1 && !groups.has(n) && !nullModesAt.has(n) && vertex.constraints.every(isPlainFix)) {
      let free = inPlane;
      for (const { stiffness } of vertex.constraints) for (let c = 0; c < 6; c++) if (stiffness[c]) free &= ~(1 << c);
      terms.first[vertex.nodes[0]] = first;
      terms.free[vertex.nodes[0]] = free;
      numbering.count += countOf(free);
    } else {
      const group = groups.get(n) ?? { vertices: [vertex], nodes: vertex.nodes };
      const nullModes = group.vertices.flatMap(({ nodes }) => nullModesAt.get(frame.vertexOf[nodes[0]]) ?? []);
      numberGroup(frame, group, nullModes, numbering).forEach((own, b) => (terms.others[group.nodes[b]] = own));
    }
    for (let i = 3 * first; i < 3 * numbering.count; i++) positions[i] = vertex.point[i % 3];
  });
  return terms;
}

/** By vertex, the clusters in which a rider is held. Its rows are on its whole motion, so they bind its carriers too. */
function constrainedClusters(frame: Frame, isHeld: (vertex: number) => boolean): Map<number, VertexGroup> {
  const groups = new Map<number, VertexGroup>();
  for (const { root, riders, patches } of clustersOf(frame).filter((one) =>
    one.riders.some(({ vertex }) => isHeld(vertex)),
  )) {
    const indices = [...riders.map(({ vertex }) => vertex), root];
    const vertices = indices.map((n) => frame.vertices[n]);
    // The riders' own nodes come first, so that as many as can stay coordinates, with their patches' stiffness.
    const nodes = [
      ...vertices.map((vertex) => vertex.nodes[0]),
      ...vertices.flatMap((vertex) => vertex.nodes.slice(1)),
    ];
    const carriers = new Map(
      riders.flatMap(({ vertex, on }) => frame.vertices[vertex].nodes.map((node) => [node, on])),
    );
    const least = (stiffnessOf: (member: Member) => number): number =>
      Math.min(...patches.map(({ member, length }) => stiffnessOf(frame.members[member]) / length));
    const carrying = {
      0: least(({ law }) => law.EA),
      3: least(({ law }) => law.GJ),
    };
    for (const n of indices) groups.set(n, { vertices, nodes, carriers, carrying });
  }
  return groups;
}

/** One term for each unknown. */
function merged(terms: Term[]): Term[] {
  const sums = new Map<number, number[]>();
  for (const { unknown, motion } of terms) {
    sums.set(
      unknown,
      motion.map((value, c) => value + (sums.get(unknown)?.[c] ?? 0)),
    );
  }
  return [...sums].map(([unknown, motion]) => ({ unknown, motion }));
}

const countOf = (bits: number): number => bits && (bits & 1) + countOf(bits >> 1);

const termsOf = ({ first, free, others }: NodeTerms, node: number): Term[] =>
  others[node] ??
  FREEDOMS.filter((c) => free[node] & (1 << c)).map((c, i) => ({
    unknown: first[node] + i,
    motion: FREEDOMS.map((other) => Number(other === c)),
  }));

function flatten({ first, free, others }: NodeTerms, renumber: (unknown: number) => number): MotionMap {
  const most = free.reduce((sum, bits, node) => sum + (others[node]?.length ?? countOf(bits)), 0);
  const writer = new MapWriter(free.length, most);
  free.forEach((bits, node) => {
    const own = others[node];
    if (own) for (const { unknown, motion } of own) writer.add(renumber(unknown), Float64Array.from(motion), 0);
    else for (let c = 0, next = first[node]; c < 6; c++) if (bits & (1 << c)) writer.add(next++, UNIT_MOTIONS, 6 * c);
    writer.endItem(node);
  });
  return writer.finish();
}

/** δ = the motion that the end node gives the patch's end − that which the start node would give it rigidly. */
function mapPatches(frame: Frame, nodes: MotionMap, size: number): MotionMap {
  const termCount = (node: number): number => nodes.starts[node + 1] - nodes.starts[node];
  const counts = frame.patches.map(({ startNode, endNode }) => termCount(startNode) + termCount(endNode));
  const writer = new MapWriter(
    counts.length,
    counts.reduce((sum, count) => sum + count, 0),
  );
  const unknowns = new Int32Array(counts.reduce((most, count) => Math.max(most, count), 0));
  const motions = new Float64Array(6 * unknowns.length);
  const slots = new Int32Array(size).fill(-1);
  frame.patches.forEach(({ startNode, endNode, points }, p) => {
    let used = 0;
    for (let sign = -1; sign <= 1; sign += 2) {
      const node = sign < 0 ? startNode : endNode;
      const { point } = frame.vertices[frame.vertexOf[node]];
      const x = points[points.length - 4] - point[0];
      const y = points[points.length - 3] - point[1];
      const z = points[points.length - 2] - point[2];
      for (let term = nodes.starts[node]; term < nodes.starts[node + 1]; term++) {
        const unknown = nodes.unknowns[term];
        if (slots[unknown] < 0) unknowns[(slots[unknown] = used++)] = unknown;
        addMotionAt(x, y, z, sign, nodes.motions, nodes.places[term], motions, 6 * slots[unknown]);
      }
    }
    for (let slot = 0; slot < used; slot++) {
      writer.add(unknowns[slot], motions, 6 * slot);
      slots[unknowns[slot]] = -1;
    }
    for (let i = 0; i < 6 * used; i++) motions[i] = 0;
    writer.endItem(p);
  });
  return writer.finish();
}

/** Adds `factor` times the motion of the point that lies at x, y, z from a node with the motion at `from`. */
export function addMotionAt(
  x: number,
  y: number,
  z: number,
  factor: number,
  motion: Float64Array,
  from: number,
  out: Float64Array,
  to: number,
): void {
  const rx = factor * motion[from + 3];
  const ry = factor * motion[from + 4];
  const rz = factor * motion[from + 5];
  out[to] += factor * motion[from] + (ry * z - rz * y);
  out[to + 1] += factor * motion[from + 1] + (rz * x - rx * z);
  out[to + 2] += factor * motion[from + 2] + (rx * y - ry * x);
  out[to + 3] += rx;
  out[to + 4] += ry;
  out[to + 5] += rz;
}

export function gapUnder({ unknowns, coefficients }: Gap, x: Float64Array): number {
  let gap = 0;
  for (let i = 0; i < unknowns.length; i++) gap += coefficients[i] * x[unknowns[i]];
  return gap;
}

/** out += factor × the springs' forces on the unknowns. */
export function addSpringForces({ springs }: Freedoms, factor: number, x: Float64Array, out: Float64Array): void {
  for (const spring of springs) {
    const force = factor * spring.stiffness * gapUnder(spring, x);
    for (let i = 0; i < spring.unknowns.length; i++) out[spring.unknowns[i]] += force * spring.coefficients[i];
  }
}

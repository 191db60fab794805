import { GROUND, type Frame, type Vertex, type NodeConstraint } from '../../../structure/frame';
import { planeKeeps } from '../../../structure/plane';
import { cross, GLOBAL_AXES, subtract, type Vec3 } from '../../../nurbs/vector';
import type { NullMode } from '../mechanism/kinematics';
import { chooseCoordinates, type Row } from '../../../fem/coordinates';

/** Where the three translations or the three rotations start among a node's six freedoms. */
export type Part = 0 | 3;

/** An unknown, and the translation and rotation that a unit of it gives a node. */
export interface Term {
  unknown: number;
  motion: number[];
}

/** A sum of unknowns. */
export interface Gap {
  unknowns: number[];
  coefficients: number[];
}

/** A row of finite stiffness: a spring or a penalty. It stores ½ stiffness × gap². */
export interface Spring extends Gap {
  stiffness: number;
}

/**
 * How far the ground moves along one row of a hold or a pin. It is numbered like an unknown, but given, so the force
 * that is left on it is the row's multiplier.
 */
export interface Settlement {
  support?: number;
  nullMode?: NullMode;
  part: Part;
  axis: Vec3;
}

/** What the vertices add to, one after another. Settlements take the numbers −1, −2 and so on for now. */
export interface Numbering {
  count: number;
  springs: Spring[];
  settlements: Settlement[];
  /** Lagrange rows that repeat others, and whose gap must therefore stay closed by itself. */
  repeats: (Gap & { point: Vec3 })[];
  /** The holds that settle in some load case. */
  settling: Set<number>;
}

interface VertexRow extends Row {
  settlement?: number;
}

/** Nodes whose constraints are resolved together. Of two that a row could be solved for, the later is taken. */
export interface VertexGroup {
  vertices: Vertex[];
  nodes: number[];
  /** For a node whose own motion is relative: the node that carries it. */
  carriers?: Map<number, number>;
  /** The least stiffness of the patches that carry, against translation and against rotation. */
  carrying?: Record<Part, number>;
}

/** Numbers the unknowns that a group's constraints leave, and gives the terms of each node's own motion. */
export function numberGroup(frame: Frame, group: VertexGroup, nullModes: NullMode[], numbering: Numbering): Term[][] {
  const terms: Term[][] = group.nodes.map(() => []);
  // A carrier's rotation moves what it carries. At a single vertex, translation and rotation do not mix.
  for (const parts of (group.carriers ? [[0, 3]] : [[0], [3]]) as Part[][]) {
    const width = 3 * parts.length;
    const rows = parts.flatMap((part) => rowsOf(frame, group, nullModes, { part, first: parts[0], width }, numbering));
    const { columns, owners, dependent } = chooseCoordinates(width * group.nodes.length, rows);
    // A row's coordinate is its settlement plus its gap. A Lagrange row has no gap.
    const makeUp = owners.map((owner): number[] => {
      const { stiffness = 0, settlement } = rows[owner] ?? {};
      const unknowns = settlement === undefined ? [] : [settlement];
      if (stiffness === Infinity) return unknowns;
      if (stiffness > 0) numbering.springs.push({ unknowns: [numbering.count], coefficients: [1], stiffness });
      return [numbering.count++, ...unknowns];
    });
    columns.forEach((column, j) => {
      terms.forEach((ofNode, b) => {
        const motion = [0, 0, 0, 0, 0, 0];
        for (let c = 0; c < width; c++) motion[parts[0] + c] = column[width * b + c];
        if (motion.every((value) => Math.abs(value) < 1e-14)) return;
        for (const unknown of makeUp[j]) ofNode.push({ unknown, motion });
      });
    });
    for (const { row, coefficients } of dependent) {
      const { stiffness, settlement } = rows[row];
      const gap = gapOf(coefficients, makeUp, settlement);
      if (gap.unknowns.length === 0) continue;
      if (stiffness === Infinity) numbering.repeats.push({ ...gap, point: group.vertices[0].point });
      else numbering.springs.push({ ...gap, stiffness });
    }
  }
  return terms;
}

/** Settlements come first in the sum, so that they cancel before a stiff penalty's tiny gaps are added. */
function gapOf(coefficients: Float64Array, makeUp: number[][], settlement: number | undefined): Gap {
  const terms = makeUp.flatMap((unknowns, j) =>
    coefficients[j] === 0 ? [] : unknowns.map((u) => [u, coefficients[j]]),
  );
  if (settlement !== undefined) terms.push([settlement, -1]);
  terms.sort(([a], [b]) => a - b);
  return { unknowns: terms.map(([unknown]) => unknown), coefficients: terms.map(([, coefficient]) => coefficient) };
}

/** Which rows are wanted, and which freedoms each node has among the coordinates: `width` of them, from `first`. */
interface Slice {
  part: Part;
  first: Part;
  width: number;
}

function rowsOf(
  frame: Frame,
  group: VertexGroup,
  nullModes: NullMode[],
  { part, first, width }: Slice,
  numbering: Numbering,
): VertexRow[] {
  const pointOf = (node: number): Vec3 => frame.vertices[frame.vertexOf[node]].point;
  const on = (node: number, from: Part, axis: Vec3, sign: number): Row['terms'] =>
    axis.map((value, c) => [width * group.nodes.indexOf(node) + from - first + c, sign * value]);
  const along = (node: number, axis: Vec3, sign: number): Row['terms'] => {
    const terms = on(node, part, axis, sign);
    for (let carrier = group.carriers?.get(node); carrier !== undefined; carrier = group.carriers?.get(carrier)) {
      terms.push(...on(carrier, part, axis, sign));
      if (part === 0) terms.push(...on(carrier, 3, cross(subtract(pointOf(node), pointOf(carrier)), axis), sign));
    }
    return terms;
  };
  const rows: VertexRow[] = [];
  const addConstraint = ({ node, to, axes, stiffness, support }: NodeConstraint): void =>
    axes.forEach((axis, k) => {
      if (stiffness[part + k] === 0) return;
      const settles = support !== undefined && numbering.settling.has(support);
      rows.push({
        terms: to === GROUND ? along(node, axis, 1) : [...along(node, axis, 1), ...along(to, axis, -1)],
        stiffness: stiffness[part + k],
        yieldsTo: stiffness[part + k] < (group.carrying?.[part] ?? 0) ? width * (group.vertices.length - 1) : 0,
        settlement: settles ? -numbering.settlements.push({ support, part, axis }) : undefined,
      });
    });
  GLOBAL_AXES.forEach((axis, c) => {
    if (planeKeeps(part + c, frame.planeNormal)) return;
    for (const node of group.nodes) rows.push({ terms: along(node, axis, 1), stiffness: Infinity });
  });
  for (const { constraints } of group.vertices) constraints.forEach(addConstraint);
  for (const nullMode of nullModes.filter((item) => item.part === part)) {
    const settlement = -numbering.settlements.push({ nullMode, part, axis: nullMode.axis });
    rows.push({ terms: along(nullMode.node, nullMode.axis, 1), stiffness: Infinity, settlement });
  }
  return rows;
}

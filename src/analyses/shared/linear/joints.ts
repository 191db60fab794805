import { curvatureBlock } from '../../../elements/joint/blocks';
import { jointConstraint, nodeConstraintsOf, nullModeRestraint } from '../../../elements/joint/constraints';
import { addedBlocks, type Framework } from '../../../elements/registry';
import { askForRodFreedoms, patchEndsOf, type PatchEnds } from '../../../elements/rod/ends';
import type { ElementBlock, Matrix } from '../../../fem/block';
import { springBlock, type Constraint } from '../../../fem/constraint';
import { eliminateRows, type LinearRow } from '../../../fem/elimination';
import { freedomsOf } from '../../../fem/freedoms';
import type { Transformation } from '../../../fem/transformation';
import { describePoint, invalid } from '../../../messages/problems';
import { add } from '../../../nurbs/vector';
import type { Factored } from '../../../solvers/linear';
import { pointOfNode, type Frame } from '../../../structure/frame';
import type { Loading } from '../../../structure/loading';
import type { NullMode } from '../../../structure/rigid-parts';

/** The unknowns of a frame's nodes for small motion, once every constraint is taken into account. */
export interface Joints {
  transformation: Transformation;
  ends: PatchEnds;
  /** The registry's elements; and all that acts on the nodes beside the patches, which is those and the constraints. */
  added: ElementBlock[];
  blocks: ElementBlock[];
  /** The prescribed unknowns. One of a support is how far the ground moves along a direction of six motions. */
  settlements: { unknown: number; support: number; direction: readonly number[] }[];
  restraints: { unknown: number; nullMode: NullMode }[];
  /** Lagrange rows that repeat others, and whose gap must therefore stay closed by itself. */
  repeats: { gap: number; node: number }[];
  isRotation: Uint8Array;
}

interface JointRow extends LinearRow {
  node: number;
  support?: number;
  nullMode?: NullMode;
}

export function jointsOf(framework: Framework, nullModes: NullMode[]): Joints {
  const { frame } = framework;
  const freedoms = freedomsOf(frame);
  askForRodFreedoms(frame, freedoms);
  const added = addedBlocks(framework, freedoms);
  const settling = new Set(frame.loadCases.flatMap(({ settlements }) => settlements.map(({ support }) => support)));
  const rows: JointRow[] = [];
  const addRows = (constraint: Constraint, node: number, support?: number, nullMode?: NullMode): void => {
    const isPrescribed = nullMode !== undefined || settling.has(support!);
    constraint.rows.forEach(({ gradient, stiffness }) => {
      if (stiffness > 0)
        rows.push({ freedoms: constraint.freedoms, gradient, stiffness, isPrescribed, node, support, nullMode });
    });
  };
  for (const one of nodeConstraintsOf(frame)) addRows(jointConstraint(frame, one), one.node, one.support);
  for (const nullMode of nullModes) addRows(nullModeRestraint(nullMode, freedoms), nullMode.node, undefined, nullMode);
  const { transformation, prescribed, gaps, dependent } = eliminateRows(freedoms, rows);
  const where = (test: (row: JointRow) => unknown): number[] => [...rows.keys()].filter((row) => test(rows[row]));
  const elastic = where(({ stiffness }) => stiffness < Infinity);
  const springs = springBlock(
    elastic.map((row) => gaps[row]),
    elastic.map((row) => rows[row].stiffness),
  );
  const restrained = where(({ nullMode }) => nullMode);
  return {
    transformation,
    ends: patchEndsOf(frame, transformation),
    added,
    blocks: [springs, ...added, curvatureBlock(frame)].filter(({ count }) => count > 0),
    settlements: where(({ isPrescribed, nullMode }) => isPrescribed && !nullMode).map((row) => ({
      unknown: prescribed[row],
      support: rows[row].support!,
      direction: rows[row].gradient.slice(6),
    })),
    restraints: restrained.map((row) => ({ unknown: prescribed[row], nullMode: rows[row].nullMode! })),
    repeats: dependent
      .filter((row) => rows[row].stiffness === Infinity)
      .map((row) => ({ gap: gaps[row], node: rows[row].node })),
    isRotation: rotationsOf(transformation, frame.vertexOf.length),
  };
}

function rotationsOf({ size, starts, unknowns }: Transformation, nodes: number): Uint8Array {
  const isRotation = new Uint8Array(size);
  for (let node = 0; node < nodes; node++) {
    for (let term = starts[6 * node + 3]; term < starts[6 * node + 6]; term++) isRotation[unknowns[term]] = 1;
  }
  return isRotation;
}

/** A vector of the joints' unknowns that is zero but for a loading's settlements. */
export function settled(
  frame: Frame,
  { transformation, settlements, repeats }: Joints,
  loading: Loading,
  caseName: string,
): Float64Array {
  const x = new Float64Array(transformation.size);
  let largest = 0;
  for (const { unknown, support, direction } of settlements) {
    loading.settlements.get(support)?.forEach((move, c) => (x[unknown] += direction[c] * move));
    largest = Math.max(largest, Math.abs(x[unknown]));
  }
  const torn = repeats.find(({ gap }) => Math.abs(transformation.valueOf(gap, x)) > 1e-9 * largest);
  if (!torn) return x;
  const at = add(pointOfNode(frame, torn.node), frame.origin);
  const fault = `a settlement at ${describePoint(at)} moves a freedom that another support holds still. Settle both, or remove one.`;
  throw invalid(`loadCases.${caseName}`, fault, { at });
}

/** The part of a matrix that belongs to the registry's elements. */
export const addedPart = ({ added }: Joints, matrix: Matrix): Matrix =>
  matrix.filter(({ block }) => added.includes(block));

/** The factored stiffness of the joints. The first part of its matrix has each patch's `END_STIFFNESS`. */
export interface Stiffness extends Factored {
  joints: Joints;
}

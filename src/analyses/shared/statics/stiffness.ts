import { END_STIFFNESS } from '../../../elements/rod/passes';
import { orderUnknowns } from '../../../fem/assembly';
import { startsOf, type BlockMatrix, type Matrix } from '../../../fem/block';
import { Factor } from '../../../fem/factor';
import { System } from '../../../fem/system';
import { sameValues } from '../../../linalg/vector';
import { tooUneven } from '../../../solvers/errors';
import type { Factored } from '../../../solvers/linear';
import type { Joints, Stiffness } from '../linear/joints';
import type { Memory } from '../run/memory';

/** The system of the joints, in which each patch is condensed on to its ends. It is ordered while other threads do that. */
export function orderJoints({ transformation, ends, blocks }: Joints, memory: Memory): System {
  const patches = { ...ends, innerStarts: new Int32Array(ends.count + 1) };
  const all = [patches, ...blocks.filter(({ stiffness }) => stiffness)];
  memory.ordering = orderUnknowns(transformation, all, memory.ordering);
  return new System(transformation, all, memory.ordering);
}

/** `patches` has each one's `END_STIFFNESS`. */
export function factorStiffness(joints: Joints, system: System, patches: Float64Array, memory: Memory): Stiffness {
  const offsets = startsOf(joints.ends.count, () => END_STIFFNESS);
  const matrix = [{ block: system.blocks[0], values: patches, offsets, omitted: 6 }, ...system.stiffness()];
  const known = memory.stiffness;
  if (known && isSame(known, system, matrix)) return { joints, system, matrix, factor: known.factor };
  memory.stiffness = known?.factor.dispose();
  const factor = new Factor(system, matrix);
  if (factor.nullPivots > 0) {
    factor.dispose();
    throw tooUneven();
  }
  memory.stiffness = { system, matrix, factor };
  return { joints, ...memory.stiffness };
}

function isSame(known: Factored, { ordering, transformation }: System, matrix: Matrix): boolean {
  const isEqual = (part: BlockMatrix, b: number): boolean =>
    sameValues(part.values, matrix[b].values) && sameValues(part.block.freedoms, matrix[b].block.freedoms);
  return (
    known.system.ordering?.plan === ordering?.plan &&
    known.matrix.length === matrix.length &&
    known.matrix.every(isEqual) &&
    known.system.transformation.equals(transformation)
  );
}

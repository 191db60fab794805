import type { Basis } from '../../../elements/rod/basis';
import { rodBlock } from '../../../elements/rod/block';
import type { RodResponse } from '../../../elements/rod/field';
import { rodsFor, type Rods } from '../../../elements/rod/rods';
import type { Ordering } from '../../../fem/assembly';
import type { ElementBlock } from '../../../fem/block';
import { System } from '../../../fem/system';
import type { Frame } from '../../../structure/frame';
import type { Run } from '../run/run';
import type { Joints } from './joints';

/** A frame on its bases. The rods are the first block of its system, and so the first part of each matrix. */
export interface Discrete extends Rods {
  frame: Frame;
  joints: Joints;
  block: ElementBlock;
  system: System;
}

export function discreteOn(frame: Frame, joints: Joints, rods: Rods, ordering?: Ordering): Discrete {
  const spinning = new Set(joints.restraints.flatMap(({ nullMode }) => nullMode.rigid.patches));
  const block = rodBlock(frame, joints.ends, rods.rods, spinning);
  const system = new System(joints.transformation, [block, ...joints.blocks], ordering);
  return { ...rods, frame, joints, block, system };
}

export function discretise(run: Run, joints: Joints, bases: Basis[], ordering = run.memory.ordering): Discrete {
  const { frame, memory } = run;
  run.report({ message: 'Discretising' });
  const rods = rodsFor(frame, bases, memory.rods);
  for (const rod of rods.rods) rod.keep();
  run.countUnknowns(joints.transformation.count + rods.inner);
  return discreteOn(frame, joints, rods, ordering);
}

/** Where a patch's inner unknowns start in a vector. */
export const innerStart = ({ system, block }: Discrete, p: number): number =>
  system.innerStart(block) + block.innerStarts[p];

/** The motion that a vector stands for, with no forces yet. */
export function responseOf({ frame, system, block }: Discrete, x: Float64Array): RodResponse {
  const nodes = system.transformation.valuesOf(x, 6 * frame.vertexOf.length);
  return { nodes, local: system.gatherAll(block, x), wrenches: new Float64Array(12 * block.count) };
}

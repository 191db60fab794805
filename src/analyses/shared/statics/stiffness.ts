import type { Frame } from '../../../structure/frame';
import type { SparseFactor } from '../../../linalg/sparse';
import { BattenError } from '../../../messages/problems';
import type { Memory } from '../run/memory';
import { addSpringForces, type Freedoms } from '../linear/freedoms';
import { assemble, patternOf, sameValues, springBlocks, type Block, type Pattern } from '../linear/joint-matrix';
import { gather, scatter } from '../linear/motion-map';
import { END_STIFFNESS, endForce } from '../../../elements/rod/passes';

/** The joints' unknowns, their springs, and the order in which to eliminate them. No rod enters. */
interface Joints {
  freedoms: Freedoms;
  blocks: Block[];
  pattern: Pattern;
}

/** The factored stiffness of the joints, with all that went into it. */
export interface Stiffness extends Joints {
  /** Each patch's `END_STIFFNESS`. */
  patches: Float64Array;
  factor: SparseFactor;
}

export function orderJoints(freedoms: Freedoms, memory: Memory): Joints {
  const blocks = springBlocks(freedoms);
  memory.pattern = patternOf(freedoms, blocks, memory.pattern);
  return { freedoms, blocks, pattern: memory.pattern };
}

export function factorStiffness(frame: Frame, joints: Joints, patches: Float64Array, memory: Memory): Stiffness {
  const { freedoms, blocks, pattern } = joints;
  const known = memory.stiffness;
  if (known && isSame(known, joints, patches)) return { ...known, freedoms };
  known?.factor.dispose();
  memory.stiffness = undefined;
  const fill = (p: number, out: Float64Array): void => {
    for (let i = 0, at = END_STIFFNESS * p; i < 6; i++) {
      for (let j = 0; j <= i; j++) out[6 * i + j] = out[6 * j + i] = patches[at++];
    }
  };
  const factor = assemble(frame, freedoms, pattern, { size: 6, fill }, blocks);
  if (factor.factorise().nullPivots.length > 0) {
    factor.dispose();
    throw tooUneven();
  }
  return (memory.stiffness = { ...joints, patches, factor });
}

export const tooUneven = (): BattenError =>
  new BattenError(
    'no-convergence',
    'The stiffnesses in the model differ by more than the arithmetic can hold, so it is as good as a mechanism. ' +
      'Look for a very soft spring, penalty or section, or a value in the wrong unit.',
  );

function isSame(known: Stiffness, { freedoms, blocks, pattern }: Joints, patches: Float64Array): boolean {
  return (
    known.pattern === pattern &&
    sameValues(known.patches, patches) &&
    sameValues(known.freedoms.patches.unknowns, freedoms.patches.unknowns) &&
    sameValues(known.freedoms.patches.places, freedoms.patches.places) &&
    sameValues(known.freedoms.patches.motions, freedoms.patches.motions) &&
    known.blocks.every(({ matrix }, b) => sameValues(matrix, blocks[b].matrix))
  );
}

const relative = new Float64Array(6);
const force = new Float64Array(6);

const MOST_CORRECTIONS = 30;

/**
 * Solves K x = loads for each load case. `solutions` come in holding their settlements. The residual is formed from
 * the patches' relative motions, which keep digits that the assembled matrix has lost, so correcting by it restores
 * equilibrium in very slender or very uneven frames.
 */
export function solveJoints(stiffness: Stiffness, loads: Float64Array[], solutions: Float64Array[]): void {
  const { count } = stiffness.freedoms;
  let open = solutions.map((x, c) => ({ x, load: loads[c], first: 0, last: Infinity }));
  for (let step = 0; step < MOST_CORRECTIONS && open.length > 0; step++) {
    const residuals = open.map(({ x, load }) => residualOf(stiffness, load, x));
    const corrections = new Float64Array(open.length * count);
    residuals.forEach((residual, i) => corrections.set(residual.subarray(0, count), i * count));
    stiffness.factor.solve(corrections, open.length);
    open = open.filter((item, i) => {
      let work = 0;
      for (let u = 0; u < count; u++) {
        item.x[u] += corrections[i * count + u];
        work += corrections[i * count + u] * residuals[i][u];
      }
      const size = Math.sqrt(Math.abs(work));
      const isFalling = size < 0.7 * item.last;
      // What is left is about this correction times the rate at which they fall.
      const left = step === 0 ? size : (size * size) / item.last;
      item.first ||= size;
      item.last = size;
      return isFalling && left > 1e-14 * item.first;
    });
  }
}

function residualOf({ freedoms, patches }: Stiffness, load: Float64Array, x: Float64Array): Float64Array {
  const residual = load.slice();
  if (x.every((value) => value === 0)) return residual;
  for (let p = 0; END_STIFFNESS * p < patches.length; p++) {
    gather(freedoms.patches, p, x, relative, 0);
    endForce(patches, p, relative, 0, force);
    for (let c = 0; c < 6; c++) force[c] = -force[c];
    scatter(freedoms.patches, p, force, 0, residual);
  }
  addSpringForces(freedoms, -1, x, residual);
  return residual;
}

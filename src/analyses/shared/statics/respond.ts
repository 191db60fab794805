import { batchesOf, beginPass, type Batches } from '../../../elements/rod/batch';
import { Energies, tallyFor } from '../../../elements/rod/energies';
import type { RodResponse } from '../../../elements/rod/field';
import { condense, END_STIFFNESS, recover, type Condensed } from '../../../elements/rod/passes';
import type { Rods } from '../../../elements/rod/rods';
import { sharedNumbers } from '../../../linalg/threads/pool';
import { dotProduct } from '../../../linalg/vector';
import { solveRefined } from '../../../solvers/linear';
import type { Frame } from '../../../structure/frame';
import type { Loading } from '../../../structure/loading';
import { settled, type Stiffness } from '../linear/joints';

/** The answer to every load case on one set of rods. */
export interface Responses {
  responses: RodResponse[];
  /** The joints' unknowns in each case. */
  solutions: Float64Array[];
  /** For each case, a bound on each patch's displacement. */
  reaches: Float64Array[];
  energies: Energies;
}

/** Rods, with their stiffness and loads as the joints see them. */
export interface CondensedRods extends Condensed {
  rods: Rods;
  batches: Batches;
}

/** Sets any other threads to condensing the patches onto their ends. What it returns finishes that. */
export function beginCondensing({ patches }: Frame, rods: Rods, loadings: Loading[]): () => CondensedRods {
  const batches = batchesOf(patches, rods.rods);
  const endLoads = loadings.map(() => sharedNumbers(12 * patches.length));
  const condensed: Condensed = { loadings, stiffnesses: sharedNumbers(END_STIFFNESS * patches.length), endLoads };
  const finish = beginPass(condense, batches, condensed);
  return () => {
    finish();
    return { ...condensed, rods, batches };
  };
}

/** The rest of the two-level solve: solve the joints, and go back into each patch. */
export function respond(frame: Frame, condensed: CondensedRods, stiffness: Stiffness): Responses {
  const { rods, batches, loadings, endLoads } = condensed;
  const { joints, system, matrix } = stiffness;
  const { transformation } = joints;
  const [patches] = system.blocks;
  const loads = loadings.map((loading, c) => {
    const load = transformation.addForces(loading.nodes, new Float64Array(system.size));
    transformation.scatter(patches.freedoms, 0, patches.freedoms.length, endLoads[c], 0, load);
    return load;
  });
  const solutions = loadings.map((loading, c) => settled(frame, joints, loading, frame.loadCases[c].name));
  solveRefined(stiffness, loads, solutions);

  const locals = solutions.map((x) => {
    const local = sharedNumbers(rods.offsets[patches.count]);
    for (let p = 0; p < patches.count; p++) system.gather(patches, p, x, local, rods.offsets[p + 1] - 12);
    return local;
  });
  // The end loads have served, and the wrenches take their room.
  const wrenches = endLoads;
  const reaches = loadings.map(() => sharedNumbers(frame.patches.length));
  const tally = tallyFor(frame, batches);
  const finish = beginPass(recover, batches, { loadings, offsets: rods.offsets, locals, wrenches, reaches, tally });
  const responses = solutions.map((x, c) => ({
    nodes: transformation.valuesOf(x, 6 * frame.vertexOf.length),
    local: locals[c],
    wrenches: wrenches[c],
  }));
  finish();
  const energies = new Energies(tally);
  if (matrix.length > 1) {
    const forces = solutions.map((x) => system.multiply(matrix.slice(1), x));
    energies.add((a, b) => dotProduct(solutions[a], forces[b]));
  }
  return { responses, solutions, reaches, energies };
}

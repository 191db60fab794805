import type { Frame } from '../../../structure/frame';
import { batchesOf, beginPass, type Batches } from '../../../elements/rod/batch';
import type { Loading } from '../../../structure/loading';
import { sharedNumbers } from '../../../linalg/threads/pool';
import type { Response } from '../../../elements/rod/field';
import { gapUnder, type Freedoms } from '../linear/freedoms';
import { settled } from '../linear/loads';
import type { Rods } from '../../../elements/rod/rods';
import { nodeMotions, gatherEnds, scatterNodes, scatterEnds } from '../linear/transfer';
import { Energies, tallyFor } from '../../../elements/rod/energies';
import { condense, END_STIFFNESS, recover, type Condensed } from '../../../elements/rod/passes';
import { solveJoints, type Stiffness } from './stiffness';

/** The answer to every load case on one set of rods. */
export interface Responses {
  responses: Response[];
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
  const condensed: Condensed = {
    loadings,
    stiffnesses: sharedNumbers(END_STIFFNESS * patches.length),
    endLoads: loadings.map(() => sharedNumbers(12 * patches.length)),
  };
  const finish = beginPass(condense, batches, condensed);
  return () => {
    finish();
    return { ...condensed, rods, batches };
  };
}

/** The rest of the two-level solve: solve the joints, and go back into each patch. */
export function respond(frame: Frame, condensed: CondensedRods, stiffness: Stiffness): Responses {
  const { rods, batches, loadings, endLoads } = condensed;
  const { freedoms } = stiffness;
  const loads = loadings.map((loading, c) => jointLoads(frame, freedoms, loading, endLoads[c]));
  const solutions = loadings.map((loading, c) => settled(frame, freedoms, loading, frame.loadCases[c].name));
  solveJoints(stiffness, loads, solutions);

  const locals = solutions.map((x) => endMotions(frame, freedoms, rods, x));
  // The end loads have served, and the wrenches take their room.
  const wrenches = endLoads;
  const reaches = loadings.map(() => sharedNumbers(frame.patches.length));
  const tally = tallyFor(frame, batches);
  const finish = beginPass(recover, batches, { loadings, offsets: rods.offsets, locals, wrenches, reaches, tally });
  const responses = solutions.map((x, c) => ({
    nodes: nodeMotions(frame, freedoms, x),
    local: locals[c],
    wrenches: wrenches[c],
  }));
  finish();
  const energies = new Energies(tally);
  for (const spring of freedoms.springs) {
    energies.addSpring(solutions.map((x) => Math.sqrt(spring.stiffness) * gapUnder(spring, x)));
  }
  return { responses, solutions, reaches, energies };
}

function jointLoads(frame: Frame, freedoms: Freedoms, loading: Loading, endLoads: Float64Array): Float64Array {
  const loads = new Float64Array(freedoms.size);
  scatterNodes(frame, freedoms, loading.nodes, loads);
  for (let p = 0; p < frame.patches.length; p++) scatterEnds(frame, freedoms, p, endLoads, 12 * p, loads);
  return loads;
}

/** The unknowns of all patches, with the inner ones still to find. */
function endMotions(frame: Frame, freedoms: Freedoms, { offsets }: Rods, x: Float64Array): Float64Array {
  const local = sharedNumbers(offsets[frame.patches.length]);
  for (let p = 0; p < frame.patches.length; p++) gatherEnds(frame, freedoms, p, x, local, offsets[p + 1] - 12);
  return local;
}

import { addMomentOf, lumpLoad } from '../../../elements/rod/equilibrium';
import { LinearField, type PatchForce } from '../../../elements/rod/field';
import { addInertiaLoad, inertiaOf } from '../../../elements/rod/mass';
import { RodMotion } from '../../../elements/rod/motion';
import { patchLoad, spreadLoad } from '../../../elements/rod/work';
import type { Frame } from '../../../structure/frame';
import { loadingOf, type Loading } from '../../../structure/loading';
import type { TimedField } from '../../transient/recorder';
import { gatherPatch, responseOf, type Discrete } from './discrete';
import { addPatchProduct, type StructureMatrix } from './matrices';
import { patchForceLoad } from './vectors';

/** A state of dynamic equilibrium: K·strained + M·accelerated = the loads. Damping is within the two vectors. */
export interface Balance {
  strained: Float64Array;
  accelerated?: Float64Array;
  /** On the load cases. */
  factors: number[];
  forces: PatchForce[];
}

export interface Matrices {
  discrete: Discrete;
  K: StructureMatrix;
  M?: StructureMatrix;
}

/** The field with the displacement x and the forces of a balance. */
export function balancedField(
  matrices: Matrices,
  x: Float64Array,
  balance: Balance,
): TimedField & { field: LinearField } {
  const { discrete } = matrices;
  const { frame, rods, offsets } = discrete;
  const loading = loadingOf(frame, balance.factors);
  const response = responseOf(discrete, x);
  const accelerations = balance.accelerated && responseOf(discrete, balance.accelerated);
  fillWrenches(matrices, balance, loading, response.wrenches);
  const lump = (p: number, out: Float64Array): void => {
    spreadLoad(loading, frame.patches[p], rods[p], out);
    if (accelerations) {
      const inertia = inertiaOf(frame.members[frame.patches[p].member], frame.patches[p], rods[p]);
      addInertiaLoad(new RodMotion().set(rods[p], accelerations.local, offsets[p]), inertia, out);
    }
    lumpLoad(rods[p], out);
  };
  return {
    field: new LinearField(frame, discrete, response, { lump, forces: balance.forces }),
    nodeLoads: withInertia(frame, loading.nodes, accelerations?.nodes),
    settlements: loading.settlements,
  };
}

function withInertia({ pointMasses }: Frame, loads: Float64Array, accelerations?: Float64Array): Float64Array {
  for (const { node, mass } of accelerations ? pointMasses : []) {
    for (let c = 6 * node; c < 6 * node + 3; c++) loads[c] -= mass * accelerations![c];
  }
  return loads;
}

/** What is left of a patch's load once strain and inertia have taken theirs is what its ends must carry. */
function fillWrenches({ discrete, K, M }: Matrices, balance: Balance, loading: Loading, wrenches: Float64Array): void {
  const { frame, rods } = discrete;
  const [motion, left] = discrete.scratch;
  rods.forEach((rod, p) => {
    const { inner, size } = rod.layout;
    patchLoad(loading, frame.patches[p], p, rod, left.fill(0));
    for (const force of balance.forces) {
      if (force.patch === p) patchForceLoad(discrete, force).forEach((work, i) => (left[i] += work));
    }
    gatherPatch(discrete, p, balance.strained, motion);
    addPatchProduct(K.patches[p], -1, motion, left);
    if (M && balance.accelerated) {
      gatherPatch(discrete, p, balance.accelerated, motion);
      addPatchProduct(M.patches[p], -1, motion, left);
    }
    for (let c = 0; c < 6; c++) {
      wrenches[12 * p + c] = -left[inner + c];
      wrenches[12 * p + 6 + c] = left[size + c];
    }
    addMomentOf(...rod.chord, wrenches, 12 * p);
  });
}

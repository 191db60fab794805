import { addMomentOf, lumpLoad } from '../../../elements/rod/equilibrium';
import { LinearField } from '../../../elements/rod/field';
import { addInertiaLoad, inertiaOf } from '../../../elements/rod/mass';
import { RodMotion } from '../../../elements/rod/motion';
import { LoadRoom, patchLoad, spreadLoad } from '../../../elements/rod/work';
import { addElementProduct, type Matrix } from '../../../fem/block';
import type { TimedField } from '../../../results/state';
import type { Balance } from '../../../solvers/midpoint';
import { loadingOf, type Loading } from '../../../structure/loading';
import { responseOf, type Discrete } from './discrete';
import { addedPart } from './joints';
import { patchForceLoad } from './vectors';

export interface Matrices {
  discrete: Discrete;
  K: Matrix;
  M?: Matrix;
}

/** The field with the displacement x and the forces of a balance. */
export function balancedField(matrices: Matrices, x: Float64Array, balance: Balance): TimedField {
  const { discrete, K, M } = matrices;
  const { frame, rods, offsets, joints, system } = discrete;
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
  system.subtractForces(addedPart(joints, K), balance.strained, loading.nodes);
  if (M && balance.accelerated) system.subtractForces(addedPart(joints, M), balance.accelerated, loading.nodes);
  const field = new LinearField(frame, discrete, response, { lump, forces: balance.forces });
  return { field, nodeLoads: loading.nodes, settlements: loading.settlements };
}

/** What is left of a patch's load once strain and inertia have taken theirs is what its ends must carry. */
function fillWrenches({ discrete, K, M }: Matrices, balance: Balance, loading: Loading, wrenches: Float64Array): void {
  const { frame, rods } = discrete;
  const [motion] = discrete.system.scratch;
  const room = new LoadRoom();
  rods.forEach((rod, p) => {
    const { inner, size } = rod.layout;
    const left = patchLoad(loading, frame.patches[p], p, rod, room);
    for (const force of balance.forces) {
      if (force.patch === p) patchForceLoad(discrete, force).forEach((work, i) => (left[i] += work));
    }
    discrete.system.gather(discrete.block, p, balance.strained, motion);
    addElementProduct(K[0], p, -1, motion, left);
    if (M && balance.accelerated) {
      discrete.system.gather(discrete.block, p, balance.accelerated, motion);
      addElementProduct(M[0], p, -1, motion, left);
    }
    for (let c = 0; c < 6; c++) {
      wrenches[12 * p + c] = -left[inner + c];
      wrenches[12 * p + 6 + c] = left[size + c];
    }
    addMomentOf(...rod.chord, wrenches, 12 * p);
  });
}

import { backward, forward, packedIndex, packedSize } from '../../linalg/packed';
import type { Patch } from '../../structure/frame';
import type { Loading } from '../../structure/loading';
import type { Pass } from './batch';
import { StrainComparison, type Tally } from './energies';
import { addFreeStrain, addMomentOf, equilibriumStrains } from './equilibrium';
import { RodMotion } from './motion';
import { strainCount, strainOperator, subtractStrains, type Rod } from './rod';
import { LoadRoom, patchLoad } from './work';

/** The two passes over the patches: before the joints are solved, and after. Any thread may run them. */

/** The packed 6 × 6 stiffness of a patch's relative motion. */
export const END_STIFFNESS = packedSize(6);

export interface Condensed {
  loadings: Loading[];
  /** Each patch's `END_STIFFNESS`. */
  stiffnesses: Float64Array;
  /** For each load case, each patch's load on its last twelve unknowns. */
  endLoads: Float64Array[];
}

export interface Recovery {
  loadings: Loading[];
  offsets: Int32Array;
  /** For each load case, as in a `RodResponse`. The last twelve unknowns of each patch are given. */
  locals: Float64Array[];
  wrenches: Float64Array[];
  /** For each load case, a bound on each patch's displacement. */
  reaches: Float64Array[];
  tally: Tally;
}

/** Eliminates each patch's inner unknowns, from its stiffness and from its loads. */
export const condense: Pass<Condensed> = {
  name: 'condense',
  prepare({ loadings, stiffnesses, endLoads }) {
    const room = new LoadRoom();
    const visit = (rod: Rod, patch: Patch, p: number): void => {
      const { size, inner } = rod.layout;
      const factor = rod.factor();
      copyEndStiffness(factor, inner, stiffnesses, END_STIFFNESS * p);
      for (let c = 0; c < loadings.length; c++) {
        const load = patchLoad(loadings[c], patch, p, rod, room);
        forward(factor, 0, size, inner, load);
        for (let i = 0; i < 12; i++) endLoads[c][12 * p + i] = load[inner + i];
      }
    };
    return (_, walk) => walk(visit);
  },
};

/** Finds each patch's inner unknowns and end force, and how far its strains fall short of what equilibrium asks for. */
export const recover: Pass<Recovery> = {
  name: 'recover',
  prepare({ loadings, offsets, locals, wrenches, reaches, tally }) {
    const motion = new RodMotion();
    const comparison = new StrainComparison(tally);
    const [room, wrench] = [new LoadRoom(), new Float64Array(6)];
    const visit = (rod: Rod, patch: Patch, p: number): void => {
      const operator = strainOperator(rod);
      const factor = rod.factor(operator);
      const count = strainCount(rod);

      for (let c = 0; c < loadings.length; c++) {
        const values = patchLoad(loadings[c], patch, p, rod, room);
        solvePatch(rod, factor, values, locals[c], offsets[p], wrench);
        for (let i = 0; i < 6; i++) {
          wrenches[c][12 * p + i] = wrench[i];
          wrenches[c][12 * p + 6 + i] = values[rod.layout.size + i];
        }
        motion.set(rod, locals[c], offsets[p]);
        reaches[c][p] = motion.bound(patch);
        const wanted = comparison.wanted[c];
        const missing = comparison.missing[c];
        equilibriumStrains(rod, room.lumped, wrench, wanted);
        for (let k = 0; k < count; k++) missing[k] = wanted[k];
        if (loadings[c].strains[p] !== 0) addFreeStrain(rod, loadings[c].strains[p], missing);
        subtractStrains(rod, operator, motion.amplitudes, missing);
      }
      comparison.addPatch(p, count);
    };
    return (batch, walk) => {
      walk(visit);
      comparison.endBatch(batch);
    };
  },
};

/** Turns the load in `values` into the patch's unknowns, which go to `local` too, and sets `wrench` to that on its end. */
function solvePatch(
  { layout, chord }: Rod,
  factor: Float64Array,
  values: Float64Array,
  local: Float64Array,
  at: number,
  wrench: Float64Array,
): void {
  const { size, inner } = layout;
  forward(factor, 0, size, inner, values);
  for (let i = 0; i < 6; i++) {
    wrench[i] = -values[inner + i];
    for (let j = 0; j < 6; j++) wrench[i] += factor[packedIndex(inner + i, inner + j)] * local[at + inner + j];
    values[inner + i] = local[at + inner + i];
  }
  addMomentOf(chord[0], chord[1], chord[2], wrench, 0);
  backward(factor, 0, size, inner, values);
  for (let i = 0; i < inner; i++) local[at + i] = values[i];
}

function copyEndStiffness(factor: Float64Array, inner: number, out: Float64Array, first: number): void {
  for (let i = 0, at = first; i < 6; i++) {
    const row = packedSize(inner + i) + inner;
    for (let j = 0; j <= i; j++) out[at++] = factor[row + j];
  }
}

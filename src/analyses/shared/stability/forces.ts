import { sampleSectionForces } from '../../../elements/rod/block';
import { MOST_POINTS } from '../../../elements/rod/collocation';
import { forcesAtPoint, lumpLoad } from '../../../elements/rod/equilibrium';
import type { Rod } from '../../../elements/rod/rod';
import { SAMPLE } from '../../../elements/rod/sample';
import { spreadLoad } from '../../../elements/rod/work';
import type { Stressed } from '../../../fem/block';
import type { Field } from '../../../structure/field';
import type { Frame } from '../../../structure/frame';
import { staticCase, type Statics } from '../statics/statics';

/** The forces of one load case, or of one moment in time. */
export interface ForceState extends Stressed {
  /** Fills `out` with N to Mz at each Gauss point of a rod on patch p, in the rod's own axes. */
  sample(p: number, rod: Rod, out: Float64Array): void;
}

/** By equilibrium from each patch's end force, which spares sampling the static rods again. */
export function staticForces(statics: Statics, loadCase: number): ForceState {
  const { frame } = statics;
  const { field, loading, response, nodeLoads } = staticCase(statics, frame.cases[loadCase]);
  const [lumped, wrench, forces] = [new Float64Array(6 * MOST_POINTS), new Float64Array(6), new Float64Array(6)];
  const sample: ForceState['sample'] = (p, rod, out) => {
    const { samples, basis } = rod;
    spreadLoad(loading, frame.patches[p], rod, lumped);
    lumpLoad(rod, lumped);
    for (let c = 0; c < 6; c++) wrench[c] = response.wrenches[12 * p + c];
    for (let g = 0; g < basis.order; g++) {
      forcesAtPoint(rod, lumped, wrench, basis.points[g], samples, g * SAMPLE.size, forces);
      for (let c = 0; c < 6; c++) out[6 * g + c] = forces[c];
    }
  };
  return { field, nodeLoads, sample };
}

/** Any field's section forces, taken to act on the frame as it is drawn. */
export function fieldForces(frame: Frame, field: Field, nodeLoads: Float64Array): ForceState {
  return { field, nodeLoads, sample: (p, rod, out) => void sampleSectionForces(frame.patches[p], p, rod, field, out) };
}

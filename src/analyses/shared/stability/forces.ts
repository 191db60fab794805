import type { Frame } from '../../../structure/frame';
import { POINT, samplePatch } from '../../../structure/patch-point';
import { dot, vectorAt } from '../../../nurbs/vector';
import type { Field } from '../../../structure/field';
import { MOST_POINTS } from '../../../elements/rod/collocation';
import { forcesAtPoint, lumpLoad } from '../../../elements/rod/equilibrium';
import { loadingOf, type Loading } from '../../../structure/loading';
import type { Rod } from '../../../elements/rod/rod';
import { SAMPLE } from '../../../elements/rod/sample';
import { spreadLoad } from '../../../elements/rod/work';
import { staticCase, type Statics } from '../statics/statics';

/** The forces of one load case, or of one moment in time. */
export interface ForceState {
  field: Field;
  loading: Loading;
  /** Fills `out` with N to Mz at each Gauss point of a rod on patch p, in the rod's own axes. */
  sample(p: number, rod: Rod, out: Float64Array): void;
}

/** By equilibrium from each patch's end force, which spares sampling the static rods again. */
export function staticForces(statics: Statics, loadCase: number): ForceState {
  const { frame } = statics;
  const { field, loading, response } = staticCase(statics, frame.cases[loadCase]);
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
  return { field, loading, sample };
}

/** Any field's section forces, taken to act on the frame as it is drawn. */
export function fieldForces(frame: Frame, field: Field, nodeLoads: Float64Array): ForceState {
  const [point, forces] = [new Float64Array(POINT.size), new Float64Array(6)];
  const sample: ForceState['sample'] = (p, rod, out) =>
    rod.basis.points.forEach((xi, g) => {
      field.forces(p, xi, forces);
      samplePatch(frame.patches[p], xi, point);
      const y = vectorAt(rod.samples, g * SAMPLE.size + POINT.y);
      const [cos, sin] = [dot(y, vectorAt(point, POINT.y)), dot(y, vectorAt(point, POINT.z))];
      for (const at of [0, 3]) {
        out[6 * g + at] = forces[at];
        out[6 * g + at + 1] = cos * forces[at + 1] + sin * forces[at + 2];
        out[6 * g + at + 2] = cos * forces[at + 2] - sin * forces[at + 1];
      }
    });
  return { field, loading: { ...loadingOf(frame, []), nodes: nodeLoads }, sample };
}

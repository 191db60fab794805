import { loadArrows } from '../../src/results/figures/arrows';
import type { Samples } from '../../src/results/figures/samples';
import { sampleForces, sampleMotion } from '../../src/results/figures/values';
import type { Shape, Solution } from '../../src/results/solution';
import type { Frame } from '../../src/structure/frame';
import { packCouplings } from '../contract/couplings';
import type { ShapeData, ShapeInfo } from '../contract/findings';
import type { Wanted } from '../contract/solver';

/** A solution, with the stations at which the window draws it. */
export interface Solved {
  solution: Solution;
  samples: Samples;
}

const ROUGH_POINTS = 400;

export function describeShapes({ solution }: Solved): ShapeInfo[] {
  return solution.shapes.map((shape) => {
    const { name, analysis, kind, value, measure, large, state } = shape;
    const largest = state?.maxDisplacement.value ?? (kind === 'mode' ? 1 : roughLargest(solution.frame, shape));
    return { name, analysis, kind, value, measure, large, largest, errorBound: state?.errorBound };
  });
}

/** Good enough to give all the frames of an animation one scale. */
function roughLargest({ patches }: Frame, { field }: Shape): number {
  const motion = new Float64Array(6);
  const steps = Math.max(2, Math.min(32, 2 * Math.floor(ROUGH_POINTS / 2 / patches.length)));
  const stride = Math.ceil((steps * patches.length) / ROUGH_POINTS);
  let largest = 0;
  for (let patch = 0; patch < patches.length; patch += stride) {
    for (let step = 0; step <= steps; step++) {
      field.motion(patch, step / steps, motion);
      largest = Math.max(largest, Math.hypot(motion[0], motion[1], motion[2]));
    }
  }
  return largest;
}

/** The index of the shape asked for. Failing that: the case that moves most, a first mode, or a last state. */
export function chooseShape(shapes: ShapeInfo[], wanted: Wanted): number {
  const named = shapes.findIndex(({ name }) => name === wanted.name);
  if (named >= 0 || shapes.length === 0) return named;
  const { analysis } = shapes.find((shape) => shape.analysis === wanted.analysis) ?? shapes[0];
  const all = shapes.filter((shape) => shape.analysis === analysis);
  const reported = all.filter(({ kind }) => kind !== 'frame');
  if (all[0].kind === 'mode') return shapes.indexOf(all[0]);
  const cases = all.filter(({ kind }) => kind === 'case');
  if (cases.length > 0) return shapes.indexOf(cases.reduce((a, b) => (b.largest > a.largest ? b : a)));
  return shapes.indexOf(reported.at(-1) ?? all.at(-1)!);
}

export function shapeData({ solution: { frame }, samples }: Solved, shape: Shape): ShapeData {
  const { state } = shape;
  const factors = shape.kind === 'case' ? frame.cases.find(({ name }) => name === shape.name)?.factors : undefined;
  return {
    name: shape.name,
    motion: sampleMotion(samples, shape.field),
    forces: shape.kind === 'mode' ? undefined : sampleForces(samples, shape.field),
    state: state && { reactions: state.reactions, probes: state.probes, couplings: packCouplings(state.couplings) },
    loads: factors && loadArrows(frame, samples, factors),
  };
}

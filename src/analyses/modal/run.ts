import { addElementProduct, type Matrix } from '../../fem/block';
import type { Vec3 } from '../../nurbs/vector';
import { totalMass } from '../../structure/inertia';
import type { Discrete } from '../shared/linear/discrete';
import { addedPart } from '../shared/linear/joints';
import { modeShapeOf } from '../shared/linear/mode-shape';
import type { Run } from '../shared/run/run';
import { naturalModes } from '../shared/spectrum/natural-modes';
import { warnOfOtherPrestress } from '../shared/spectrum/taut';
import type { ModalRequest } from './schema';

export function analyseModal(run: Run, request: ModalRequest): void {
  warnOfOtherPrestress(run);
  const { discrete, pencil, modes } = naturalModes(run, request.modes, request.preload);
  const frequencies = modes.map(({ value }) => Math.sqrt(value) / (2 * Math.PI));
  const effectiveMass = modes.map(({ vector }) => effectiveMassOf(discrete, pencil.B, vector));
  run.answer({ type: 'modal', frequencies, effectiveMass, totalMass: totalMass(run.frame) });
  modes.forEach(({ vector }, i) =>
    run.addShape({
      name: `Mode ${i + 1}`,
      kind: 'mode',
      measure: 'frequency',
      value: frequencies[i],
      field: modeShapeOf(discrete, vector),
    }),
  );
  const free = frequencies.filter((frequency) => frequency === 0).length;
  if (free > 0) {
    const message = `${free} of the modes ${free > 1 ? 'are free motions' : 'is a free motion'}, at 0 Hz: the structure is not fully held.`;
    const mend = free === request.modes ? ` Hold it, or ask for more than ${pencil.free} modes.` : '';
    run.warn({ code: 'free-motion', message: message + mend });
  }
  if (modes.length < request.modes) {
    const message = `The model has only ${modes.length} of the ${request.modes} modes asked for, with its masses and its basis.`;
    run.warn({ code: 'fewer-modes', message });
  }
}

/** (φᵀM r)², for a mode φ of unit modal mass and a unit translation r along each axis. */
function effectiveMassOf({ frame, joints, system, block, rods }: Discrete, M: Matrix, vector: Float64Array): Vec3 {
  const momentum: Vec3 = [0, 0, 0];
  const atNodes = system.subtractForces(addedPart(joints, M), vector, new Float64Array(6 * frame.vertexOf.length));
  for (let at = 0; at < atNodes.length; at += 6) for (let c = 0; c < 3; c++) momentum[c] -= atNodes[at + c];
  const [motion, force] = system.scratch;
  rods.forEach((rod, p) => {
    system.gather(block, p, vector, motion);
    addElementProduct(M[0], p, 1, motion, force.fill(0));
    for (let c = 0; c < 3; c++) momentum[c] += force[rod.layout.size + c];
  });
  return [momentum[0] ** 2, momentum[1] ** 2, momentum[2] ** 2];
}

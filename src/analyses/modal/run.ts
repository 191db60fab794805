import { waveNumberAt } from '../../elements/rod/resolution';
import { invalid, type BattenError } from '../../messages/problems';
import type { AnalysisOf } from '../../model/schema/analyses';
import type { Vec3 } from '../../nurbs/vector';
import type { Pencil } from '../../solvers/eigen';
import { totalMass } from '../../structure/inertia';
import { gatherPatch } from '../shared/linear/discrete';
import { numberFreedoms } from '../shared/linear/freedoms';
import { addPatchProduct, massOf, stiffnessOf } from '../shared/linear/matrices';
import { gather } from '../shared/linear/motion-map';
import type { Run } from '../shared/run/run';
import { convergeModes, shapeOf, type Found } from '../shared/spectrum/converge';
import { prestressOf } from '../shared/spectrum/prestress';
import { isTaut } from '../shared/spectrum/taut';
import { isHeldTaut, tautModes } from '../shared/spectrum/taut-modes';
import { restraintInMotion, vibrationPencil } from '../shared/spectrum/vibration';
import { warnOfIgnoredPrestress } from '../static/warnings';

export function analyseModal(run: Run, request: AnalysisOf<'modal'>): void {
  const { pencil, modes } = naturalModes(run, request.modes, request.preload);
  const frequencies = modes.map(({ value }) => Math.sqrt(value) / (2 * Math.PI));
  const effectiveMass = modes.map(({ vector }) => effectiveMassOf(pencil, vector));
  run.answer({ type: 'modal', frequencies, effectiveMass, totalMass: totalMass(run.frame) });
  modes.forEach(({ vector }, i) =>
    run.addShape({
      name: `Mode ${i + 1}`,
      kind: 'mode',
      value: frequencies[i],
      field: shapeOf(pencil.discrete, vector),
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

/** (K + G) x = ω² M x, where G is the geometric stiffness of the preload, if there is one. */
export function naturalModes(run: Run, count: number, preload?: string): Found {
  const { frame } = run;
  totalMass(frame);
  if (frame.members.some(isTaut)) {
    if (isHeldTaut(run)) return tautModes(run, count, preload);
    warnOfIgnoredPrestress(run, frame.members.filter(isTaut));
  }
  const prestress = preload === undefined ? undefined : prestressOf(run, preload);
  const { nullModes, free } = restraintInMotion(frame);
  return convergeModes(run, {
    freedoms: prestress?.freedoms ?? numberFreedoms(frame, nullModes),
    count,
    waveNumber: (p, value) =>
      waveNumberAt(frame, frame.patches[p], Math.sqrt(value)) + (prestress?.waveNumber(p, 1) ?? 0),
    pencilOn(discrete): Pencil {
      const pencil = vibrationPencil(discrete, stiffnessOf(discrete), massOf(discrete), prestress ? 0 : free);
      if (!prestress) return pencil;
      const unstable = (): BattenError =>
        invalid(
          'analyses',
          `the preload "${preload}" is past buckling, so nothing vibrates about it. Lower it; a "buckling" analysis gives the limit.`,
        );
      return { ...pencil, K: [...pencil.K, [prestress.geometricOn(discrete), 1]], unstable };
    },
  });
}

/** (φᵀM r)², for a mode φ of unit modal mass and a unit translation r along each axis. */
function effectiveMassOf({ discrete, B }: Pencil, vector: Float64Array): Vec3 {
  const { frame, freedoms, rods } = discrete;
  const [motion, force] = discrete.scratch;
  const momentum: Vec3 = [0, 0, 0];
  rods.forEach((rod, p) => {
    gatherPatch(discrete, p, vector, motion);
    addPatchProduct(B.patches[p], 1, motion, force.fill(0));
    for (let c = 0; c < 3; c++) momentum[c] += force[rod.layout.size + c];
  });
  for (const { node, mass } of frame.pointMasses) {
    gather(freedoms.nodes, node, vector, motion, 0);
    for (let c = 0; c < 3; c++) momentum[c] += mass * motion[c];
  }
  return [momentum[0] ** 2, momentum[1] ** 2, momentum[2] ** 2];
}

import type { Energies } from '../../../elements/rod/energies';
import { describeKey, describePoint, invalid } from '../../../messages/problems';
import { add, norm, reject, vectorAt } from '../../../nurbs/vector';
import { tooUneven } from '../../../solvers/errors';
import { lessEndForces, type Field } from '../../../structure/field';
import type { Frame } from '../../../structure/frame';
import type { Loading } from '../../../structure/loading';
import type { RigidPart } from '../../../structure/rigid-parts';
import type { Stiffness } from '../linear/joints';
import { drivenError } from '../mechanism/mechanism';
import type { Run } from '../run/run';
import { restrainedForces } from './error-bound';

/** Shares of the largest force in a load case. */
const WORTH_A_WARNING = 1e-6;
const USELESS = 1e-2;

/** A restraint's torque is the loads' work on its null mode over the mode's rotation there, which may be this much less than the largest. */
const STRAY_MARGIN = 30;

/** Every result is made from numbers that the energy has the squares of, so none overflows unless that does. */
export function checkFinite({ cases }: Frame, energies: Energies): void {
  const huge = cases.find(({ factors }) => !Number.isFinite(energies.of(factors).energy));
  if (!huge) return;
  throw invalid(
    describeKey([huge.combination ? 'combinations' : 'loadCases', huge.name]),
    'the answer is too large for the arithmetic. Look for a wrong exponent in a load, a factor or a stiffness.',
  );
}

/** Checks that every joint is in equilibrium, and that no load rests on a null-mode restraint, which is no real support. */
export function checkBalance(
  run: Run,
  { joints, system, matrix }: Stiffness,
  name: string,
  solved: { field: Field; loading: Loading; x: Float64Array },
): void {
  const { frame } = run;
  const { left, largest } = nodeForces(frame, solved);
  const applied = joints.transformation.addForces(left, new Float64Array(system.size));
  const residual = system.multiply(matrix.slice(1), solved.x, applied, -1);
  let worst = { size: 0, unknown: 0 };
  for (let unknown = 0; unknown < joints.transformation.count; unknown++) {
    const size = Math.abs(residual[unknown]) / (joints.isRotation[unknown] ? frame.size : 1);
    if (!(size <= worst.size)) worst = { size, unknown };
  }
  if (!(worst.size <= USELESS * largest)) throw tooUneven();
  if (worst.size > WORTH_A_WARNING * largest) {
    const at = add(vectorAt(joints.transformation.positions!, 3 * worst.unknown), frame.origin);
    const message =
      `In "${name}" round-off leaves the forces at ${describePoint(at)} out of balance by ` +
      `${(worst.size / largest).toPrecision(1)} of the largest. Look for a very soft spring or section, or a near mechanism.`;
    run.warn({ code: 'equilibrium', message, at });
  }

  let stray: number | undefined;
  joints.restraints.forEach(({ nullMode, unknown }) => {
    const roundOff = (1e-8 * largest + 10 * worst.size) * (nullMode.part === 0 ? 1 : frame.size);
    const excess = Math.abs(residual[unknown]) - roundOff;
    if (excess > 0 && excess > (stray ??= strayTorque(solved.field, nullMode.crooked)))
      throw drivenError(frame, nullMode, `a load in "${name}"`);
  });
}

/** The forces on the nodes that the loads and the patches leave for all else to take, and the largest force about. */
function nodeForces(
  frame: Frame,
  { field, loading }: { field: Field; loading: Loading },
): { left: Float64Array; largest: number } {
  // Heat and settlement may leave no force at all, and then the round-off of restraining them is the measure.
  let largest = 1e-5 * restrainedForces(frame, loading).reduce((most, force) => Math.max(most, force), 0);
  const include = (forces: Float64Array): void => {
    for (let i = 0; i < forces.length; i++)
      largest = Math.max(largest, Math.abs(forces[i]) / (i % 6 < 3 ? 1 : frame.size));
  };
  include(loading.nodes);
  const left = lessEndForces(frame, field, loading.nodes, include);
  return { left, largest };
}

/**
 * The torque on a null-mode restraint that careless drawing may explain. A bar that is straight only within the tolerance gives its
 * loads that much of a lever, and one restraint may collect from all such bars, with signs that fall at random.
 */
function strayTorque(field: Field, crooked: RigidPart[]): number {
  const ends = new Float64Array(12);
  let squares = 0;
  for (const { patches, axis, stray, reach } of crooked) {
    for (const p of patches) {
      field.endForces(p, ends);
      for (const at of [0, 6]) {
        const force = norm(reject(vectorAt(ends, at), axis!)) + norm(vectorAt(ends, at + 3)) / reach;
        squares += (stray * force) ** 2;
      }
    }
  }
  return STRAY_MARGIN * Math.sqrt(squares);
}

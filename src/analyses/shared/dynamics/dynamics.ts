import { confirmModes, lowestModes } from '../../../solvers/eigen';
import type { History } from '../../../solvers/history';
import type { Drive, LinearDynamics } from '../../../solvers/midpoint';
import type { MovingLoad, PatchForce } from '../../../structure/frame';
import { totalMass } from '../../../structure/inertia';
import { loadingOf } from '../../../structure/loading';
import { movingForces } from '../../../structure/moving-loads';
import { discretise, type Discrete } from '../linear/discrete';
import type { Matrices } from '../linear/dynamic-equilibrium';
import { jointsOf, settled } from '../linear/joints';
import { addPatchForces, loadVector } from '../linear/vectors';
import type { DampingRequest } from '../run/requests';
import type { Run } from '../run/run';
import { restraintInMotion, vibrationPencil } from '../spectrum/vibration';
import { basesInTime } from './bases';
import { rayleighOf } from './damping';

export type Dynamics = LinearDynamics & Matrices;

/** What some factors on the load cases do, with their moving loads given apart. `name` is the case's. */
export function driveOn(
  discrete: Discrete,
  name: string,
  factors: number[],
  moving: MovingLoad[],
  history?: History,
): Drive {
  const { frame, joints } = discrete;
  const loading = loadingOf(frame, factors);
  return {
    factors,
    history,
    load: loadVector(discrete, loading),
    settlements: settled(frame, joints, loading, name),
    addMoving(time, factor, load): PatchForce[] {
      const forces = movingForces(frame, moving, time, factor);
      addPatchForces(discrete, forces, load);
      return forces;
    },
  };
}

/** `factors` are on the load cases that will act. */
export function dynamicsOf(
  run: Run,
  step: number,
  { factors, moving }: { factors: number[]; moving: MovingLoad[] },
  damping: DampingRequest,
): Dynamics {
  const { frame } = run;
  totalMass(frame);
  const modal = typeof damping === 'object' && 'modal' in damping ? damping : undefined;
  const rayleigh = rayleighOf(run, modal ? undefined : damping);
  const { nullModes, free } = restraintInMotion(run, factors);
  const routes = moving.map(({ route }) => route);
  const discrete = discretise(run, jointsOf(run, nullModes), basesInTime(run, 1 / step, routes));
  const matrices = { discrete, K: discrete.system.stiffness(), M: discrete.system.mass() };
  const hasMassless = frame.members.some(({ material }) => material.density === 0);
  return {
    ...matrices,
    system: discrete.system,
    hasMassless,
    rayleigh,
    damped: modal ? dampedModes(run, matrices, free, modal.modal, modal.modes) : [],
  };
}

/** The lowest modes that are no free motions. */
function dampedModes(
  run: Run,
  { discrete, K, M }: Required<Matrices>,
  free: number,
  ratio: number,
  count: number,
): Dynamics['damped'] {
  const pencil = vibrationPencil(discrete, K, M, free);
  return confirmModes(run, pencil, lowestModes(run, pencil, free + count), free + count)
    .filter(({ value }) => value > 0)
    .map(({ value, vector }) => ({
      shape: vector,
      momentum: discrete.system.multiply(M, vector),
      value,
      rate: 2 * ratio * Math.sqrt(value),
    }));
}

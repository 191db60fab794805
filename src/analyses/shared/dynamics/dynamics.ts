import { confirmModes, lowestModes } from '../../../solvers/eigen';
import type { MovingLoad } from '../../../structure/frame';
import { totalMass } from '../../../structure/inertia';
import { discretise } from '../linear/discrete';
import type { Matrices } from '../linear/dynamic-equilibrium';
import { numberFreedoms } from '../linear/freedoms';
import { massOf, multiply, stiffnessOf } from '../linear/matrices';
import type { Run } from '../run/run';
import { restraintInMotion, vibrationPencil } from '../spectrum/vibration';
import { basesInTime } from './bases';
import { rayleighOf, type DampingRequest, type Rayleigh } from './damping';

/** A structure that is ready to move, with its damping. */
export interface Dynamics extends Required<Matrices> {
  rayleigh: Rayleigh;
  /** The modes that are damped one by one: φ, Mφ, ω² and 2ζω. */
  damped: { shape: Float64Array; momentum: Float64Array; value: number; rate: number }[];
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
  const { nullModes, free } = restraintInMotion(frame, factors);
  const routes = moving.map(({ route }) => route);
  const discrete = discretise(run, numberFreedoms(frame, nullModes), basesInTime(run, 1 / step, routes));
  const matrices = { discrete, K: stiffnessOf(discrete), M: massOf(discrete) };
  return { ...matrices, rayleigh, damped: modal ? dampedModes(run, matrices, free, modal.modal, modal.modes) : [] };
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
      momentum: multiply(discrete, M, vector),
      value,
      rate: 2 * ratio * Math.sqrt(value),
    }));
}

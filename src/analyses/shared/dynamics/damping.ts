import type { Rayleigh } from '../../../fem/time-step';
import type { DampingRequest } from '../run/requests';
import type { Run } from '../run/run';
import { naturalModes } from '../spectrum/natural-modes';
import { restraintInMotion } from '../spectrum/vibration';

/** A ratio alone is met at the lowest natural frequency and at this many times it, and undershot in between. */
const BAND = 10;

/** The Rayleigh damping that a request asks for. A modal ratio is taken as a ratio alone. */
export function rayleighOf(run: Run, request: DampingRequest): Rayleigh {
  const damping = typeof request === 'number' ? { ratio: request } : (request ?? {});
  if (!('ratio' in damping) && !('modal' in damping)) {
    return { mass: damping.mass ?? 0, stiffness: damping.stiffness ?? 0 };
  }
  const ratio = 'modal' in damping ? damping.modal : damping.ratio;
  if (ratio === 0) return { mass: 0, stiffness: 0 };
  const given = 'frequencies' in damping ? damping.frequencies : undefined;
  const low = given ? 2 * Math.PI * given[0] : lowestOmega(run);
  const high = given ? 2 * Math.PI * given[1] : BAND * low;
  // ζ(ω) = mass/(2ω) + stiffness·ω/2
  return { mass: (2 * ratio * low * high) / (low + high), stiffness: (2 * ratio) / (low + high) };
}

/** The lowest circular frequency that is no free motion. */
export function lowestOmega(run: Run): number {
  const { modes } = naturalModes(run, restraintInMotion(run).free + 1);
  return Math.sqrt(modes.at(-1)?.value || 1);
}

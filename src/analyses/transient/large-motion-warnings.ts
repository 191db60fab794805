import type { Problem } from '../../elements/exact-rod/problem';
import type { Warning } from '../../messages/warning';
import { factorAt } from '../../solvers/history';
import type { Run } from '../shared/run/run';
import type { TransientRequest } from './schema';

export const longStep = (step: number): Warning => ({
  code: 'time-step',
  key: 'analyses',
  message: `Parts of the structure turn by more than half a radian in one step of ${step} s. Use a shorter "step".`,
});

/** Warns of what a request cannot mean in large motion. The problem's loadings are the one released and the one that acts. */
export function warnOfRequest(run: Run, { damping, history }: TransientRequest, { loadings }: Problem): void {
  if (typeof damping === 'object' && 'modal' in damping && damping.modal > 0) {
    const message =
      `Large motion has no fixed modes, so "modal" damping is taken as a Rayleigh "ratio" of ${damping.modal}, which damps ` +
      'high frequencies far more. Give a "ratio" with the two "frequencies" at which it should be met.';
    run.warn({ code: 'modal-damping', key: 'analyses', message });
  }
  const [released, acting] = loadings.map(({ settlements }) => settlements);
  const jumps = (support: number): boolean =>
    [0, 1, 2, 3, 4, 5].some(
      (c) => (released.get(support)?.[c] ?? 0) !== factorAt(history, 0) * (acting.get(support)?.[c] ?? 0),
    );
  if ([...released.keys(), ...acting.keys()].some(jumps)) {
    const message =
      'A support jumps to a new place within the first step, so the energy that it puts in depends on the "step". ' +
      'Move it gradually, with a "history".';
    run.warn({ code: 'time-step', key: 'analyses', message });
  }
}

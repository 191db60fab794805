import { significant } from '../../messages/numbers';
import type { MovingLoad } from '../../structure/frame';
import { routeLength } from '../../structure/moving-loads';
import type { Run } from '../shared/run/run';
import type { TransientRequest } from './schema';

/** With this many steps in a period, the midpoint rule lengthens it by under one per cent. */
const STEPS_IN_PERIOD = 20;
/** Half a period of a harmonic load. */
const STEPS_IN_SWING = 4;

function warn(run: Run, step: number, reason: string, most: number): void {
  if (step <= most * (1 + 1e-9)) return;
  const message = `The time step of ${step} s is too long for ${reason}. Use ${significant(0.95 * most, 2)} s or less.`;
  run.warn({ code: 'time-step', key: 'analyses', message });
}

/** Warns where the loads change more within a step than the step can follow. */
export function warnOfStepForLoads(run: Run, { step, history = [] }: TransientRequest, moving: MovingLoad[]): void {
  const crossing = Math.min(...moving.map(({ route, speed }) => routeLength(run.frame, route) / speed));
  warn(run, step, `a moving load that crosses in ${significant(crossing, 3)} s`, crossing / STEPS_IN_PERIOD);
  const shortest = shortestSwing(history);
  warn(run, step, `a load history that turns within ${significant(shortest, 3)} s`, shortest / STEPS_IN_SWING);
}

/** The shortest time from the middle of a rise to that of a fall, or back. A jump that stays is followed well enough. */
function shortestSwing(history: [number, number][]): number {
  const runs: { sense: number; from: number; to: number }[] = [];
  // The loads are off until time 0.
  let [then, before] = [0, 0];
  for (const [time, factor] of [[0, history[0]?.[1] ?? 0], ...history]) {
    const [sense, last] = [Math.sign(factor - before), runs.at(-1)];
    if (last?.sense === sense) last.to = time;
    else if (sense !== 0) runs.push({ sense, from: then, to: time });
    [then, before] = [time, factor];
  }
  const middles = runs.map(({ from, to }) => (from + to) / 2);
  return middles.slice(1).reduce((least, middle, i) => Math.min(least, middle - middles[i] || Infinity), Infinity);
}

/** Warns where the step cannot follow the vibration that carries most of the displacement, of circular frequency ω. */
export function warnOfStepForMotion(run: Run, step: number, omega: number): void {
  const frequency = omega / (2 * Math.PI);
  warn(run, step, `the main vibration, at about ${significant(frequency, 2)} Hz`, 1 / (STEPS_IN_PERIOD * frequency));
}

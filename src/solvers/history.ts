import { bisector } from 'd3-array';

/** [time, factor] pairs. The factor is linear in between and level beyond the ends; with no history it is 1. */
export type History = [number, number][] | undefined;

const byTime = bisector(([time]: [number, number]) => time);

export function factorAt(history: History, time: number): number {
  if (!history) return 1;
  // The first pair that lies later, by bisection, since a record may have thousands.
  const next = byTime.right(history, time);
  if (next === 0 || next === history.length) return history[Math.max(0, next - 1)][1];
  const [[t0, f0], [t1, f1]] = [history[next - 1], history[next]];
  return f0 + ((f1 - f0) * (time - t0)) / (t1 - t0);
}

/** The exact mean over a step, so that even a pulse shorter than the step gives its whole impulse. */
export function meanFactor(history: History, from: number, to: number): number {
  let sum = 0;
  let start = from;
  for (const [time] of history ?? []) {
    if (time >= to) break;
    if (time <= start) continue;
    sum += (time - start) * factorAt(history, (start + time) / 2);
    start = time;
  }
  return (sum + (to - start) * factorAt(history, (start + to) / 2)) / (to - from);
}

import { bezierPoint } from '../nurbs/evaluate';
import { add, vectorAt, type Vec3 } from '../nurbs/vector';
import { normalStress } from '../sections/stress';
import { displacementSampler, type Field } from '../structure/field';
import type { Frame, Station } from '../structure/frame';
import { memberKeys } from '../structure/labels';
import { fractionAt } from '../structure/station';
import { couplingsOf, reactionsOf, type Applied } from './joint-forces';
import type { ProbeResult, StateResult } from './schema';

/** What is reported of one field. `nodeLoads` has the force and moment applied to each node. */
export function stateOf(
  frame: Frame,
  field: Field,
  nodeLoads: Float64Array,
  settlements?: Applied['settlements'],
): StateResult {
  const applied = { nodes: nodeLoads, settlements };
  const reactions = reactionsOf(frame, field, applied);
  return {
    probes: Object.fromEntries(frame.probes.map((probe) => [probe.name, probeOf(frame, field, probe)])),
    reactions,
    totalReaction: reactions.reduce((sum: Vec3, { force }) => add(sum, force), [0, 0, 0]),
    couplings: couplingsOf(frame, field, applied),
    maxDisplacement: maxDisplacement(frame, field),
  };
}

const values = new Float64Array(6);

export function probeOf(frame: Frame, field: Field, { patch, xi }: Station): ProbeResult {
  field.motion(patch, xi, values);
  const [u, r] = [vectorAt(values, 0), vectorAt(values, 3)];
  field.forces(patch, xi, values);
  const [N, Vy, Vz, T, My, Mz] = values;
  const stress = normalStress(frame.members[frame.patches[patch].member].section, values);
  return { u, r, N, Vy, Vz, T, My, Mz, ...(stress !== undefined && { stress }) };
}

const STEPS = 12;
const sampled = new Float64Array(STEPS + 1);

/** The largest displacement anywhere along any member. */
export function maxDisplacement(frame: Frame, field: Field): StateResult['maxDisplacement'] {
  const boundOf = (patch: number, floor: number): number => field.displacementBound?.(patch, floor) ?? Infinity;
  const bounds = frame.patches.map((_, p) => boundOf(p, Infinity));
  const displacement = displacementSampler(field);
  const best = { value: 0, patch: 0, xi: 0 };
  const sizeAt = (patch: number, xi: number): number => {
    displacement(patch, xi, values);
    const value = Math.sqrt(values[0] ** 2 + values[1] ** 2 + values[2] ** 2);
    // Of equal peaks, round-off must not choose.
    if (value > best.value * (1 + 1e-12)) Object.assign(best, { value, patch, xi });
    return value;
  };
  const likeliest = bounds.reduce((at, bound, p) => (bound > bounds[at] * (1 + 1e-9) ? p : at), 0);
  for (let i = 0; i <= 2; i++) sizeAt(likeliest, i / 2);
  const peaks: (Station & { estimate: number })[] = [];
  bounds.forEach((bound, patch) => {
    const floor = best.value * (1 + 1e-9);
    if (bound <= floor || boundOf(patch, floor) <= floor) return;
    for (let i = 0; i <= STEPS; i++) sampled[i] = sizeAt(patch, i / STEPS);
    for (let i = 0; i <= STEPS; i++) {
      if ((i > 0 && sampled[i] < sampled[i - 1]) || (i < STEPS && sampled[i] < sampled[i + 1])) continue;
      // A parabola rises above its highest sample by an eighth of its second difference at most; allow twice that.
      const middle = Math.min(STEPS - 1, Math.max(1, i));
      const estimate = sampled[i] + (2 * sampled[middle] - sampled[middle - 1] - sampled[middle + 1]) / 4;
      if (estimate > sampled[i] && estimate > best.value) peaks.push({ patch, xi: i / STEPS, estimate });
    }
  });
  for (const { patch, xi, estimate } of peaks.sort((a, b) => b.estimate - a.estimate).slice(0, 16)) {
    if (estimate > best.value) climb((at) => sizeAt(patch, at), xi);
  }
  const patch = frame.patches[best.patch];
  const at = add(frame.origin, bezierPoint(patch, best.xi));
  return { value: best.value, ...memberKeys(frame.members[patch.member]), s: fractionAt(frame, best), at };
}

/** Closes in on the peak near ξ, by parabolas through ever closer points. */
function climb(sizeAt: (xi: number) => number, start: number): void {
  let xi = start;
  for (let step = 1 / STEPS; step > 1e-4; step /= 6) {
    const middle = Math.min(1 - step, Math.max(step, xi));
    const [before, at, after] = [sizeAt(middle - step), sizeAt(middle), sizeAt(middle + step)];
    const bend = 2 * at - before - after;
    if (!(bend > 0)) return;
    xi = Math.min(1, Math.max(0, middle + (step * (after - before)) / (2 * bend)));
  }
  sizeAt(xi);
}

export interface TimedField {
  field: Field;
  /** The force and moment on each node, less the inertia of its point masses. */
  nodeLoads: Float64Array;
  settlements?: Map<number, number[]>;
}

import { LIMITS } from '../../messages/limits';
import type { Model } from '../../model/schema/model';
import { distance, norm } from '../../nurbs/vector';
import type { Frame, Patch } from '../../structure/frame';
import { basisFor, type Basis } from './basis';

/** A patch is refined by giving it more functions: a higher degree up to Rhino's own limit, then more spans. */
const HIGHEST_DEGREE = 11;
export const MOST_FUNCTIONS = HIGHEST_DEGREE + LIMITS.spans;

export function basisWith(patch: Patch, functions: number): Basis {
  const degree = Math.max(patch.degree, Math.min(HIGHEST_DEGREE, functions - 1));
  return basisFor(degree, Math.max(1, functions - degree), degree + 2);
}

/** The bases that `{degree, spans}` asks for, if it does. A rod needs degree 3, and never less than its curve has. */
export function fixedBases({ discretization: { degree, spans } }: Model, frame: Frame): Basis[] | undefined {
  if (degree === undefined && spans === undefined) return undefined;
  return frame.patches.map((patch) => {
    const raised = Math.max(degree ?? 5, patch.degree, 3);
    // A coarse basis leaves a large residual, and the error bound must integrate all of it.
    return basisFor(raised, spans ?? 1, raised + ((spans ?? 1) < 8 ? 9 : 3));
  });
}

/** Bases that will probably need no refinement. A small model can afford a wide margin, and gains digits by it. */
export function startingBases(frame: Frame, tolerance: number): Basis[] {
  const loadsVary = frame.loadCases.some(({ lines }) =>
    lines.some(({ start, end }) => start.some((value, c) => value !== end[c])),
  );
  const target = frame.patches.length < 500 ? tolerance / 30 : tolerance;
  // A straight prismatic rod deflects as a quartic under an even load, and as a quintic under a linear one.
  const straight = loadsVary ? 6 : 5;
  // Where bending carries the load, even a slight curve needs a function more. That is far cheaper than a second
  // round, except in a frame so large that it must carry its load by stretching.
  const least = { straight, curved: frame.patches.length < 15_000 ? 6 : straight };
  const probed = new Set(frame.probes.map(({ patch }) => patch));
  return frame.patches.map((patch, p) =>
    basisWith(patch, functionsFor(frame, patch, probed.has(p) ? tolerance / 30 : target, least)),
  );
}

/** How many functions carry waves of this wave number along a patch. */
export const functionsForWaves = (patch: Patch, waveNumber: number): number =>
  4 + Math.ceil((1.5 * waveNumber * patch.length) / Math.PI);

/** The largest wave number of bending, stretching or twisting on a patch at the circular frequency ω. */
export function waveNumberAt(frame: Frame, patch: Patch, omega: number): number {
  const { section, material, law } = frame.members[patch.member];
  const { G, density = 0 } = material;
  const mass = density * section.A + patch.addedMass;
  const bending = Math.sqrt(omega * Math.sqrt(mass / law.weakEI));
  const slowness = Math.max(mass / (G * section.A), (density * (section.Iy + section.Iz)) / law.GJ);
  return Math.max(bending, omega * Math.sqrt(slowness));
}

/** How many functions will probably bring a patch's relative error in energy down to `tolerance`. */
function functionsFor(
  frame: Frame,
  patch: Patch,
  tolerance: number,
  least: { straight: number; curved: number },
): number {
  const unevenness = unevennessOf(patch);
  if (unevenness < 1e-12) return least.straight;
  const { EA, weakEI } = frame.members[patch.member].law;
  // Polynomials converge as ρ⁻ⁿ, where ρ belongs to the Bernstein ellipse through the nearest zero of the speed.
  const rho = (1 + Math.sqrt(1 + unevenness ** 2)) / unevenness;
  // A slender curved rod must also bend almost without stretching.
  const locking = (unevenness * patch.length) / Math.sqrt(weakEI / EA);
  const needed = 3 + Math.log((3 + 0.05 * locking) / tolerance) / Math.log(rho);
  return Math.max(least.curved, Math.min(16, Math.ceil(needed)));
}

/** How far a patch is from a straight, evenly parametrised, untwisted one. For an arc, it grows with the angle. */
export function unevennessOf({ degree, points, guide }: Patch): number {
  const last = 4 * degree;
  let chord = 0;
  let stray = 0;
  for (let c = 0; c < 3; c++) chord += (points[last + c] - points[c]) ** 2;
  for (let i = 0; i < last && degree > 1; i += 4) {
    let sum = 0;
    for (let c = 0; c < 3; c++) {
      sum += (degree * (points[i + 4 + c] - points[i + c]) - (points[last + c] - points[c])) ** 2;
    }
    stray = Math.max(stray, sum);
  }
  const { start, end, twistStart, twistEnd } = guide;
  const swing = distance(start, end) / norm(start);
  return Math.sqrt(stray / chord) + (swing + Math.abs(twistEnd - twistStart)) / 3;
}

import { STRAIN } from '../../sections/law';
import { POINT } from '../../structure/patch-point';
import { basisAt } from './basis';
import type { Rod } from './rod';
import { rootAbout, SAMPLE } from './sample';

/**
 * Section forces come from equilibrium, never from derivatives of the displacement. A wrench here is six numbers:
 * a force, and its moment about the start of the patch, in global axes.
 */

/** Turns the force and moment per metre at each Gauss point into the wrench on the length that the point stands for. */
export function lumpLoad({ samples, basis }: Rod, load: Float64Array): void {
  for (let g = 0, i = 0; g < basis.points.length; g++, i += 6) {
    const at = g * SAMPLE.size;
    const length = samples[at + SAMPLE.rootLength] ** 2;
    for (let c = i; c < i + 6; c++) load[c] *= length;
    addMomentOf(samples[at], samples[at + 1], samples[at + 2], load, i);
  }
}

/** Takes the wrench at `i` about a point from which its present one lies at x, y, z. */
export function addMomentOf(x: number, y: number, z: number, wrench: Float64Array, i: number): void {
  wrench[i + 3] += y * wrench[i + 2] - z * wrench[i + 1];
  wrench[i + 4] += z * wrench[i] - x * wrench[i + 2];
  wrench[i + 5] += x * wrench[i + 1] - y * wrench[i];
}

/**
 * The strains that equilibrium asks for at the Gauss points, scaled as `strainRows` are. `wrench` comes in as that on
 * the end of the patch, and leaves with the lumped load added.
 */
export function equilibriumStrains(rod: Rod, lumped: Float64Array, wrench: Float64Array, out: Float64Array): void {
  const { samples, theory, kind } = rod;
  const { spans, order, tails } = rod.basis;
  for (let first = (spans - 1) * order; first >= 0; first -= order) {
    for (let g = 0; g < order; g++) {
      const at = (first + g) * SAMPLE.size;
      const to = (first + g) * theory.fields;
      resolveForces(wrench, lumped, first, order, tails, g * order, samples, at, out, to, theory.fields === 6);
      for (let row = 0; row < theory.fields; row++) {
        out[to + row] *= samples[at + SAMPLE.rootLength] / rootAbout(samples, at, kind.roots, theory.strains[row]);
      }
    }
    addSpan(wrench, lumped, first, order);
  }
}

/** Adds a free axial strain, such as that of heat, to scaled strains. */
export function addFreeStrain({ samples, basis, theory, kind }: Rod, strain: number, out: Float64Array): void {
  const scaled = strain * kind.roots[STRAIN.stretch];
  for (let g = 0; g < basis.points.length; g++) {
    out[g * theory.fields + STRAIN.stretch] += scaled * samples[g * SAMPLE.size + SAMPLE.rootLength];
  }
}

/**
 * N, Vy, Vz, T, My and Mz at ξ, under a lumped load and a wrench that acts beyond ξ. They are in the axes of a point
 * that is sampled there, relative to the start.
 */
export function forcesAtPoint(
  { basis }: Rod,
  lumped: Float64Array,
  wrench: Float64Array,
  xi: number,
  sampled: Float64Array,
  at: number,
  out: Float64Array,
): void {
  const { span, tail } = basisAt(basis, xi);
  for (let c = 0; c < 6; c++) out[c] = wrench[c];
  addSpan(out, lumped, (span + 1) * basis.order, (basis.spans - span - 1) * basis.order);
  resolveForces(out, lumped, span * basis.order, basis.order, tail, 0, sampled, at, out, 0, true);
}

/** Adds the lumped load of `count` Gauss points to a wrench. */
export function addSpan(wrench: Float64Array, lumped: Float64Array, first: number, count: number): void {
  for (let i = 6 * first; i < 6 * (first + count); i += 6) for (let c = 0; c < 6; c++) wrench[c] += lumped[i + c];
}

/**
 * Sets the section forces at a sampled point, with or without the shear forces. They balance a wrench and the
 * `shares` of one span's lumped load that lie ahead of the point.
 */
function resolveForces(
  wrench: Float64Array,
  lumped: Float64Array,
  first: number,
  order: number,
  shares: Float64Array,
  offset: number,
  sampled: Float64Array,
  at: number,
  out: Float64Array,
  to: number,
  withShear: boolean,
): void {
  let fx = wrench[0],
    fy = wrench[1],
    fz = wrench[2],
    mx = wrench[3],
    my = wrench[4],
    mz = wrench[5];
  for (let j = 0, i = 6 * first; j < order; j++, i += 6) {
    const share = shares[offset + j];
    fx += share * lumped[i];
    fy += share * lumped[i + 1];
    fz += share * lumped[i + 2];
    mx += share * lumped[i + 3];
    my += share * lumped[i + 4];
    mz += share * lumped[i + 5];
  }
  // About the point x: m − x × f.
  mx -= sampled[at + 1] * fz - sampled[at + 2] * fy;
  my -= sampled[at + 2] * fx - sampled[at] * fz;
  mz -= sampled[at] * fy - sampled[at + 1] * fx;
  const forces = withShear ? 3 : 1;
  for (let k = 0, axis = at + POINT.tangent; k < 3; k++, axis += 3) {
    if (k < forces) out[to + k] = fx * sampled[axis] + fy * sampled[axis + 1] + fz * sampled[axis + 2];
    out[to + forces + k] = mx * sampled[axis] + my * sampled[axis + 1] + mz * sampled[axis + 2];
  }
}

import type { Patch } from '../../structure/frame';
import { POINT, samplePatch } from '../../structure/patch-point';
import { basisAt } from './basis';
import type { Rod } from './rod';
import { rootAbout, SAMPLE } from './sample';
import { STRAIN } from './theory';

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

const across = new Float64Array(6);
const section = new Float64Array(6);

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
      addTail(wrench, lumped, first, order, tails, g * order);
      resolve(samples, at);
      for (let k = 0; k < theory.fields; k++) {
        out[(first + g) * theory.fields + k] =
          (section[FORCE_OF_STRAIN[k]] * samples[at + SAMPLE.rootLength]) / rootAbout(samples, at, kind.stiffness, k);
      }
    }
    addSpan(wrench, lumped, first, order);
  }
}

/** Where, among N Vy Vz T My Mz, the force that works on each strain stands. */
const FORCE_OF_STRAIN = Int8Array.of(0, 3, 4, 5, 1, 2);

/** Adds a free axial strain, such as that of heat, to scaled strains. */
export function addFreeStrain({ samples, basis, theory, kind }: Rod, strain: number, out: Float64Array): void {
  const scaled = strain * kind.stiffness.roots[STRAIN.stretch];
  for (let g = 0; g < basis.points.length; g++) {
    out[g * theory.fields + STRAIN.stretch] += scaled * samples[g * SAMPLE.size + SAMPLE.rootLength];
  }
}

const ahead = new Float64Array(6);
const point = new Float64Array(POINT.size);

/** N, Vy, Vz, T, My and Mz at ξ in section axes, under a lumped load and a wrench that acts beyond ξ. */
export function forcesAt(
  rod: Rod,
  patch: Patch,
  lumped: Float64Array,
  wrench: Float64Array,
  xi: number,
  out: Float64Array,
): void {
  samplePatch(patch, xi, point);
  for (let c = 0; c < 3; c++) point[POINT.position + c] -= patch.points[c];
  forcesAtPoint(rod, lumped, wrench, xi, point, 0, out);
}

/** The same, in the axes of a point that is already sampled, relative to the start. */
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
  for (let c = 0; c < 6; c++) ahead[c] = wrench[c];
  addSpan(ahead, lumped, (span + 1) * basis.order, (basis.spans - span - 1) * basis.order);
  addTail(ahead, lumped, span * basis.order, basis.order, tail, 0);
  resolve(sampled, at);
  for (let c = 0; c < 6; c++) out[c] = section[c];
}

/** Adds the lumped load of `count` Gauss points to a wrench. */
export function addSpan(wrench: Float64Array, lumped: Float64Array, first: number, count: number): void {
  for (let i = 6 * first; i < 6 * (first + count); i += 6) for (let c = 0; c < 6; c++) wrench[c] += lumped[i + c];
}

/** across = wrench + the part of one span's load that lies ahead. */
function addTail(
  wrench: Float64Array,
  lumped: Float64Array,
  first: number,
  order: number,
  shares: Float64Array,
  offset: number,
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
  across[0] = fx;
  across[1] = fy;
  across[2] = fz;
  across[3] = mx;
  across[4] = my;
  across[5] = mz;
}

/** section = `across`, about a sampled point and in its axes. */
function resolve(sampled: Float64Array, at: number): void {
  addMomentOf(-sampled[at], -sampled[at + 1], -sampled[at + 2], across, 0);
  for (let k = 0, axis = at + POINT.tangent; k < 3; k++, axis += 3) {
    section[k] = across[0] * sampled[axis] + across[1] * sampled[axis + 1] + across[2] * sampled[axis + 2];
    section[3 + k] = across[3] * sampled[axis] + across[4] * sampled[axis + 1] + across[5] * sampled[axis + 2];
  }
}

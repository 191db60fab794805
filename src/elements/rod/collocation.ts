import { innerCount, startsOf, type ElementBlock } from '../../fem/block';
import { applyQ, factorQr, solveTransposedR } from '../../linalg/householder';
import { packedIndex } from '../../linalg/packed';
import { PLANE_STRAINS, STRAIN } from '../../sections/law';
import { POINT } from '../../structure/patch-point';
import { planeKeeps } from '../../structure/plane';
import { basisFor, type Basis } from './basis';
import type { PatchEnds } from './ends';
import { addMomentOf, equilibriumStrains } from './equilibrium';
import { rowOfStrain, rowsPerPoint, type SecondOrderRows } from './geometric';
import { strainCount, type Rod } from './rod';
import { rootAbout, SAMPLE } from './sample';

/**
 * A rod known only by its strains at q Gauss points. That is Gauss collocation, of order 2q, and it cannot lock, so a
 * buckling factor needs far fewer unknowns than on a spline of the displacement.
 *
 * Let e be the strains, scaled so that |e|² is twice the energy, and A those that each unit force on the end causes.
 * By virtual work the end moves by δ = Aᵀe. With A = [Q₁ Q₂] R, any e is Q₁R⁻ᵀδ + Q₂a. The unknowns are a, δ and the
 * rigid motion, in a spline rod's order. The stiffness of a is the identity, and it is not coupled to δ.
 */
export interface Collocation extends SecondOrderRows {
  /** For each of a and δ, its scaled strains, in the order of `strainRows`. */
  strains: Float64Array;
}

/** Only its Gauss points are used. */
export const collocationBasis = (points: number): Basis => basisFor(3, 1, points);

/** The places among a rod's strains, and the freedoms of its end, that a plane frame leaves. */
function activeOf(rod: Rod): { places: number[]; freedoms: number[] } {
  const { planeNormal } = rod.kind;
  const key = (rod.basis.order * 8 + rod.theory.fields) * 4 + (planeNormal ?? 3);
  let active = actives.get(key);
  if (active) return active;
  const isActive = (i: number): boolean =>
    planeNormal === undefined || PLANE_STRAINS.includes(rod.theory.strains[i % rod.theory.fields]);
  const used = Array.from({ length: strainCount(rod) }, (_, i) => i).filter(isActive);
  active = { places: used, freedoms: [0, 1, 2, 3, 4, 5].filter((c) => planeKeeps(c, planeNormal)) };
  actives.set(key, active);
  return active;
}

const actives = new Map<number, ReturnType<typeof activeOf>>();

function innerUnknownsOf(rod: Rod): number {
  const { places, freedoms } = activeOf(rod);
  return places.length - freedoms.length;
}

/** How many numbers a rod's `Collocation` takes. */
export function collocationSize(rod: Rod): number {
  const inner = innerUnknownsOf(rod);
  return strainCount(rod) * (inner + 6) + rod.basis.order * rowsPerPoint(rod) * (inner + 12);
}

export const MOST_POINTS = 28;

/** Makes collocations, in memory that the caller gives. */
export class Collocator {
  private readonly factor = new Float64Array(36 * MOST_POINTS);
  private readonly diagonal = new Float64Array(6);
  private readonly column = new Float64Array(6 * MOST_POINTS);
  private readonly noLoad = new Float64Array(6 * MOST_POINTS);
  private readonly wrench = new Float64Array(6);
  /** For each Gauss point and unknown, how far the rod turns over that point's length, in global axes. */
  private readonly turns = new Float64Array(3 * MOST_POINTS * 6 * (MOST_POINTS + 2));
  private readonly rotation = new Float64Array(3 * 6 * (MOST_POINTS + 2));

  /** `room` has `collocationSize` numbers at least. */
  collocate(rod: Rod, room: Float64Array): Collocation {
    const width = innerUnknownsOf(rod) + 12;
    const split = strainCount(rod) * (width - 6);
    const size = collocationSize(rod);
    room.fill(0, 0, size);
    const collocation = { rod, width, strains: room.subarray(0, split), rows: room.subarray(split, size) };
    this.findStrains(collocation);
    this.unscaleStrains(collocation);
    this.integrateRotations(collocation);
    return collocation;
  }

  private findStrains({ rod, width, strains }: Collocation): void {
    const { factor, column, wrench } = this;
    const { places, freedoms } = activeOf(rod);
    const m = places.length;
    const k = freedoms.length;
    const diagonal = this.diagonal.subarray(0, k);
    for (let j = 0; j < k; j++) {
      unitWrench(rod, freedoms[j], wrench);
      equilibriumStrains(rod, this.noLoad, wrench, column);
      for (let i = 0; i < m; i++) factor[j * m + i] = column[places[i]];
    }
    factorQr(factor, m, k, diagonal);
    const count = strainCount(rod);
    for (let j = 0; j < m; j++) {
      for (let i = 0; i < m; i++) column[i] = i === j ? 1 : 0;
      if (j < k) solveTransposedR(factor, m, diagonal, column);
      applyQ(factor, m, k, column);
      const first = count * (j < k ? width - 12 + freedoms[j] : j - k);
      for (let i = 0; i < m; i++) strains[first + places[i]] = column[i];
    }
  }

  private unscaleStrains({ rod, width, strains, rows }: Collocation): void {
    const { samples, theory, kind } = rod;
    const count = strainCount(rod);
    for (let g = 0, at = 0; g < rod.basis.order; g++, at += SAMPLE.size) {
      for (let k = 1; k < theory.fields; k++) {
        const scale = 1 / (samples[at + SAMPLE.rootLength] * rootAbout(samples, at, kind.roots, theory.strains[k]));
        const row = (g * rowsPerPoint(rod) + rowOfStrain(theory.strains[k])) * width;
        for (let i = 0, from = g * theory.fields + k; i < width - 6; i++, from += count) {
          rows[row + i] = scale * strains[from];
        }
      }
    }
  }

  /** θ = θ₀ + ∫ κ ds in global axes, and then in the rod's own. */
  private integrateRotations({ rod, width, rows }: Collocation): void {
    const { turns, rotation } = this;
    const { samples } = rod;
    const { order, tails } = rod.basis;
    const block = rowsPerPoint(rod) * width;
    const size = 3 * width;
    for (let g = 0, at = POINT.tangent; g < order; g++, at += SAMPLE.size) {
      const length = samples[g * SAMPLE.size + SAMPLE.rootLength] ** 2;
      const kappa = g * block + rowOfStrain(STRAIN.torsion) * width;
      for (let c = 0; c < 3; c++) {
        const [x, y, z] = [length * samples[at + c], length * samples[at + 3 + c], length * samples[at + 6 + c]];
        for (let i = 0, from = kappa, to = g * size + c * width; i < width; i++, from++, to++) {
          turns[to] = x * rows[from] + y * rows[from + width] + z * rows[from + 2 * width];
        }
      }
    }
    for (let g = 0, at = POINT.tangent; g < order; g++, at += SAMPLE.size) {
      for (let i = 0; i < size; i++) rotation[i] = 0;
      for (let c = 0; c < 3; c++) rotation[c * width + width - 3 + c] = 1;
      for (let j = 0; j < order; j++) {
        const behind = 1 - tails[g * order + j];
        for (let i = 0; i < size; i++) rotation[i] += behind * turns[j * size + i];
      }
      for (let k = 0; k < 3; k++) {
        const [x, y, z] = [samples[at + 3 * k], samples[at + 3 * k + 1], samples[at + 3 * k + 2]];
        for (let i = 0, to = g * block + k * width; i < width; i++, to++) {
          rows[to] = x * rotation[i] + y * rotation[width + i] + z * rotation[2 * width + i];
        }
      }
    }
  }
}

/** A unit force or moment on the rod's end, as a wrench about its start. */
function unitWrench({ chord }: Rod, freedom: number, out: Float64Array): void {
  for (let c = 0; c < 6; c++) out[c] = c === freedom ? 1 : 0;
  addMomentOf(chord[0], chord[1], chord[2], out, 0);
}

/** The scaled strains under a rod's unknowns. */
export function strainsUnder({ rod, width, strains }: Collocation, unknowns: Float64Array, out: Float64Array): void {
  const count = strainCount(rod);
  for (let k = 0; k < count; k++) out[k] = 0;
  for (let i = 0; i < width - 6; i++) for (let k = 0; k < count; k++) out[k] += unknowns[i] * strains[i * count + k];
}

/** Sets `out` to ∫ EA ε₀ ε ds for each unknown: the load that a free axial strain ε₀ amounts to. */
export function freeStrainLoad({ rod, width, strains }: Collocation, strain: number, out: Float64Array): void {
  const { samples, theory, kind, basis } = rod;
  const count = strainCount(rod);
  for (let i = 0; i < width; i++) out[i] = 0;
  for (let g = 0; g < basis.order; g++) {
    const scaled = strain * kind.roots[STRAIN.stretch] * samples[g * SAMPLE.size + SAMPLE.rootLength];
    for (let i = 0; i < width - 6; i++) out[i] += scaled * strains[i * count + g * theory.fields + STRAIN.stretch];
  }
}

/** Collocation rods as elements. `endStiffnesses` has each one's stiffness against δ, packed. */
export function collocationBlock(ends: PatchEnds, rods: Rod[], endStiffnesses: Float64Array): ElementBlock {
  return {
    ...ends,
    innerStarts: startsOf(rods.length, (p) => innerUnknownsOf(rods[p])),
    rigid: 6,
    stiffness({ block, values, offsets }): void {
      for (let p = 0, from = 0; p < rods.length; p++) {
        const inner = innerCount(block, p);
        for (let i = 0; i < inner; i++) values[offsets[p] + packedIndex(i, i)] = 1;
        for (let i = inner; i < inner + 6; i++) {
          for (let j = inner; j <= i; j++) values[offsets[p] + packedIndex(i, j)] = endStiffnesses[from++];
        }
      }
    },
  };
}

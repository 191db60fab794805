import { HIGHEST_FACTOR } from '../../../design/stability';
import {
  collocationBlock,
  collocationSize,
  Collocator,
  MOST_POINTS,
  type Collocation,
} from '../../../elements/rod/collocation';
import { addGeometric } from '../../../elements/rod/geometric';
import type { Rod } from '../../../elements/rod/rod';
import { rodsFor } from '../../../elements/rod/rods';
import { SAMPLE } from '../../../elements/rod/sample';
import { elementMatrix, unknownCount, zeroMatrix, type ElementBlock, type Matrix } from '../../../fem/block';
import { System } from '../../../fem/system';
import { packedIndex } from '../../../linalg/packed';
import { addTo } from '../../../linalg/vector';
import { cross, vectorAt } from '../../../nurbs/vector';
import type { Case, Frame } from '../../../structure/frame';
import { POINT } from '../../../structure/patch-point';
import type { Joints, Stiffness } from '../linear/joints';
import type { Run } from '../run/run';
import type { ForceState } from './forces';
import { collocationBases } from './points';

/** A sum of force states. */
export type StabilityCase = Pick<Case, 'name' | 'factors'>;

export interface Geometric {
  matrix: Matrix;
  /** The mean compression in each patch. */
  pushes: Float64Array;
}

/** 24 MB of collocations. The rest are made again each time, which is quicker than filling fresh memory. */
const MOST_KEPT = 3 << 20;

/** A frame of collocation rods. Its joints have the stiffness, and the factor, of the static analysis. */
export class StabilitySystem {
  readonly frame: Frame;
  readonly joints: Joints;
  readonly block: ElementBlock;
  readonly unknowns: System;
  readonly K: Matrix;
  private readonly rods: Rod[];
  private readonly collocator = new Collocator();
  private readonly kept = new Map<Rod, Collocation>();
  private readonly spare: Float64Array;
  private keptSize = 0;
  /** For each state, the geometric stiffness of all but the patches. */
  private readonly atNodes: Matrix[] = [];
  private readonly sampled: Float64Array[];
  private readonly motion = new Float64Array(6);
  private readonly sum = new Float64Array(6 * MOST_POINTS);

  /** It serves `cases`, and no larger sums of the states. */
  constructor(
    readonly run: Run,
    private readonly stiffness: Stiffness,
    private readonly states: ForceState[],
    cases: readonly StabilityCase[],
  ) {
    const frame = (this.frame = run.frame);
    const most = states.map((_, s) => cases.reduce((size, { factors }) => Math.max(size, Math.abs(factors[s])), 0));
    const ceilings = most.map((factor) => HIGHEST_FACTOR * factor);
    const bases = collocationBases(frame, states, ceilings);
    this.rods = rodsFor(frame, bases, run.memory.rods).rods;
    const { transformation, ends, blocks } = (this.joints = stiffness.joints);
    this.block = collocationBlock(ends, this.rods, stiffness.matrix[0].values);
    this.unknowns = new System(transformation, [this.block, ...blocks], stiffness.system.ordering);
    this.spare = new Float64Array(this.rods.reduce((size, rod) => Math.max(size, collocationSize(rod)), 0));
    this.sampled = states.map(() => new Float64Array(6 * MOST_POINTS));
    this.K = this.unknowns.stiffness();
  }

  pointsOn(p: number): number {
    return this.rods[p].basis.order;
  }

  /** It is good until the next call. */
  collocationOf(p: number): Collocation {
    const rod = this.rods[p];
    let collocation = this.kept.get(rod);
    if (collocation) return collocation;
    if (this.keptSize > MOST_KEPT) return this.collocator.collocate(rod, this.spare);
    rod.keep();
    this.keptSize += collocationSize(rod);
    this.kept.set(rod, (collocation = this.collocator.collocate(rod, new Float64Array(collocationSize(rod)))));
    return collocation;
  }

  /** The mean compression in each patch under each case. */
  pushesIn(cases: readonly StabilityCase[]): Float64Array[] {
    const pushes = cases.map(() => new Float64Array(this.rods.length));
    this.rods.forEach((rod, p) => {
      this.states.forEach((state, s) => {
        state.sample(p, rod, this.sum);
        let push = 0;
        for (let g = 0; g < rod.basis.order; g++) push -= rod.basis.weights[g] * this.sum[6 * g];
        for (let c = 0; c < cases.length; c++) pushes[c][p] += cases[c].factors[s] * push;
      });
    });
    return pushes;
  }

  /** The largest root mean square slope that any of the cases gives a patch. */
  slopeOn(cases: readonly StabilityCase[], p: number): number {
    const { samples, basis } = this.rods[p];
    const { sum, motion, sampled } = this;
    const used = this.statesIn(cases);
    for (const s of used) {
      for (let g = 0; g < basis.order; g++) {
        this.states[s].field.motion(p, basis.points[g], motion);
        const across = cross(vectorAt(motion, 3), vectorAt(samples, g * SAMPLE.size + POINT.tangent));
        for (let c = 0; c < 3; c++) sampled[s][3 * g + c] = Math.sqrt(basis.weights[g]) * across[c];
      }
    }
    let largest = 0;
    for (const { factors } of cases) {
      let squares = 0;
      for (let i = 0; i < 3 * basis.order; i++) {
        sum[i] = 0;
        for (const s of used) sum[i] += factors[s] * sampled[s][i];
        squares += sum[i] * sum[i];
      }
      largest = Math.max(largest, squares);
    }
    return Math.sqrt(largest);
  }

  private statesIn(cases: readonly StabilityCase[]): number[] {
    return [...this.states.keys()].filter((s) => cases.some(({ factors }) => factors[s]));
  }

  /** Overwrites x with K⁻¹x. The inner unknowns have unit stiffness, so only the joints need solving. */
  solve(x: Float64Array): void {
    this.stiffness.factor.solveCondensed([x]);
  }

  /**
   * The geometric stiffness of one case; or, for several, a lower bound on that of each, at factors up to `ceiling`.
   * `morePush` is added to the compression in each patch.
   */
  geometric(cases: readonly StabilityCase[], ceiling = HIGHEST_FACTOR, morePush?: Float64Array): Geometric {
    const used = this.statesIn(cases);
    const terms = cases.map(({ factors }) => used.filter((s) => factors[s]));
    const [middle, halfRanges] = [new Float64Array(6 * MOST_POINTS), new Float64Array(6 * MOST_POINTS)];
    const spread = cases.length > 1 ? { halfRanges, ceiling } : undefined;
    const patches = zeroMatrix(this.block);
    const pushes = new Float64Array(this.rods.length);
    for (let p = 0; p < pushes.length; p++) {
      if (p % 2048 === 0) this.run.report({ message: 'Checking stability' });
      const collocation = this.collocationOf(p);
      const { rod } = collocation;
      const count = 6 * rod.basis.order;
      for (const s of used) this.states[s].sample(p, rod, this.sampled[s]);
      setRange(cases.length, (c) => this.forcesOf(cases[c], terms[c], p, count), count, middle, halfRanges);
      for (let g = 0; g < rod.basis.order; g++) {
        if (morePush) middle[6 * g] -= morePush[p];
        pushes[p] -= rod.basis.weights[g] * middle[6 * g];
      }
      addGeometric(collocation, middle, elementMatrix(patches, p), spread);
    }
    return { matrix: [patches, ...this.geometricAtNodes(cases, used)], pushes };
  }

  /** A cable carries nothing but tension. */
  private forcesOf({ factors }: StabilityCase, used: number[], p: number, count: number): Float64Array {
    const { sum, frame } = this;
    for (let i = 0; i < count; i++) sum[i] = 0;
    for (const s of used) for (let i = 0; i < count; i++) sum[i] += factors[s] * this.sampled[s][i];
    if (!frame.members[frame.patches[p].member].cable) return sum;
    for (let i = 0; i < count; i++) sum[i] = i % 6 === 0 ? Math.max(0, sum[i]) : 0;
    return sum;
  }

  /** For several cases, the middle of each entry's range, less the ranges of its row on the diagonal (Gershgorin). */
  private geometricAtNodes(cases: readonly StabilityCase[], used: number[]): Matrix {
    for (const s of used) this.atNodes[s] ??= this.unknowns.geometric(this.states[s]);
    return (this.atNodes[used[0]] ?? []).map(({ block, values: { length } }, b) => {
      const bound = zeroMatrix(block);
      const halfRanges = new Float64Array(length);
      const sumOf = (c: number): Float64Array =>
        used.reduce(
          (sum, s) => addTo(sum, cases[c].factors[s], this.atNodes[s][b].values),
          new Float64Array(length) as Float64Array,
        );
      setRange(cases.length, sumOf, length, bound.values, halfRanges);
      bound.offsets.forEach((at, e) => {
        const n = unknownCount(block, e);
        for (let i = 0; i < n; i++)
          for (let j = 0; j < n; j++) bound.values[at + packedIndex(i, i)] -= halfRanges[at + packedIndex(i, j)];
      });
      return bound;
    });
  }
}

/** Leaves the middle of the range of some vectors, and half its width, in the first `count` places of two arrays. */
function setRange(
  vectors: number,
  vectorOf: (v: number) => Float64Array,
  count: number,
  middle: Float64Array,
  half: Float64Array,
): void {
  const [least, greatest] = [middle.fill(Infinity, 0, count), half.fill(-Infinity, 0, count)];
  for (let v = 0; v < vectors; v++) {
    const values = vectorOf(v);
    for (let i = 0; i < count; i++) {
      if (values[i] < least[i]) least[i] = values[i];
      if (values[i] > greatest[i]) greatest[i] = values[i];
    }
  }
  for (let i = 0; i < count; i++) {
    half[i] = (greatest[i] - least[i]) / 2;
    middle[i] = least[i] + half[i];
  }
}

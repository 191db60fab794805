import type { Frame } from '../../../structure/frame';
import { planFactorisation, SparseFactor, type Plan } from '../../../linalg/sparse';
import { addMotionAt, type Freedoms } from './freedoms';

/** A symmetric matrix on a few unknowns of the joints. */
export interface Block {
  unknowns: number[];
  matrix: Float64Array;
}

/** Which unknowns each patch, and then each block, couples. Settlements are given, so they are left out. */
export interface Pattern {
  starts: Int32Array;
  unknowns: Int32Array;
  size: number;
  plan: Plan;
}

export const sameValues = (a: ArrayLike<unknown>, b: ArrayLike<unknown>): boolean => {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
};

export function springBlocks({ springs }: Freedoms): Block[] {
  return springs.map(({ unknowns, coefficients, stiffness }) => ({
    unknowns,
    matrix: Float64Array.from(coefficients.flatMap((a) => coefficients.map((b) => stiffness * a * b))),
  }));
}

/** Orders the unknowns for factoring, unless `known` already has this pattern. */
export function patternOf({ count, patches, positions }: Freedoms, blocks: Block[], known?: Pattern): Pattern {
  const patchCount = patches.starts.length - 1;
  const starts = new Int32Array(patchCount + blocks.length + 1);
  const all = new Int32Array(blocks.reduce((sum, block) => sum + block.unknowns.length, patches.unknowns.length));
  let used = 0;
  for (let p = 0; p < patchCount; starts[++p] = used) {
    for (let term = patches.starts[p]; term < patches.starts[p + 1]; term++) {
      if (patches.unknowns[term] < count) all[used++] = patches.unknowns[term];
    }
  }
  blocks.forEach((block, b) => {
    for (const unknown of block.unknowns) if (unknown < count) all[used++] = unknown;
    starts[patchCount + b + 1] = used;
  });
  const unknowns = all.subarray(0, used);
  if (known?.size === count && sameValues(known.starts, starts) && sameValues(known.unknowns, unknowns)) return known;
  return { starts, unknowns, size: count, plan: planFactorisation({ size: count, starts, unknowns, positions }) };
}

/** Each patch's condensed matrix: on its relative motion alone (6 × 6), or with its rigid motion too (12 × 12). */
export interface PatchMatrices {
  size: 6 | 12;
  fill(patch: number, out: Float64Array): void;
}

const condensed = new Float64Array(144);
let map = new Float64Array(0);
let element = new Float64Array(0);
const weighted = new Float64Array(12);

/** The sparse matrix of the joints, ready to factor. It is the size of an ordinary frame's. */
export function assemble(
  frame: Frame,
  freedoms: Freedoms,
  pattern: Pattern,
  patches: PatchMatrices,
  blocks: Block[],
): SparseFactor {
  const factor = new SparseFactor(pattern.plan);
  for (let p = 0; p < frame.patches.length; p++) {
    const count = mapPatch(frame, freedoms, pattern, p, patches.size);
    patches.fill(p, condensed);
    project(patches.size, count);
    factor.add(p, element);
  }
  blocks.forEach(({ unknowns, matrix }, b) => {
    const isFree = (i: number): boolean => unknowns[i] < freedoms.count;
    const n = unknowns.length;
    factor.add(
      frame.patches.length + b,
      matrix.filter((_, i) => isFree(i % n) && isFree(Math.floor(i / n))),
    );
  });
  return factor;
}

/** Fills `map` with the `size` motions that each of a patch's unknowns gives it, and returns how many there are. */
function mapPatch(frame: Frame, freedoms: Freedoms, { starts, unknowns }: Pattern, p: number, size: number): number {
  const { patches, nodes } = freedoms;
  const count = starts[p + 1] - starts[p];
  if (map.length < 12 * count) [map, element] = [new Float64Array(12 * count), new Float64Array(count * count)];
  for (let term = patches.starts[p], at = 0; term < patches.starts[p + 1]; term++) {
    if (patches.unknowns[term] >= freedoms.count) continue;
    for (let c = 0; c < size; c++) map[at++] = c < 6 ? patches.motions[patches.places[term] + c] : 0;
  }
  if (size === 6) return count;
  const { startNode, points } = frame.patches[p];
  const [x, y, z] = frame.vertices[frame.vertexOf[startNode]].point;
  for (let term = nodes.starts[startNode]; term < nodes.starts[startNode + 1]; term++) {
    if (nodes.unknowns[term] >= freedoms.count) continue;
    const at = 12 * (unknowns.indexOf(nodes.unknowns[term], starts[p]) - starts[p]) + 6;
    addMotionAt(points[0] - x, points[1] - y, points[2] - z, 1, nodes.motions, nodes.places[term], map, at);
  }
  return count;
}

/** element = map · condensed · mapᵀ */
function project(size: number, count: number): void {
  const [motions, out] = [map, element];
  for (let i = 0; i < count; i++) {
    for (let a = 0; a < size; a++) weighted[a] = 0;
    for (let b = 0; b < size; b++) {
      const motion = motions[i * size + b];
      if (motion !== 0) for (let a = 0; a < size; a++) weighted[a] += motion * condensed[b * size + a];
    }
    for (let j = 0; j <= i; j++) {
      let sum = 0;
      for (let a = 0; a < size; a++) sum += weighted[a] * motions[j * size + a];
      out[i * count + j] = out[j * count + i] = sum;
    }
  }
}

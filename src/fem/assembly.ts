import { packedSize } from '../linalg/packed';
import { planFactorisation, type Pattern, type Plan } from '../linalg/plan';
import type { SparseFactor } from '../linalg/sparse';
import { sameValues } from '../linalg/vector';
import { innerCount, type BlockMatrix, type Connectivity, type Matrix } from './block';
import type { Transformation } from './transformation';

/** Which unknowns each element couples, block after block, and the order in which to eliminate them. */
export interface Ordering extends Pattern {
  plan: Plan;
  /** What it was made for: the transformation, and each block's list of freedoms. */
  sources: unknown[];
}

/**
 * Orders the unknowns for factoring, unless `known` has the same pattern. With `keep`, each element keeps the unknowns
 * that it has there: as hinges turn, their freedoms come to depend on further ones, and the pattern soon settles.
 */
export function orderUnknowns(
  transformation: Transformation,
  blocks: readonly Connectivity[],
  known?: Ordering,
  keep = false,
): Ordering {
  const sources = [transformation, ...blocks.map(({ freedoms }) => freedoms)];
  if (known && sameValues(known.sources, sources)) return known;
  const isAlike = known?.size === transformation.count;
  const pattern = patternOf(transformation, blocks, keep && isAlike ? known : undefined);
  const isSame = isAlike && sameValues(known.starts, pattern.starts) && sameValues(known.unknowns, pattern.unknowns);
  return { ...pattern, sources, plan: isSame ? known.plan : planFactorisation(pattern) };
}

/** Prescribed unknowns are left out. */
function patternOf(transformation: Transformation, blocks: readonly Connectivity[], kept?: Pattern): Pattern {
  const { count, positions } = transformation;
  const starts = new Int32Array(blocks.reduce((sum, block) => sum + block.count, 1));
  const listedBy = new Int32Array(count).fill(-1);
  const unknowns: number[] = [];
  let element = 0;
  for (const block of blocks) {
    for (let e = 0; e < block.count; e++, starts[++element] = unknowns.length) {
      if (kept)
        listUnknowns(kept.unknowns, kept.starts[element], kept.starts[element + 1], element, listedBy, unknowns);
      listElement(transformation, block, e, element, listedBy, unknowns);
    }
  }
  return { size: count, starts, unknowns: new Int32Array(unknowns), positions };
}

/** In ascending order, which keeps each node's unknowns in a run. Runs are quickest to add. */
function listElement(
  { starts, unknowns }: Transformation,
  block: Connectivity,
  e: number,
  element: number,
  listedBy: Int32Array,
  out: number[],
): void {
  const first = out.length;
  for (let i = block.starts[e]; i < block.starts[e + 1]; i++) {
    listUnknowns(unknowns, starts[block.freedoms[i]], starts[block.freedoms[i] + 1], element, listedBy, out);
  }

  for (let i = first + 1; i < out.length; i++) {
    const unknown = out[i];
    let at = i;
    for (; at > first && out[at - 1] > unknown; at--) out[at] = out[at - 1];
    out[at] = unknown;
  }
}

function listUnknowns(
  all: Int32Array,
  first: number,
  end: number,
  element: number,
  listedBy: Int32Array,
  out: number[],
): void {
  for (let i = first; i < end; i++) {
    if (all[i] >= listedBy.length || listedBy[all[i]] === element) continue;
    listedBy[all[i]] = element;
    out.push(all[i]);
  }
}

/** Adds Tᵀ K T to a sparse matrix for every element, where K is the part of its matrix on its freedoms. */
export function assemble(
  transformation: Transformation,
  matrix: Matrix,
  pattern: Pattern,
  out: SparseFactor,
): SparseFactor {
  const slots = new Int32Array(transformation.size).fill(-1);
  let [product, transformed] = [new Float64Array(0), new Float64Array(0)];
  let element = 0;
  for (const part of matrix) {
    const { starts, count } = part.block;
    for (let e = 0; e < count; e++, element++) {
      const first = pattern.starts[element];
      const m = pattern.starts[element + 1] - first;
      if (product.length < (starts[e + 1] - starts[e]) * m) product = new Float64Array((starts[e + 1] - starts[e]) * m);
      if (transformed.length < m * m) transformed = new Float64Array(m * m);
      for (let j = 0; j < m; j++) slots[pattern.unknowns[first + j]] = j;
      multiplyOnRight(transformation, part, e, slots, m, product.fill(0, 0, (starts[e + 1] - starts[e]) * m));
      multiplyOnLeft(transformation, part, e, slots, m, product, transformed.fill(0, 0, m * m));
      out.add(element, transformed);
    }
  }
  return out;
}

/** out += K T, whose m columns are the element's unknowns. `slots` has the column of each, and −1 for a prescribed one. */
function multiplyOnRight(
  { starts, unknowns, coefficients }: Transformation,
  { block, values, offsets, omitted }: BlockMatrix,
  e: number,
  slots: Int32Array,
  m: number,
  out: Float64Array,
): void {
  const n = block.starts[e + 1] - block.starts[e] - omitted;
  const inner = innerCount(block, e);
  for (let a = 0; a < n; a++) {
    const freedom = block.freedoms[block.starts[e] + a];
    const row = offsets[e] + packedSize(inner + a) + inner;
    for (let term = starts[freedom]; term < starts[freedom + 1]; term++) {
      const coefficient = coefficients[term];
      let to = slots[unknowns[term]];
      if (to < 0) continue;
      // Along row a of the triangle as far as the diagonal, and then down column a.
      for (let b = 0; b < a; b++, to += m) out[to] += coefficient * values[row + b];
      for (let b = a, from = row + a; b < n; to += m, from += inner + ++b) out[to] += coefficient * values[from];
    }
  }
}

/** out += Tᵀ product */
function multiplyOnLeft(
  { starts, unknowns, coefficients }: Transformation,
  { block, omitted }: BlockMatrix,
  e: number,
  slots: Int32Array,
  m: number,
  product: Float64Array,
  out: Float64Array,
): void {
  for (let i = block.starts[e], from = 0; i < block.starts[e + 1] - omitted; i++, from += m) {
    for (let term = starts[block.freedoms[i]]; term < starts[block.freedoms[i] + 1]; term++) {
      const coefficient = coefficients[term];
      const to = slots[unknowns[term]] * m;
      if (to >= 0) for (let j = 0; j < m; j++) out[to + j] += coefficient * product[from + j];
    }
  }
}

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
  const { count, positions, starts: terms } = transformation;
  const starts = new Int32Array(blocks.reduce((sum, block) => sum + block.count, 1));
  const listedBy = new Int32Array(count).fill(-1);
  const unknowns: number[] = [];
  let element = 0;
  const list = (all: Int32Array, first: number, end: number): void => {
    for (let i = first; i < end; i++) {
      if (all[i] >= count || listedBy[all[i]] === element) continue;
      listedBy[all[i]] = element;
      unknowns.push(all[i]);
    }
  };
  for (const { freedoms, starts: own, count: elements } of blocks) {
    for (let e = 0; e < elements; e++, starts[++element] = unknowns.length) {
      if (kept) list(kept.unknowns, kept.starts[element], kept.starts[element + 1]);
      const first = unknowns.length;
      for (let i = own[e]; i < own[e + 1]; i++)
        list(transformation.unknowns, terms[freedoms[i]], terms[freedoms[i] + 1]);
      sortFrom(unknowns, first);
    }
  }
  return { size: count, starts, unknowns: new Int32Array(unknowns), positions };
}

/** Ascending order keeps each node's unknowns in a run, and runs are quickest to add. */
function sortFrom(list: number[], first: number): void {
  for (let i = first + 1; i < list.length; i++) {
    const value = list[i];
    let at = i;
    for (; at > first && list[at - 1] > value; at--) list[at] = list[at - 1];
    list[at] = value;
  }
}

/** Adds Tᵀ K T to a sparse matrix for every element, where K is the part of its matrix on its freedoms. */
export function assemble(
  transformation: Transformation,
  matrix: Matrix,
  pattern: Pattern,
  out: SparseFactor,
): SparseFactor {
  const { starts, unknowns, coefficients } = transformation;
  const slots = new Int32Array(transformation.size).fill(-1);
  const columns = { starts, unknowns, coefficients, slots };
  let [product, transformed] = [new Float64Array(0), new Float64Array(0)];
  let element = 0;
  for (const part of matrix) {
    for (let e = 0; e < part.block.count; e++, element++) {
      const first = pattern.starts[element];
      const m = pattern.starts[element + 1] - first;
      const size = (part.block.starts[e + 1] - part.block.starts[e]) * m;
      if (product.length < size) product = new Float64Array(size);
      if (transformed.length < m * m) transformed = new Float64Array(m * m);
      for (let j = 0; j < m; j++) slots[pattern.unknowns[first + j]] = j;
      multiplyOnRight(columns, part, e, m, product.fill(0, 0, size));
      multiplyOnLeft(columns, part, e, m, product, transformed.fill(0, 0, m * m));
      out.add(element, transformed);
    }
  }
  return out;
}

/** T on the m unknowns of one element. `slots` has the column of each, and −1 for a prescribed one. */
type Columns = Pick<Transformation, 'starts' | 'unknowns' | 'coefficients'> & { slots: Int32Array };

/** out += K T */
function multiplyOnRight(T: Columns, K: BlockMatrix, e: number, m: number, out: Float64Array): void {
  const { starts, unknowns, coefficients, slots } = T;
  const { block, values, offsets, omitted } = K;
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
  T: Columns,
  K: BlockMatrix,
  e: number,
  m: number,
  product: Float64Array,
  out: Float64Array,
): void {
  const { starts, unknowns, coefficients, slots } = T;
  const { block, omitted } = K;
  for (let i = block.starts[e], from = 0; i < block.starts[e + 1] - omitted; i++, from += m) {
    for (let term = starts[block.freedoms[i]]; term < starts[block.freedoms[i] + 1]; term++) {
      const coefficient = coefficients[term];
      const to = slots[unknowns[term]] * m;
      if (to >= 0) for (let j = 0; j < m; j++) out[to + j] += coefficient * product[from + j];
    }
  }
}

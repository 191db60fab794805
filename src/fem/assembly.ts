import { packedSize } from '../linalg/packed';
import { planFactorisation, type Pattern, type Plan } from '../linalg/plan';
import type { SparseFactor } from '../linalg/sparse';
import { sameValues } from '../linalg/vector';
import { innerCount, type Connectivity, type Matrix } from './block';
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

/** Prescribed unknowns are left out. Each element's are in ascending order, in which they are quickest to add. */
function patternOf(
  { count, starts: rows, unknowns: columns, positions }: Transformation,
  blocks: readonly Connectivity[],
  kept?: Pattern,
): Pattern {
  let most = kept?.unknowns.length ?? 0;
  for (const { freedoms } of blocks)
    for (let i = 0; i < freedoms.length; i++) most += rows[freedoms[i] + 1] - rows[freedoms[i]];
  const unknowns = new Int32Array(most);
  const starts = new Int32Array(blocks.reduce((sum, block) => sum + block.count, 1));
  const listedBy = new Int32Array(count).fill(-1);
  let element = 0;
  let used = 0;
  const list = (all: Int32Array, first: number, end: number): void => {
    for (let i = first; i < end; i++) {
      const unknown = all[i];
      if (unknown >= count || listedBy[unknown] === element) continue;
      listedBy[unknown] = element;
      let at = used++;
      for (; at > starts[element] && unknowns[at - 1] > unknown; at--) unknowns[at] = unknowns[at - 1];
      unknowns[at] = unknown;
    }
  };
  for (const { count: elements, starts: firsts, freedoms } of blocks) {
    for (let e = 0; e < elements; e++, starts[++element] = used) {
      if (kept) list(kept.unknowns, kept.starts[element], kept.starts[element + 1]);
      for (let i = firsts[e]; i < firsts[e + 1]; i++) list(columns, rows[freedoms[i]], rows[freedoms[i] + 1]);
    }
  }
  return { size: count, starts, unknowns: unknowns.slice(0, used), positions };
}

/** Adds Tᵀ K T to a sparse matrix for every element, where K is the part of its matrix on its freedoms. */
export function assemble(
  transformation: Transformation,
  matrix: Matrix,
  pattern: Pattern,
  out: SparseFactor,
): SparseFactor {
  const { count, starts: rows, unknowns: columns, coefficients } = transformation;
  const slots = new Int32Array(count);
  let product = new Float64Array(0);
  let transformed = new Float64Array(0);
  let element = 0;
  for (const { block, values, offsets, omitted } of matrix) {
    const { starts, freedoms } = block;
    for (let e = 0; e < block.count; e++, element++) {
      const first = pattern.starts[element];
      const m = pattern.starts[element + 1] - first;
      const n = starts[e + 1] - starts[e] - omitted;
      const inner = innerCount(block, e);
      if (product.length < n * m) product = new Float64Array(n * m);
      if (transformed.length < m * m) transformed = new Float64Array(m * m);
      for (let j = 0; j < m; j++) slots[pattern.unknowns[first + j]] = j;
      // product = K T
      product.fill(0, 0, n * m);
      for (let a = 0; a < n; a++) {
        const freedom = freedoms[starts[e] + a];
        for (let term = rows[freedom]; term < rows[freedom + 1]; term++) {
          if (columns[term] >= count) continue;
          const coefficient = coefficients[term];
          // Along row a of the triangle as far as the diagonal, and then down column a.
          let from = offsets[e] + packedSize(inner + a) + inner;
          for (let b = 0, to = slots[columns[term]]; b < n; to += m, from += b++ < a ? 1 : inner + b)
            product[to] += coefficient * values[from];
        }
      }
      // transformed = Tᵀ product
      transformed.fill(0, 0, m * m);
      for (let b = 0; b < n; b++) {
        const freedom = freedoms[starts[e] + b];
        for (let term = rows[freedom]; term < rows[freedom + 1]; term++) {
          if (columns[term] >= count) continue;
          const coefficient = coefficients[term];
          for (let from = b * m, to = slots[columns[term]] * m; from < (b + 1) * m; from++, to++)
            transformed[to] += coefficient * product[from];
        }
      }
      out.add(element, transformed);
    }
  }
  return out;
}

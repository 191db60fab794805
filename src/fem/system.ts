import { addProduct } from '../linalg/packed';
import type { Ordering } from './assembly';
import {
  addElementProduct,
  innerCount,
  unknownCount,
  unknownStart,
  zeroMatrix,
  type BlockMatrix,
  type Connectivity,
  type ElementBlock,
  type Matrix,
  type Stressed,
} from './block';
import type { Transformation } from './transformation';

/**
 * Blocks of elements on the unknowns that the constraints leave. A vector of it has the unknowns that are solved for,
 * then the prescribed ones, then the inner unknowns of element after element.
 */
export class System {
  readonly blocks: readonly ElementBlock[];
  readonly size: number;
  /** Room for the unknowns of any one element, twice. */
  readonly scratch: [Float64Array, Float64Array];
  private readonly firstInner = new Map<Connectivity, number>();

  constructor(
    readonly transformation: Transformation,
    blocks: readonly ElementBlock[],
    /** The last ordering, which the next factorisation can probably use again. */
    public ordering?: Ordering,
  ) {
    this.blocks = blocks.filter(({ count }) => count > 0);
    let [size, most] = [transformation.size, 0];
    for (const block of this.blocks) {
      this.firstInner.set(block, size);
      size += block.innerStarts[block.count];
      for (let e = 0; e < block.count; e++) most = Math.max(most, unknownCount(block, e));
    }
    this.size = size;
    this.scratch = [new Float64Array(most), new Float64Array(most)];
  }

  stiffness(): Matrix {
    return stiffnessOf(this.blocks);
  }

  mass(): Matrix {
    return this.blocks.flatMap((block) =>
      block.mass ? filled(zeroMatrix(block, 0, block.twins), (out) => block.mass!(out)) : [],
    );
  }

  geometric(stressed: Stressed): Matrix {
    return this.blocks.flatMap((block) =>
      block.geometric ? filled(zeroMatrix(block), (out) => block.geometric!(out, stressed)) : [],
    );
  }

  /** Where a block's inner unknowns start in a vector. */
  innerStart(block: Connectivity): number {
    return this.firstInner.get(block) ?? 0;
  }

  /** Views of the vectors that lie one after another in an array. */
  vectorsIn(all: Float64Array): Float64Array[] {
    return Array.from({ length: all.length / this.size }, (_, v) => all.subarray(v * this.size, (v + 1) * this.size));
  }

  /** Copies one element's unknowns out of a vector. */
  gather(block: Connectivity, e: number, x: Float64Array, out: Float64Array, at = 0): void {
    const inner = innerCount(block, e);
    for (let i = 0, from = this.innerStart(block) + block.innerStarts[e]; i < inner; i++) out[at + i] = x[from + i];
    this.transformation.gather(block.freedoms, block.starts[e], block.starts[e + 1], x, out, at + inner);
  }

  /** Adds the forces on one element's unknowns to a vector. */
  scatter(block: Connectivity, e: number, forces: Float64Array, out: Float64Array, at = 0): void {
    const inner = innerCount(block, e);
    for (let i = 0, to = this.innerStart(block) + block.innerStarts[e]; i < inner; i++) out[to + i] += forces[at + i];
    this.transformation.scatter(block.freedoms, block.starts[e], block.starts[e + 1], forces, at + inner, out);
  }

  /** The unknowns of all a block's elements, each from its `unknownStart`. */
  gatherAll(block: Connectivity, x: Float64Array): Float64Array {
    const out = new Float64Array(unknownStart(block, block.count));
    for (let e = 0; e < block.count; e++) this.gather(block, e, x, out, unknownStart(block, e));
    return out;
  }

  /** out += factor · matrix · x, where x holds one vector or several, one after another. */
  multiply(matrix: Matrix, x: Float64Array, out: Float64Array = new Float64Array(x.length), factor = 1): Float64Array {
    const { transformation } = this;
    const [motion, force] = this.scratch;
    const [from, to] = [this.vectorsIn(x), this.vectorsIn(out)];
    for (const { block, values, offsets, omitted } of matrix) {
      const { starts, freedoms, innerStarts } = block;
      const firstInner = this.innerStart(block);
      // Fetching an element costs more than using it, so each serves every vector before the next is fetched.
      for (let e = 0; e < block.count; e++) {
        const first = firstInner + innerStarts[e];
        const inner = innerCount(block, e);
        const end = starts[e + 1] - omitted;
        const n = inner + end - starts[e];
        for (let v = 0; v < from.length; v++) {
          const source = from[v];
          const target = to[v];
          for (let i = 0; i < inner; i++) motion[i] = source[first + i];
          transformation.gather(freedoms, starts[e], end, source, motion, inner);
          for (let i = 0; i < n; i++) force[i] = 0;
          addProduct(values, offsets[e], n, factor, motion, force);
          for (let i = 0; i < inner; i++) target[first + i] += force[i];
          transformation.scatter(freedoms, starts[e], end, force, inner, target);
        }
      }
    }
    return out;
  }

  /** Takes matrix · x from forces on the first freedoms. Any on later freedoms, such as gaps, are passed over. */
  subtractForces(matrix: Matrix, x: Float64Array, out: Float64Array): Float64Array {
    const [motion, force] = this.scratch;
    for (const part of matrix) {
      for (let e = 0; e < part.block.count; e++) {
        this.gather(part.block, e, x, motion);
        addElementProduct(part, e, 1, motion, force.fill(0));
        subtractOnFreedoms(part.block, e, force, 0, out);
      }
    }
    return out;
  }
}

export function stiffnessOf(blocks: readonly ElementBlock[]): Matrix {
  return blocks.flatMap((block) =>
    block.stiffness ? filled(zeroMatrix(block, block.rigid, block.twins), (out) => block.stiffness!(out)) : [],
  );
}

function filled(matrix: BlockMatrix, fill: (out: BlockMatrix) => void): BlockMatrix {
  fill(matrix);
  return matrix;
}

/** Takes the forces on one element's freedoms from a list by freedom, as far as that goes. */
export function subtractOnFreedoms(
  block: Connectivity,
  e: number,
  forces: Float64Array,
  at: number,
  out: Float64Array,
): void {
  for (let i = block.starts[e], from = at + innerCount(block, e); i < block.starts[e + 1]; i++, from++) {
    if (block.freedoms[i] < out.length) out[block.freedoms[i]] -= forces[from];
  }
}

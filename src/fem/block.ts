import { addProduct, packedSize } from '../linalg/packed';
import type { Field } from '../structure/field';
import { groupBy } from '../structure/network/partition';
import type { Change, State } from './state';
import type { TimeStep } from './time-step';

/**
 * Which unknowns the elements of a block have. Each has its inner unknowns, which no other element shares and which are
 * condensed away, and then its freedoms.
 */
export interface Connectivity {
  readonly count: number;
  /** Element e has the freedoms from `starts[e]` to before `starts[e + 1]`. */
  readonly starts: Int32Array;
  readonly freedoms: Int32Array;
  /** Likewise for the inner unknowns. */
  readonly innerStarts: Int32Array;
}

/** A state of small motion whose forces stiffen or soften the structure. */
export interface Stressed {
  field: Field;
  /** The force and moment on each node, from all but the members and the constraints. */
  nodeLoads: Float64Array;
}

/** How a state of large motion is to be evaluated. */
export interface Setting {
  /** Whether to renew the tangent too. */
  tangent?: boolean;
  /** A fictitious tension in the tangent alone. It steadies Newton's method, and does not change where that ends. */
  stabilisation?: number;
  /** Left out in statics. */
  step?: TimeStep;
}

/**
 * Many elements of one kind. One call serves them all, and fills arrays that the caller owns. A block has those
 * methods that mean something for it, and every analysis takes it in through them.
 */
export interface ElementBlock extends Connectivity {
  /** So many of each element's last freedoms are its rigid motion, which its stiffness leaves out. */
  readonly rigid?: number;
  /** For each element, the first that has the same stiffness and mass. They share their matrices. */
  readonly twins?: Int32Array;
  /** So many inner unknowns are Lagrange multipliers. Each has a negative pivot that is no instability. */
  readonly multipliers?: number;

  /** For small motion about the drawn shape. Each adds to matrices that start as zero. */
  stiffness?(out: BlockMatrix): void;
  mass?(out: BlockMatrix): void;
  geometric?(out: BlockMatrix, stressed: Stressed): void;

  /**
   * For motion of any size. It adds each element's internal forces less its loads to `residuals`, from its
   * `unknownStart`, and their derivatives to `tangent` if that is given. Both start as zero.
   */
  evaluate?(state: State, setting: Setting, residuals: Float64Array, tangent?: BlockMatrix): void;
  /** Completes Newton's correction from that of each element's unknowns, which are laid out as the residuals are. */
  recover?(corrections: Float64Array, change: Change): void;
  /** Takes a state as the start of a time step. */
  startStep?(state: State, step: TimeStep): void;
  /** For the state last evaluated. */
  strainEnergy?(): number;
  /** The work done over a step by what is prescribed, such as heat, less what the block's damping has taken. */
  imposedWork?(from: State, to: State, step: TimeStep): number;
}

/** A symmetric matrix for each element of a block: its lower triangle, row by row, from its offset in `values`. */
export interface BlockMatrix {
  block: ElementBlock;
  values: Float64Array;
  offsets: Int32Array;
  /** So many of each element's last freedoms have no row. */
  omitted: number;
}

/** A matrix of the whole structure, left unassembled. */
export type Matrix = BlockMatrix[];

/** For elements with these freedoms, and no inner unknowns. */
export function connectivityOf(lists: readonly (readonly number[])[]): Connectivity {
  const starts = startsOf(lists.length, (e) => lists[e].length);
  const freedoms = Int32Array.from(lists.flat());
  return { count: lists.length, starts, freedoms, innerStarts: new Int32Array(starts.length) };
}

/** Where each of some runs starts when they lie end to end. One more entry closes the list. */
export function startsOf(count: number, lengthOf: (run: number) => number): Int32Array {
  const starts = new Int32Array(count + 1);
  for (let run = 0; run < count; run++) starts[run + 1] = starts[run] + lengthOf(run);
  return starts;
}

export const innerCount = ({ innerStarts }: Connectivity, e: number): number => innerStarts[e + 1] - innerStarts[e];

/** Where an element's unknowns start in an array that has those of every element. */
export const unknownStart = ({ starts, innerStarts }: Connectivity, e: number): number => starts[e] + innerStarts[e];

export const unknownCount = (block: Connectivity, e: number): number =>
  unknownStart(block, e + 1) - unknownStart(block, e);

/** Matrices of zeros. Twins share theirs. */
export function zeroMatrix(block: ElementBlock, omitted = 0, twins?: Int32Array): BlockMatrix {
  const offsets = new Int32Array(block.count);
  let length = 0;
  for (let e = 0; e < block.count; e++) {
    if (twins && twins[e] < e) offsets[e] = offsets[twins[e]];
    else length = (offsets[e] = length) + packedSize(unknownCount(block, e) - omitted);
  }
  return { block, values: new Float64Array(length), offsets, omitted };
}

/** One element's matrix. */
export function elementMatrix({ block, values, offsets, omitted }: BlockMatrix, e: number): Float64Array {
  return values.subarray(offsets[e], offsets[e] + packedSize(unknownCount(block, e) - omitted));
}

/** out += factor × an element's matrix in A × x */
export function addElementProduct(A: BlockMatrix, e: number, factor: number, x: Float64Array, out: Float64Array): void {
  addProduct(A.values, A.offsets[e], unknownCount(A.block, e) - A.omitted, factor, x, out);
}

/** A sum of matrices, each with its weight. */
export type MatrixSum = [matrix: Matrix, weight: number][];

/** a A + b B */
export function sumOfTwo(a: number, A: Matrix, b: number, B: Matrix): MatrixSum {
  return [
    [A, a],
    [B, b],
  ];
}

/** Works out a sum, with one set of matrices for each block. */
export function addUp(sum: MatrixSum): Matrix {
  const terms = sum.flatMap(([matrix, weight]) => matrix.map((part) => ({ ...part, weight })));
  return [...groupBy(terms, ({ block }) => block)].map(([block, parts]) => {
    const twins = block.twins?.map((twin, e) =>
      parts.every(({ offsets }) => offsets[twin] === offsets[e]) ? twin : e,
    );
    const total = zeroMatrix(block, Math.min(...parts.map(({ omitted }) => omitted)), twins);
    const out = total.values;
    for (const { values, offsets, omitted, weight } of parts) {
      for (let e = 0; e < block.count; e++) {
        if (twins && twins[e] < e) continue;
        const end = offsets[e] + packedSize(unknownCount(block, e) - omitted);
        for (let from = offsets[e], to = total.offsets[e]; from < end; from++, to++) out[to] += weight * values[from];
      }
    }
    return total;
  });
}

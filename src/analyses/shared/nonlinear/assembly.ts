import { planFactorisation, SparseFactor } from '../../../linalg/sparse';
import type { Vec3 } from '../../../nurbs/vector';

/** A full symmetric matrix on some freedoms. */
export interface Block {
  freedoms: number[];
  matrix: Float64Array;
}

/** A freedom as a sum of unknowns. */
interface Expression {
  unknowns: number[];
  coefficients: number[];
}

const NOTHING: Expression = { unknowns: [], coefficients: [] };
/** A coefficient this small is round-off, and would only fill the matrix. */
const NEGLIGIBLE = 1e-14;

/** Gathers blocks on freedoms into the sparse matrix on unknowns. A freedom that is never expressed stays still. */
export class Assembly {
  size = 0;
  private readonly positions: number[] = [];
  private readonly expressions: Expression[];
  /** The freedoms that are each an unknown for good. */
  private readonly plain = new Set<number>();
  private blocks: Block[] = [];
  /** The blocks that touch any other freedom, each with the unknowns that the plan allows it. */
  private readonly tied = new Map<Block, number[]>();
  private factor?: SparseFactor;

  constructor(freedoms: number) {
    this.expressions = new Array<Expression>(freedoms).fill(NOTHING);
  }

  get freedomCount(): number {
    return this.expressions.length;
  }

  newFreedom(): number {
    return this.expressions.push(NOTHING) - 1;
  }

  newUnknown(position: Vec3): number {
    this.positions.push(...position);
    return this.size++;
  }

  /** Gives a freedom an unknown of its own. */
  release(freedom: number, position: Vec3): void {
    if (this.plain.has(freedom)) return;
    this.plain.add(freedom);
    this.expressions[freedom] = { unknowns: [this.newUnknown(position)], coefficients: [1] };
  }

  express(freedom: number, unknowns: number[], coefficients: number[]): void {
    const counts = (_: number, i: number): boolean => Math.abs(coefficients[i]) > NEGLIGIBLE;
    this.expressions[freedom] = { unknowns: unknowns.filter(counts), coefficients: coefficients.filter(counts) };
  }

  /** Names the blocks, whose matrices are read at each `factorise`. */
  use(blocks: Block[]): void {
    this.blocks = blocks;
    for (const block of blocks)
      if (!block.freedoms.every((freedom) => this.plain.has(freedom))) this.tied.set(block, []);
  }

  /** Returns how many pivots are not positive. */
  factorise(): number {
    if (this.size === 0) return 0;
    const factor = this.widenPattern() || !this.factor ? this.plan() : this.factor;
    factor.clear();
    this.blocks.forEach((block, index) => {
      const unknowns = this.tied.get(block);
      if (unknowns?.length !== 0) factor.add(index, unknowns ? this.transform(block, unknowns) : block.matrix);
    });
    const { negative, nullPivots } = factor.factorise();
    return negative + nullPivots.length;
  }

  /** As hinges turn, their freedoms come to depend on further unknowns. */
  private widenPattern(): boolean {
    let widened = false;
    for (const [{ freedoms }, known] of this.tied) {
      for (const freedom of freedoms) {
        for (const unknown of this.expressions[freedom].unknowns) {
          if (!known.includes(unknown)) widened = known.push(unknown) > 0;
        }
      }
    }
    return widened;
  }

  private plan(): SparseFactor {
    const lists = this.blocks.map(
      (block) => this.tied.get(block) ?? block.freedoms.map((freedom) => this.expressions[freedom].unknowns[0]),
    );
    const starts = new Int32Array(lists.length + 1);
    lists.forEach((list, index) => (starts[index + 1] = starts[index] + list.length));
    const positions = Float64Array.from(this.positions);
    this.dispose();
    const plan = planFactorisation({ size: this.size, starts, unknowns: Int32Array.from(lists.flat()), positions });
    return (this.factor = new SparseFactor(plan));
  }

  private transform({ freedoms, matrix }: Block, unknowns: number[]): Float64Array {
    const rows: number[] = [];
    const columns: number[] = [];
    const factors: number[] = [];
    freedoms.forEach((freedom, row) => {
      const expression = this.expressions[freedom];
      for (let term = 0; term < expression.unknowns.length; term++) {
        rows.push(row);
        columns.push(unknowns.indexOf(expression.unknowns[term]));
        factors.push(expression.coefficients[term]);
      }
    });
    const out = new Float64Array(unknowns.length ** 2);
    for (let a = 0; a < rows.length; a++) {
      const from = rows[a] * freedoms.length;
      const to = columns[a] * unknowns.length;
      for (let b = 0; b < rows.length; b++) out[to + columns[b]] += factors[a] * factors[b] * matrix[from + rows[b]];
    }
    return out;
  }

  /** Takes the blocks' resistance to a motion from `forces`. It is complete at the freedoms of junctions. */
  subtractResistance(motion: Float64Array, forces: Float64Array): void {
    for (const { freedoms, matrix } of this.tied.keys()) {
      const n = freedoms.length;
      for (let j = 0; j < n; j++) {
        const value = motion[freedoms[j]];
        if (value !== 0) for (let i = 0; i < n; i++) forces[freedoms[i]] -= matrix[j * n + i] * value;
      }
    }
  }

  /** The unknowns that balance forces on the freedoms. */
  solve(forces: Float64Array): Float64Array {
    const values = new Float64Array(this.size);
    for (let freedom = 0; freedom < forces.length; freedom++) {
      const { unknowns, coefficients } = this.expressions[freedom];
      for (let term = 0; term < unknowns.length; term++) values[unknowns[term]] += coefficients[term] * forces[freedom];
    }
    this.factor?.solve(values);
    return values;
  }

  /** Adds to `motion` that which values of the unknowns stand for. */
  addMotion(values: Float64Array, motion: Float64Array): Float64Array {
    for (let freedom = 0; freedom < motion.length; freedom++) {
      const { unknowns, coefficients } = this.expressions[freedom];
      for (let term = 0; term < unknowns.length; term++) motion[freedom] += coefficients[term] * values[unknowns[term]];
    }
    return motion;
  }

  dispose(): void {
    this.factor?.dispose();
    this.factor = undefined;
  }
}

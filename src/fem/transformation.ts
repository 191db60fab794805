import { sameValues } from '../linalg/vector';

/**
 * The sparse matrix T in u = T x, which gives each freedom from the unknowns. It is built a freedom at a time, and a
 * later freedom may be a sum of earlier ones.
 */
export class Transformation {
  /** Freedom f is the sum of the terms from `starts[f]` to before `starts[f + 1]`. */
  starts = new Int32Array(1);
  unknowns = new Int32Array(0);
  coefficients = new Float64Array(0);
  freedomCount = 0;
  private termCount = 0;

  /** The first `count` unknowns are solved for. The rest, up to `size`, are prescribed. */
  constructor(
    readonly count: number,
    readonly size: number,
    /** x, y and z of each unknown that is solved for. */
    readonly positions?: Float64Array,
  ) {}

  /** Makes room for so many more. */
  reserve(freedoms: number, terms: number): void {
    this.starts = grown(this.starts, this.freedomCount + 1 + freedoms);
    this.unknowns = grown(this.unknowns, this.termCount + terms);
    this.coefficients = grown(this.coefficients, this.termCount + terms);
  }

  /** Adds an unknown to the freedom in hand. */
  addUnknown(unknown: number, coefficient: number): void {
    let term = this.starts[this.freedomCount];
    while (term < this.termCount && this.unknowns[term] !== unknown) term++;
    if (term === this.unknowns.length) this.reserve(0, 64 + (term >> 1));
    if (term === this.termCount) this.unknowns[this.termCount++] = unknown;
    this.coefficients[term] += coefficient;
  }

  /** Adds a multiple of an earlier freedom to the one in hand. */
  addFreedom(freedom: number, factor: number): void {
    if (factor === 0) return;
    for (let term = this.starts[freedom]; term < this.starts[freedom + 1]; term++) {
      this.addUnknown(this.unknowns[term], factor * this.coefficients[term]);
    }
  }

  /** Finishes the freedom in hand, and returns its number. */
  endFreedom(): number {
    if (this.freedomCount + 1 === this.starts.length) this.reserve(64 + (this.freedomCount >> 1), 0);
    this.starts[this.freedomCount + 1] = this.termCount;
    return this.freedomCount++;
  }

  /** Copies the values of the freedoms from `first` to before `end` of a list into `out`. */
  gather(list: Int32Array, first: number, end: number, x: Float64Array, out: Float64Array, at: number): void {
    const { starts, unknowns, coefficients } = this;
    for (let i = first; i < end; i++) {
      let sum = 0;
      for (let term = starts[list[i]], last = starts[list[i] + 1]; term < last; term++)
        sum += coefficients[term] * x[unknowns[term]];
      out[at + i - first] = sum;
    }
  }

  /** The transpose of `gather`: it adds the work of forces on those freedoms to `out`. */
  scatter(list: Int32Array, first: number, end: number, forces: Float64Array, at: number, out: Float64Array): void {
    const { starts, unknowns, coefficients } = this;
    for (let i = first; i < end; i++) {
      const force = forces[at + i - first];
      for (let term = starts[list[i]], last = starts[list[i] + 1]; term < last; term++)
        out[unknowns[term]] += coefficients[term] * force;
    }
  }

  valueOf(freedom: number, x: Float64Array): number {
    const { starts, unknowns, coefficients } = this;
    let sum = 0;
    for (let term = starts[freedom]; term < starts[freedom + 1]; term++) sum += coefficients[term] * x[unknowns[term]];
    return sum;
  }

  /** The values of the first `count` freedoms. */
  valuesOf(x: Float64Array, count: number): Float64Array {
    const values = new Float64Array(count);
    for (let freedom = 0; freedom < count; freedom++) values[freedom] = this.valueOf(freedom, x);
    return values;
  }

  /** out += Tᵀ forces, for forces on the first freedoms. */
  addForces(forces: Float64Array, out: Float64Array): Float64Array {
    const { starts, unknowns, coefficients } = this;
    for (let freedom = 0; freedom < forces.length; freedom++) {
      for (let term = starts[freedom]; term < starts[freedom + 1]; term++)
        out[unknowns[term]] += coefficients[term] * forces[freedom];
    }
    return out;
  }

  equals(other: Transformation): boolean {
    return (['starts', 'unknowns', 'coefficients'] as const).every((key) => sameValues(this[key], other[key]));
  }
}

function grown<List extends Int32Array | Float64Array>(list: List, length: number): List {
  if (list.length >= length) return list;
  const longer = new (list.constructor as new (length: number) => List)(length);
  longer.set(list);
  return longer;
}

/** Each freedom is its own unknown. */
export function identityOn(count: number): Transformation {
  const identity = new Transformation(count, count);
  for (let unknown = 0; unknown < count; unknown++) {
    identity.addUnknown(unknown, 1);
    identity.endFreedom();
  }
  return identity;
}

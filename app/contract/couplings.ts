import { distance, vectorAt, type Vec3 } from '../../src/nurbs/vector';
import type { StateResult } from '../../src/results/schema';

type Coupling = Omit<StateResult['couplings'][number], 'method'>;

/** Thousands of small objects are slow to send between processes, and one array is not. */
export interface PackedCouplings {
  /** Their labels. */
  members: string[];
  /** For each: its place, force and moment, then its gap and angle. */
  numbers: Float64Array;
}

const STRIDE = 11;

export function packCouplings(couplings: Coupling[]): PackedCouplings {
  const numbers = new Float64Array(STRIDE * couplings.length);
  couplings.forEach(({ at, force, moment, gap, angle }, i) =>
    numbers.set([...at, ...force, ...moment, gap, angle], STRIDE * i),
  );
  return { numbers, members: couplings.map(({ member, label }) => label ?? member) };
}

export function couplingsAt({ members, numbers }: PackedCouplings, point: Vec3, within: number): Coupling[] {
  return members.flatMap((member, i) => {
    const [at, force, moment] = [0, 3, 6].map((offset) => vectorAt(numbers, STRIDE * i + offset));
    const [gap, angle] = numbers.subarray(STRIDE * i + 9, STRIDE * (i + 1));
    return distance(at, point) <= within ? [{ member, at, force, moment, gap, angle }] : [];
  });
}

import { HIGHEST_FACTOR } from '../../../design/stability';
import { addUp, sumOfTwo } from '../../../fem/block';
import { Factor, withFactor } from '../../../fem/factor';
import { roughLargestEigenpair } from '../../../linalg/single-lanczos';
import { dotProduct, fillRandom } from '../../../linalg/vector';
import type { Geometric, StabilityCase, StabilitySystem } from './system';

/** The lowest mode of (K + factor·G) x = 0. */
export interface Buckling {
  case: StabilityCase;
  factor: number;
  vector: Float64Array;
  G: Geometric;
}

/** A factor stands once the frame is proved stable at this part of it. */
const PROVED = 0.988;
/** Fewer cases than this are not worth a screen of their own. */
const LEAST_SCREENED = 3;
const MOST_SHIFTS = 40;

export const isStable = (system: StabilitySystem, G: Geometric, factor: number): boolean =>
  withFactor(system.unknowns, sumOfTwo(1, system.K, factor, G.matrix), ({ isDefinite }) => isDefinite);

/**
 * The lowest buckling factor of any of the cases, if it is below `ceiling`. Put the likeliest case first. The others
 * are screened together against the lowest factor so far, and halved for as long as their screen fails.
 */
export function lowestBuckling(
  system: StabilitySystem,
  [first, ...others]: readonly StabilityCase[],
  ceiling = HIGHEST_FACTOR,
): Buckling | undefined {
  let lowest = first && bucklingOf(system, first, system.geometric([first]), ceiling);
  const search = (cases: StabilityCase[]): void => {
    if (cases.length !== 1 && cases.length < LEAST_SCREENED) return cases.forEach((one) => search([one]));
    const bar = lowest ? PROVED * lowest.factor : ceiling;
    const G = system.geometric(cases, bar);
    if (isStable(system, G, bar)) return;
    if (cases.length === 1) return void (lowest = bucklingOf(system, cases[0], G, bar) ?? lowest);
    // A small group that its screen does not clear is so near the bar that halves of it would fail too.
    if (cases.length < 3 * LEAST_SCREENED) return cases.forEach((one) => search([one]));
    search(cases.slice(0, cases.length >> 1));
    search(cases.slice(cases.length >> 1));
  };
  search(others);
  return lowest;
}

/**
 * Lanczos gives a factor that is never too low, and a count of pivots just under it proves that none was missed. With
 * the static factor that mostly takes one round. A thin tie would buckle under a tiny negative factor, and such modes
 * drown the wanted one: then the counts close in on a stable shift near it, and Lanczos starts again from there.
 */
export function bucklingOf(
  system: StabilitySystem,
  item: StabilityCase,
  G: Geometric,
  ceiling: number,
): Buckling | undefined {
  const start = startingLoad(system);
  let best = modeAbove(system, G, start, { shift: 0, solve: (x) => system.solve(x) }, ceiling);
  let [stable, unstable] = [0, Infinity];
  for (let round = 0; round < MOST_SHIFTS; round++) {
    const goal = Math.min(ceiling, PROVED * best.factor);
    if (stable >= goal) break;
    const shift = goal < unstable ? goal : stable > 0 ? Math.sqrt(stable * unstable) : unstable / 4 ** round;
    const factors = new Factor(system.unknowns, addUp(sumOfTwo(1, system.K, shift, G.matrix)));
    try {
      if (!factors.isDefinite) unstable = shift;
      else if ((stable = shift) < goal) {
        const nearer = modeAbove(system, G, start, { shift, solve: (x) => factors.solve(x) }, ceiling);
        if (nearer.factor < best.factor) best = nearer;
      }
    } finally {
      factors.dispose();
    }
  }
  // Should round-off keep Lanczos and the counts from agreeing, the lower of the two stands.
  const factor = Math.min(best.factor, unstable);
  return factor < ceiling ? { case: item, factor, vector: best.vector, G } : undefined;
}

/** (K + shift·G)⁻¹(−G) has the eigenvalues 1/(factor − shift). */
function modeAbove(
  { unknowns, run }: StabilitySystem,
  G: Geometric,
  start: Float64Array,
  { shift, solve }: { shift: number; solve(x: Float64Array): void },
  ceiling: number,
): Pick<Buckling, 'factor' | 'vector'> {
  const { value, vector } = roughLargestEigenpair({
    multiply(x): Float64Array {
      run.report({ message: 'Checking stability' });
      return unknowns.multiply(G.matrix, x, undefined, -1);
    },
    solve,
    start,
    floor: 1 / (ceiling - shift),
  });
  return { factor: value > 0 ? shift + 1 / value : Infinity, vector };
}

/** A random load that stores as much energy in the joints' motion as inside the patches. */
function startingLoad(system: StabilitySystem): Float64Array {
  const { size, transformation } = system.unknowns;
  const load = new Float64Array(size);
  fillRandom(load, 1);
  const atJoints = load.subarray(0, transformation.size);
  const motion = atJoints.slice();
  system.solve(motion);
  const scale = Math.sqrt(size / 12 / (dotProduct(atJoints, motion) || 1));
  for (let i = 0; i < atJoints.length; i++) atJoints[i] *= scale;
  return load;
}

import { greatest, sum } from 'd3-array';
import { utilisationLimit } from '../../design/checks/limits';
import { HIGHEST_FACTOR, LARGE_SHARE_OF_SIZE } from '../../design/stability';
import { dependsOnSizes } from '../../design/verdict';
import { gauss } from '../../nurbs/gauss';
import { namedStates } from '../../results/findings';
import type { Solution } from '../../results/solution';
import { BERNOULLI_STRAINS } from '../../sections/law';
import type { Field } from '../../structure/field';
import type { Frame } from '../../structure/frame';
import type { Group } from './groups';
import type { Choice } from './trial';

/**
 * A want of stiffness that one trial showed, as a rule on all other choices. By Rayleigh's quotient, a buckling factor
 * grows no faster than the stiffness in its mode, so a choice that breaks the rule is hardly worth analysing.
 */
export interface Shortfall {
  /** The part of its limit that the trial used. */
  demand: number;
  /** For each group, its share of the strain energy. */
  shares: number[];
  /** What `demand` would be with other sizes, where the largest utilisation is as given. */
  demandOf(choice: Choice, utilisation: number): number;
}

/** What resists each of the `BERNOULLI_STRAINS`. */
const PROPERTIES = ['A', 'J', 'Iy', 'Iz'] as const;
/** Where a reason gives no measure of its own, the frame is taken to need this much more stiffness. */
const GUESSED_DEMAND = 1.12;

/** What the reasons against a trial's pass ask for, beside each member's own stress and deflection. */
export function shortfallsOf(
  groups: readonly Group[],
  choice: Choice,
  solution: Solution,
  utilisation: number,
): Shortfall[] {
  const { model, frame, result, criticalMode } = solution;
  const reasons = (result.verdict?.reasons ?? []).filter(dependsOnSizes);
  const others = reasons.filter(({ code }) => code !== 'overstressed' && code !== 'deflection');
  const shortfalls: Shortfall[] = [];
  if (criticalMode) {
    const { shares, stiffnessOf } = stiffnessRule(groups, choice, criticalMode.energies());
    const limit = utilisationLimit(model);
    const demandAt = (factor: number, stress: number): number =>
      Math.max(1 / factor, Math.min((stress + 1 / factor) / limit, HIGHEST_FACTOR / factor));
    const caseShare = utilisation > 0 ? criticalMode.utilisation / utilisation : 0;
    shortfalls.push({
      demand: Math.max(JUST_OVER, demandAt(criticalMode.factor, criticalMode.utilisation)),
      shares,
      demandOf: (other, expected) => demandAt(criticalMode.factor * stiffnessOf(other), caseShare * expected),
    });
  }
  const unexplained = criticalMode ? others.filter(({ code }) => code === 'large-displacement') : others;
  if (unexplained.length === 0) return shortfalls;
  const states = namedStates(solution);
  const moved = greatest(states, ({ state }) => state.maxDisplacement.value);
  const isLarge = unexplained.some(({ code }) => code === 'large-displacement');
  const named = new Set(unexplained.flatMap(({ members = [] }) => members));
  const members = [...frame.members.keys()].filter(
    (m) => isLarge || named.size === 0 || named.has(frame.members[m].id),
  );
  const { shares, flexibilityOf } = stiffnessRule(groups, choice, memberEnergies(frame, members, moved?.shape.field));
  const reach = isLarge ? (moved?.state.maxDisplacement.value ?? 0) / (LARGE_SHARE_OF_SIZE * frame.size) : 0;
  const demand = reach > 1 ? reach : GUESSED_DEMAND;
  return [...shortfalls, { demand, shares, demandOf: (other) => demand * flexibilityOf(other) }];
}

const JUST_OVER = 1.001;

/** How a shape's stiffness and flexibility go with the sizes. `energies` has four shares for each member. */
function stiffnessRule(
  groups: readonly Group[],
  choice: Choice,
  energies: Float64Array,
): { shares: number[]; stiffnessOf(other: Choice): number; flexibilityOf(other: Choice): number } {
  const parts = groups.map(({ members }) => PROPERTIES.map((_, k) => sum(members, (m) => energies[4 * m + k])));
  const shares = parts.map((own) => sum(own));
  const rest = Math.max(0, 1 - sum(shares));
  const weighted = (power: 1 | -1): ((other: Choice) => number) => {
    const table = groups.map(({ sizes }, g) =>
      sizes.map((size) => sum(PROPERTIES, (key, k) => parts[g][k] * (size[key] / sizes[choice[g]][key]) ** power)),
    );
    return (other) => other.reduce((total, size, g) => total + table[g][size], rest);
  };
  return { shares, stiffnessOf: weighted(1), flexibilityOf: weighted(-1) };
}

const RULE = gauss(3);

/** Some members' shares of their strain energy in stretch, torsion, and bending about y and z: four numbers each. */
export function memberEnergies(frame: Frame, members: readonly number[], field?: Field): Float64Array {
  const energies = new Float64Array(4 * frame.members.length);
  const forces = new Float64Array(6);
  for (const m of members) {
    const { firstPatch, patchCount, law } = frame.members[m];
    for (let patch = firstPatch; patch < firstPatch + patchCount; patch++) {
      for (let g = 0; g < RULE.points.length; g++) {
        field?.forces(patch, RULE.points[g], forces);
        const ds = RULE.weights[g] * frame.patches[patch].length;
        BERNOULLI_STRAINS.forEach((k, i) => (energies[4 * m + i] += (ds * forces[k] ** 2) / law.stiffness[k]));
      }
    }
  }
  const total = sum(energies);
  if (total > 0) return energies.map((part) => part / total);
  for (const m of members) energies[4 * m + 2] = 1 / members.length;
  return energies;
}

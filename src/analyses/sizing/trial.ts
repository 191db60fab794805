import { greatest, sum } from 'd3-array';
import { governing, referTo } from '../../design/checks/check';
import { demandOf } from '../../design/checks/limits';
import type { Material } from '../../model/properties';
import type { AnalysisRequest } from '../../model/schema/model';
import type { MemberCheck } from '../../results/check-schema';
import { allChecks } from '../../results/findings';
import type { Solution } from '../../results/solution';
import type { Field } from '../../structure/field';
import type { Frame } from '../../structure/frame';
import { stationAt } from '../../structure/station';
import { scopeOf } from '../registry';
import type { Group } from './groups';
import { memberEnergies, shortfallsOf, type Shortfall } from './shortfall';

/** For each group, the index of one of its sizes. */
export type Choice = readonly number[];

/** What one analysis says about one choice of sizes. */
export interface Trial {
  choice: Choice;
  groups: GroupTrial[];
  /** The same for the members that are in no group. */
  outside: Demands;
  shortfalls: Shortfall[];
  /** The sum of the amounts by which limits are exceeded: 0 when no other sizes could improve the verdict. */
  excess: number;
  weight: number;
}

/** The part of each limit that is used: above 1 it fails. */
interface Demands {
  strength: number;
  deflection: number;
}

interface GroupTrial extends Demands {
  /** The largest of its own demands, and those of the shortfalls in which it has a real share. */
  demand: number;
  /** The section forces at the most stressed places. */
  critical: { forces: Float64Array; material: Material }[];
  /** The shares of N, T, My and Mz in the strain energy, in the case that deflects the group most. */
  energy: number[];
}

const MOST_CRITICAL_MEMBERS = 40;
/** A group with less of a shape's strain energy than this can do little about it. */
const REAL_SHARE = 0.05;

export function weightOf(groups: readonly Group[], choice: Choice): number {
  return groups.reduce((total, { sizes, weightPerArea }, g) => total + weightPerArea * sizes[choice[g]].A, 0);
}

/** Fitting comes first, and then weight. */
export function isBetter(a: Pick<Trial, 'excess' | 'weight'>, b: Pick<Trial, 'excess' | 'weight'>): boolean {
  return a.excess === b.excess ? a.weight < b.weight : a.excess < b.excess;
}

export const excessOf = (demand: number): number => Math.max(0, demand - 1);

/** Whether an analysis checks members under loads that other sections could bear. */
export function isSizedFor(request: AnalysisRequest): boolean {
  const { states, runsToCollapse } = scopeOf(request);
  return request.type === 'static' || (states !== undefined && !runsToCollapse);
}

/** Each member's worst utilisation and deflection in any of the analyses. */
export function worstChecks({ model, frame, result }: Solution): MemberCheck[] {
  const all = allChecks({ ...result, analyses: result.analyses.filter((_, a) => isSizedFor(model.analyses[a])) });
  return frame.members.map((member, m) => {
    const own = all.map(({ members }) => members[m]);
    const stressed = greatest(own, ({ utilisation }) => utilisation?.value ?? 0) ?? referTo(member);
    return { ...stressed, deflection: governing(own).deflection };
  });
}

export function readTrial(groups: readonly Group[], choice: Choice, solution: Solution): Trial {
  const { model, frame, shapes } = solution;
  const checks = worstChecks(solution);
  const fieldOf = (name: string): Field | undefined => shapes.find((shape) => shape.name === name)?.field;
  const shortfalls = shortfallsOf(groups, choice, solution, governing(checks).utilisation?.value ?? 0);
  const results = groups.map(({ members }, g): GroupTrial => {
    const worst = governing(members.map((member) => checks[member]));
    const { strength, deflection } = demandOf(model, worst);
    const shared = shortfalls.filter(({ shares }) => shares[g] >= REAL_SHARE).map(({ demand }) => demand);
    const energies = memberEnergies(frame, members, deflection > 0 ? fieldOf(worst.deflection!.case) : undefined);
    return {
      strength,
      deflection,
      demand: Math.max(strength, deflection, ...shared),
      critical: criticalForces(frame, members, checks, fieldOf),
      energy: [0, 1, 2, 3].map((k) => sum(members, (m) => energies[4 * m + k])),
    };
  });
  const grouped = new Set(groups.flatMap(({ members }) => members));
  const outside = demandOf(model, governing(checks.filter((_, m) => !grouped.has(m))));
  const excess =
    sum([...results, outside], ({ strength, deflection }) => excessOf(Math.max(strength, deflection))) +
    sum(shortfalls, ({ demand }) => excessOf(demand));
  return { choice, groups: results, outside, shortfalls, excess, weight: weightOf(groups, choice) };
}

/** The trial as it is if all that the groups can do little about is let be. */
export function withinReach(trial: Trial): Trial {
  const shortfalls = trial.shortfalls.filter(({ shares }) => shares.some((share) => share >= REAL_SHARE));
  const excess = sum(trial.groups, ({ demand }) => excessOf(demand));
  return { ...trial, outside: { strength: 0, deflection: 0 }, shortfalls, excess };
}

function criticalForces(
  frame: Frame,
  members: readonly number[],
  checks: readonly MemberCheck[],
  fieldOf: (name: string) => Field | undefined,
): GroupTrial['critical'] {
  const stressed = members
    .filter((member) => checks[member].utilisation)
    .sort((a, b) => checks[b].utilisation!.value - checks[a].utilisation!.value);
  return stressed.slice(0, MOST_CRITICAL_MEMBERS).flatMap((member) =>
    [checks[member].utilisation!, checks[member].shear!].flatMap((peak) =>
      // The peak may be on either side of a jump.
      [Math.max(0, peak.s - 2e-6), Math.min(1, peak.s + 2e-6)].map((s) => {
        const { patch, xi } = stationAt(frame, member, s);
        // A step of a time history may be kept as no shape, and is then taken as bending.
        const forces = Float64Array.of(0, 0, 0, 0, 1, 0);
        fieldOf(peak.case)?.forces(patch, xi, forces);
        return { forces, material: frame.members[member].material };
      }),
    ),
  );
}

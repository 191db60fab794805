import { demandOf } from '../../src/design/checks/limits';
import { allChecks, staticFindings } from '../../src/results/findings';
import type { Solution } from '../../src/results/solution';

/** Stands for 1/factor where a frame was found unstable with no buckling factor, as in a nonlinear analysis. */
const UNSTABLE = 2;

/**
 * Each member's stress over its strength. An optimiser sees only numbers, so a member that fails any check has that
 * check's ratio to its limit instead, which is above 1. Nothing if any member is unchecked: no number would be true.
 */
export function memberUtilisations(solution: Solution): number[] | undefined {
  const { model, frame, result } = solution;
  const checks = allChecks(result);
  const buckling = bucklingRatios(solution);
  const values = frame.members.map(({ id }, m) => {
    const own = checks.map(({ members }) => members[m]);
    const stresses = own.flatMap(({ utilisation }) => utilisation?.value ?? []);
    const failures = own.flatMap((check) => Object.values(demandOf(model, check))).filter((ratio) => ratio > 1);
    return stresses.length > 0 ? Math.max(...stresses, ...failures, buckling.get(id) ?? 0) : NaN;
  });
  return values.some(Number.isNaN) ? undefined : values;
}

/** By id, for the members that the verdict says buckle. */
function bucklingRatios(solution: Solution): Map<string, number> {
  const { frame, result } = solution;
  const reasons = result.verdict?.reasons.filter(({ code }) => code === 'buckling') ?? [];
  const factors = solution.bucklings.map(({ factor }) => factor);
  const factor = Math.min(...factors, staticFindings(solution)?.checks.stability?.factor ?? Infinity);
  const ratio = factor > 0 && factor < 1 ? 1 / factor : UNSTABLE;
  const ids = reasons.flatMap(({ members }) => (members?.length ? members : frame.members.map(({ id }) => id)));
  return new Map(ids.map((id) => [id, ratio]));
}

import { sort } from 'd3-array';
import { judgeMembers } from '../../design/limits';
import { hasWarned } from '../../design/reason';
import { checksStability } from '../../design/stability';
import { judgeLocalBuckling } from '../../design/thin-walls';
import { judgeTwisting } from '../../design/twisting';
import { quote } from '../../messages/problems';
import { checkedCases } from '../../design/checks/cases';
import { checkMembers, referTo } from '../../design/checks/check';
import type { ChecksResult } from '../../results/check-schema';
import { largestUtilisation } from '../../design/checks/strength';
import type { Field } from '../../structure/field';
import type { Run } from '../shared/run/run';
import { staticForces } from '../shared/stability/forces';
import { judgeStability } from '../shared/stability/stability';
import type { StabilityCase } from '../shared/stability/system';
import type { Statics } from '../shared/statics/statics';
import { isLeftToLinearTheory } from './warnings';

/** The checks of a static analysis. `fields` are those of the frame's cases. */
export function checkStatics(given: Run, statics: Statics, fields: Field[]): ChecksResult {
  const run = isSuperseded(given) ? withoutReasons(given) : given;
  const { model, frame } = run;
  const checks = checkMembers(model, frame, fields);
  // Taken as a rod, a cable that sags a long way has bending stresses that mean nothing. The sag is a reason already.
  const hasSagged = hasWarned(run, 'large-displacement');
  judgeMembers(run, {
    members: checks.members.map((check, m) => (hasSagged && frame.members[m].cable ? { member: check.member } : check)),
  });
  const cases = checkedCases(model, frame, 'strengthCases').map((c) => frame.cases[c]);
  if (model.limits.spanOverDeflection && checks.deflectionCases.length === 0 && cases.length > 0) {
    const message = 'The deflection limit is applied in no case. Name one in limits.deflectionCases.';
    run.warn({ code: 'unchecked', message, key: 'limits.deflectionCases' });
  }
  const strained = cases.filter((item) => statics.energyOf(item) > 0);
  if (strained.length === 0 || !checksStability(run)) return checks;

  const known = new Map<StabilityCase, number>();
  const { lowest, isDoubted } = judgeStability(run, {
    stiffness: statics.stiffness,
    states: frame.loadCases.map((_, c) => staticForces(statics, c)),
    cases: sort(strained, (item) => -statics.energyOf(item)),
    mostUtilised: {
      value: checks.utilisation?.value ?? 0,
      case: cases.find(({ name }) => name === checks.utilisation?.case) ?? strained[0],
    },
    utilisationIn(item): number {
      if (!checks.utilisation || checks.utilisation.case === item.name) return checks.utilisation?.value ?? 0;
      if (!known.has(item)) known.set(item, largestUtilisation(frame, { fields, cases: [item] }));
      return known.get(item)!;
    },
    describe: ({ name }) => quote(name),
  });
  if (lowest) checks.stability = { ...lowest, ...referTo(lowest.member) };
  judgeLocalBuckling(run, { fields, cases }, checks.members);
  if (!isDoubted) judgeTwisting(run, { fields, cases }, checks.members, lowest?.factor);
  return checks;
}

/** Whether linear theory does not describe the frame, and a nonlinear analysis checks each of its cases instead. */
function isSuperseded(run: Run): boolean {
  const isNonlinear = ['large-displacement', 'prestress-ignored', 'cable-compression'].some((code) =>
    hasWarned(run, code),
  );
  return isNonlinear && !run.frame.cases.some((item) => isLeftToLinearTheory(run, item));
}

function withoutReasons(run: Run): Run {
  const message =
    'The static analysis does not describe this frame, so disregard its stresses and displacements. ' +
    'The verdict rests on the nonlinear analyses.';
  run.warn({ code: 'static-superseded', key: 'analyses', message });
  return { ...run, warn: () => {}, keepCriticalMode: () => {} };
}

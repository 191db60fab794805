import { governing } from '../../design/checks/check';
import { utilisationLimit } from '../../design/checks/limits';
import { dependsOnSizes } from '../../design/verdict';
import { significant } from '../../messages/numbers';
import type { Warning } from '../../messages/warning';
import type { Model } from '../../model/schema/model';
import type { SizedGroup } from '../../results/check-schema';
import type { Solution } from '../../results/solution';
import { massOf } from '../../structure/inertia';
import type { Group } from './groups';
import { readTrial, worstChecks, type Choice } from './trial';

/** Adds the groups to a sized model's result, with a warning for what misses. Says whether all fits. */
export function describeOutcome(groups: readonly Group[], choice: Choice, solution: Solution): boolean {
  const { model, frame, result } = solution;
  const trial = readTrial(groups, choice, solution);
  const checks = worstChecks(solution);
  const open = (result.verdict?.reasons ?? []).filter(dependsOnSizes);
  const passes = open.length === 0 && result.verdict?.status !== 'fail';
  const isBlameless = trial.groups.every(({ demand }) => demand <= 1);
  result.sizing = groups.map(({ label, family, members }, g): SizedGroup => {
    const own = members.map((member) => frame.members[member]);
    const worst = governing(members.map((member) => checks[member]));
    return {
      group: label,
      family,
      section: own[0].section.name,
      fits: isBlameless ? passes : trial.groups[g].demand <= 1,
      members: members.length,
      mass: massOf(own),
      ...(worst.utilisation && { utilisation: worst.utilisation.value }),
      ...(worst.deflection && { spanOverDeflection: worst.deflection.spanOverDeflection }),
    };
  });
  if (!isBlameless) {
    const failed = result.sizing.flatMap((outcome, g) => (outcome.fits ? [] : [failureOf(groups[g], outcome, model)]));
    result.warnings.push(...failed);
  } else if (open.length > 0) {
    const { members } = open[0];
    const message =
      'No section of the groups makes the frame pass: what fails lies outside them. ' +
      'Add the members that the verdict names to "sizing", or change them by hand.';
    result.warnings.push({ code: 'sizing-failed', message, key: 'sizing', members });
  } else if (!passes) {
    const message = 'No section makes the frame pass: the verdict says what fails, whatever the sizes.';
    result.warnings.push({ code: 'sizing-failed', message, key: 'sizing' });
  }
  return passes;
}

function failureOf({ key }: Group, outcome: SizedGroup, model: Model): Warning {
  const { group, family, section, utilisation = 0, spanOverDeflection = Infinity } = outcome;
  const [limit, leastRatio = 0] = [utilisationLimit(model), model.limits.spanOverDeflection];
  const over = (demand: number): string => `${Math.ceil(100 * (demand - 1))} % over`;
  const misses = [
    utilisation > limit && `a utilisation of ${significant(utilisation, 4)} (${over(utilisation / limit)} ${limit})`,
    spanOverDeflection < leastRatio &&
      `a deflection of span/${Math.floor(spanOverDeflection)} (${over(leastRatio / spanOverDeflection)} span/${leastRatio})`,
  ].filter(Boolean);
  const fault = misses.length > 0 ? `has ${misses.join(' and ')}` : 'leaves the frame too slender, as the verdict says';
  const message =
    `No ${family} section fits ${group}. The best, ${section}, ${fault}. ` +
    'Choose another family or material, or change the frame or its loads.';
  return { code: 'sizing-failed', message, key };
}

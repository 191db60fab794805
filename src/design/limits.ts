import { significant, toDecimals } from '../messages/numbers';
import { counted, describeLength, describeNames, quote } from '../messages/problems';
import type { Warning } from '../messages/warning';
import { bezierPoint } from '../nurbs/evaluate';
import { add } from '../nurbs/vector';
import type { PeakResult, StateChecks } from '../results/check-schema';
import type { Frame } from '../structure/frame';
import { stationAt } from '../structure/station';
import { demandOf, utilisationLimit } from './checks/limits';
import { unmeasuredMembers } from './checks/unmeasured';
import { advise, describeMembers, idsOf, type Judging } from './reason';

/** The reasons that members' stresses and deflections give. */
export function judgeMembers(judging: Judging, { members }: StateChecks): void {
  const { model, frame, warn } = judging;
  const failing = (kind: 'strength' | 'deflection'): number[] =>
    [...members.keys()]
      .filter((m) => demandOf(model, members[m])[kind] > 1)
      .sort((a, b) => demandOf(model, members[b])[kind] - demandOf(model, members[a])[kind]);
  const overstressed = failing('strength');
  if (overstressed.length > 0) {
    const peak = members[overstressed[0]].utilisation!;
    const finding =
      `Elastic utilisation is above ${utilisationLimit(model)} in ${counted(overstressed.length, 'member')}. The largest is ` +
      `${significant(peak.value, 4)}${peak.governs ? ` (${peak.governs})` : ''}, ${describePlace(frame, overstressed[0], peak)}.`;
    // Bending a member into place stresses it in proportion to its depth.
    const advice = frame.members[overstressed[0]].restStraight
      ? 'Choose a thinner lath, a gentler curve or a stronger material.'
      : 'Choose larger sections or a stronger material.';
    warn({ code: 'overstressed', ...advise(judging, finding, advice), ...locate(frame, overstressed, peak) });
  }
  const sagging = failing('deflection');
  if (sagging.length > 0) {
    const peak = members[sagging[0]].deflection!;
    const finding =
      `Deflection is above span/${model.limits.spanOverDeflection} in ${counted(sagging.length, 'member')}. The worst is ` +
      `${describeLength(peak.value)}, or span/${Math.floor(peak.spanOverDeflection)}, ${describePlace(frame, sagging[0], peak)}.`;
    const advice = 'Choose stiffer sections, or add a support.';
    warn({ code: 'deflection', ...advise(judging, finding, advice), ...locate(frame, sagging, peak) });
  }
}

/** A member that was never held to a strength must not seem to meet one. */
export function judgeUnratedMembers({ frame, warn }: Judging): void {
  const shapeless = frame.members.filter(({ section }) => section.shape.shape === 'general');
  if (shapeless.length > 0) {
    const message =
      `Stress is not checked in ${describeMembers(shapeless)}, since a "general" section has no shape. ` +
      'Give it one, or check it by hand.';
    warn({ code: 'unchecked', message, key: `sections.${shapeless[0].section.name}`, members: idsOf(shapeless) });
  }
  const unrated = frame.members.filter(
    ({ section, material }) => section.shape.shape !== 'general' && !material.strength,
  );
  if (unrated.length > 0) {
    const materials = [...new Set(unrated.map(({ material }) => material.name))];
    const message =
      `Stress is not checked in ${describeMembers(unrated)}, since there is no strength for ${describeNames(materials)}. ` +
      'Use a material with a "strength", or check them by hand.';
    warn({ code: 'unchecked', message, members: idsOf(unrated) });
  }
}

function describePlace(frame: Frame, member: number, peak: PeakResult): string {
  const when = peak.time === undefined ? `under ${quote(peak.case)}` : `at ${peak.case}`;
  return `in ${quote(frame.members[member].label)} at s = ${toDecimals(peak.s, 2)} ${when}`;
}

function locate(frame: Frame, failing: number[], peak: PeakResult): Pick<Warning, 'at' | 'members' | 'shape'> {
  const { patch, xi } = stationAt(frame, failing[0], peak.s);
  const at = add(frame.origin, bezierPoint(frame.patches[patch], xi));
  return { at, members: idsOf(failing.map((m) => frame.members[m])), shape: peak.case };
}

/** A limit on deflection must not seem to be met by members that were never held to it. */
export function judgeUnmeasuredMembers({ model, frame, warn }: Judging): void {
  const members = model.limits.spanOverDeflection ? unmeasuredMembers(frame).map((m) => frame.members[m]) : [];
  if (members.length === 0) return;
  const message =
    `The deflection limit is not applied to ${describeMembers(members)}, since a cable carries its load by sagging. ` +
    'Put a probe there, and judge its movement yourself.';
  warn({ code: 'unchecked', message, key: 'limits.spanOverDeflection', members: idsOf(members) });
}

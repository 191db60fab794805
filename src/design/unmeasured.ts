import { unmeasuredMembers } from './checks/unmeasured';
import { describeMembers, idsOf, type Judging } from './reason';

/** A limit on deflection must not seem to be met by members that were never held to it. */
export function judgeUnmeasuredMembers({ model, frame, warn }: Judging): void {
  const members = model.limits.spanOverDeflection ? unmeasuredMembers(frame).map((m) => frame.members[m]) : [];
  if (members.length === 0) return;
  const message =
    `The deflection limit is not applied to ${describeMembers(members)}, since a cable carries its load by sagging. ` +
    'Put a probe there, and judge its movement yourself.';
  warn({ code: 'unchecked', message, key: 'limits.spanOverDeflection', members: idsOf(members) });
}

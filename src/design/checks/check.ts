import type { Frame, Member } from '../../structure/frame';
import { memberKeys } from '../../structure/labels';
import type { Model } from '../../model/schema/model';
import type { Field } from '../../structure/field';
import { checkedCases } from './cases';
import { checkDeflection } from './deflection';
import { envelopeAt } from './envelope';
import type { ChecksResult, MemberCheck } from '../../results/check-schema';
import { checkStrength } from './strength';

/** Elastic stresses and deflections of every member. `fields` are those of `frame.cases`. */
export function checkMembers(model: Model, frame: Frame, fields: readonly Field[]): ChecksResult {
  const strengthCases = checkedCases(model, frame, 'strengthCases');
  const deflectionCases = checkedCases(model, frame, 'deflectionCases');
  const strengths = checkStrength(frame, { fields, cases: strengthCases.map((c) => frame.cases[c]) });
  const deflections = checkDeflection(frame, { fields, cases: deflectionCases.map((c) => frame.cases[c]) });
  const members = frame.members.map((member, m) => {
    const check: MemberCheck = Object.assign(referTo(member), strengths[m]);
    if (deflections[m]) check.deflection = deflections[m];
    return check;
  });
  const probes = strengthCases.length > 0 ? frame.probes : [];
  return {
    strengthCases: strengthCases.map((c) => frame.cases[c].name),
    deflectionCases: deflectionCases.map((c) => frame.cases[c].name),
    ...governing(members),
    members,
    envelope: Object.fromEntries(probes.map((probe) => [probe.name, envelopeAt(frame, fields, strengthCases, probe)])),
  };
}

/** How a result names a member. */
export const referTo = (member: Member): Pick<MemberCheck, 'member' | 'id' | 'label'> =>
  member.id === member.name ? memberKeys(member) : { ...memberKeys(member), id: member.id };

/** The member that is most utilised, and the one that deflects most for its span. */
export function governing(members: readonly MemberCheck[]): Pick<ChecksResult, 'utilisation' | 'deflection'> {
  const worst: Pick<ChecksResult, 'utilisation' | 'deflection'> = {};
  for (const { member, id, label, utilisation, deflection } of members) {
    if (utilisation && utilisation.value > (worst.utilisation?.value ?? -1)) {
      worst.utilisation = { member, ...(id && { id }), ...(label && { label }), ...utilisation };
    }
    if (deflection && deflection.spanOverDeflection < (worst.deflection?.spanOverDeflection ?? Infinity)) {
      worst.deflection = { member, ...(id && { id }), ...(label && { label }), ...deflection };
    }
  }
  return worst;
}

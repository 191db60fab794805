import type { Model } from '../../model/schema/model';
import type { MemberCheck } from '../../results/check-schema';

export const utilisationLimit = ({ limits }: Model): number => limits.utilisation ?? 1;

/** The part of each limit that a member uses: above 1 it fails. It is 0 where there is nothing to hold it to. */
export function demandOf(
  model: Model,
  { utilisation, deflection }: Pick<MemberCheck, 'utilisation' | 'deflection'>,
): { strength: number; deflection: number } {
  return {
    strength: (utilisation?.value ?? 0) / utilisationLimit(model),
    deflection: (model.limits.spanOverDeflection ?? 0) / (deflection?.spanOverDeflection ?? Infinity),
  };
}

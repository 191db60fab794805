import type { Warning } from '../../../src/messages/warning';
import type { ModelInput } from '../../../src/model/schema/model';
import { withKey } from '../../contract/model-paths';
import { caseNames, freshName, type Item } from '../state/derived';

// Each of these changes `own`, the user's model. `run` is that model with Rhino's user text merged in. A setting of
// the model's own hides the user text's whole, so a changed one starts from `run`.

type Mend<Key extends string> = Extract<NonNullable<Warning['mend']>, Record<Key, unknown>>[Key];

export function withAnalysis(own: ModelInput, run: ModelInput, analysis: Mend<'analysis'>): ModelInput {
  return { ...own, analyses: [...(run.analyses ?? [{ type: 'static' }]), analysis as Item<'analyses'>] };
}

export function withCombination(own: ModelInput, run: ModelInput, combination: Mend<'combination'>): ModelInput {
  const name = freshName(combination.name, caseNames(run));
  const listed = run.limits?.strengthCases;
  return {
    ...own,
    combinations: withKey(own.combinations, name, combination.factors),
    ...(listed && { limits: { ...run.limits, strengthCases: [...listed, name] } }),
  };
}

export function withLimits(own: ModelInput, run: ModelInput, limits: ModelInput['limits']): ModelInput {
  return { ...own, limits: { ...run.limits, ...limits } };
}

export function withoutPenalties(own: ModelInput, run: ModelInput): ModelInput {
  const exact = <Each>(item: Each): Each => withKey(withKey(item, 'method', undefined), 'penalty', undefined);
  return {
    ...own,
    ...(run.coupling && { coupling: { method: 'lagrange' } }),
    ...(own.joints && { joints: own.joints.map(exact) }),
    ...(own.supports && { supports: own.supports.map(exact) }),
  };
}

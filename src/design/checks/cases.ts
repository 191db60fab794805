import type { Case, Frame } from '../../structure/frame';
import type { Model } from '../../model/schema/model';
import type { Field } from '../../structure/field';

/** States to check, each a sum of fields: load cases with their factors, or the steps of a path or a history. */
export interface CheckedStates {
  fields: readonly Field[];
  cases: readonly Pick<Case, 'name' | 'factors'>[];
  /** Inertia, a moving force or a large displacement shapes the forces, so they are no cubics along a straight patch. */
  wavy?: boolean;
}

/** Indices in `frame.cases`: those that the limits name, or else the combinations, or else the load cases. */
export function checkedCases({ limits }: Model, { cases }: Frame, key: 'strengthCases' | 'deflectionCases'): number[] {
  const named = limits[key]?.map((name) => cases.findIndex((one) => one.name === name));
  const all = [...cases.keys()];
  const combinations = all.filter((index) => cases[index].combination);
  return named ?? (combinations.length > 0 ? combinations : all);
}

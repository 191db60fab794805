import type { Field } from '../structure/field';
import type { ChecksResult, StateChecks } from './check-schema';
import type { Result } from './schema';
import type { ReportedState, Shape, Solution } from './solution';

/** A state that the result reports, with the shape that draws it. */
export interface NamedState {
  shape: Shape;
  state: ReportedState;
}

/** Every reported state, in the order of the shapes; or those of one analysis. */
export function namedStates({ shapes }: Solution, only?: number): NamedState[] {
  const reported = shapes.filter(({ state, analysis }) => state && (only ?? analysis) === analysis);
  return reported.map((shape) => ({ shape, state: shape.state! }));
}

/** The checks of the first static analysis, and the field of each case behind them. */
export function staticFindings({ result, shapes }: Solution): { checks: ChecksResult; fields: Field[] } | undefined {
  const index = result.analyses.findIndex(({ type }) => type === 'static');
  const checks = result.analyses[index]?.checks as ChecksResult | undefined;
  if (!checks) return undefined;
  const cases = shapes.filter((shape) => shape.analysis === index && shape.kind === 'case');
  return { checks, fields: cases.map(({ field }) => field) };
}

/** The member checks of every analysis that has them. */
export function allChecks({ analyses }: Result): StateChecks[] {
  return analyses.flatMap(({ checks }) => checks ?? []);
}

/** The buckling mode of a static analysis. Nobody asked for it, so it is exported only by name. */
export const isStaticMode = ({ analyses }: Result, { kind, analysis }: Shape): boolean =>
  kind === 'mode' && analyses[analysis]?.type === 'static';

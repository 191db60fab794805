import type { Field } from '../structure/field';
import type { ChecksResult, StateChecks } from './check-schema';
import type { AnalysisResult, Result, StateResult } from './schema';
import type { Shape, Solution } from './solution';

/** A state that the result reports, with the shape that draws it. */
export interface NamedState {
  shape: Shape;
  state: StateResult;
}

/** Every reported state, in the order of the shapes. Modes and the frames of an animation have none. */
export function namedStates({ frame, result, shapes }: Solution): NamedState[] {
  const waiting = result.analyses.map((analysis) => ({
    case: analysis.type === 'static' ? frame.cases.map(({ name }) => analysis.cases[name]) : [],
    state: statesOf(analysis),
    limit: analysis.type === 'path' ? [...analysis.limitPoints] : [],
  }));
  return shapes.flatMap((shape) => {
    if (shape.kind === 'mode' || shape.kind === 'frame') return [];
    const state = waiting[shape.analysis]?.[shape.kind].shift();
    return state ? [{ shape, state }] : [];
  });
}

function statesOf(analysis: AnalysisResult): StateResult[] {
  if (analysis.type === 'path') return [analysis.final];
  return 'states' in analysis ? [...analysis.states] : [];
}

/** The checks of the first static analysis, and the field of each case behind them. */
export function staticFindings({ result, shapes }: Solution): { checks: ChecksResult; fields: Field[] } | undefined {
  const index = result.analyses.findIndex(({ type }) => type === 'static');
  const analysis = result.analyses[index];
  if (analysis?.type !== 'static' || !analysis.checks) return undefined;
  const cases = shapes.filter((shape) => shape.analysis === index && shape.kind === 'case');
  return { checks: analysis.checks, fields: cases.map(({ field }) => field) };
}

/** The member checks of every analysis that has them. */
export function allChecks({ analyses }: Result): StateChecks[] {
  return analyses.flatMap((analysis) => ('checks' in analysis && analysis.checks) || []);
}

/** The buckling mode of a static analysis. Nobody asked for it, so it is exported only by name. */
export const isStaticMode = ({ analyses }: Result, { kind, analysis }: Shape): boolean =>
  kind === 'mode' && analyses[analysis]?.type === 'static';

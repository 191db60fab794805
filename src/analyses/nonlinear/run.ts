import { extent } from 'd3-array';
import { FIRST_STEP, LoadPath, loadTo, staticProblem } from '../shared/nonlinear/load-path';
import type { Run } from '../shared/run/run';
import type { NonlinearRequest, NonlinearResult } from './schema';

export function analyseNonlinear(run: Run, request: NonlinearRequest): void {
  const loadPath = new LoadPath(run, staticProblem(run, request), request.case, 1);
  const result: NonlinearResult = { type: 'nonlinear', case: request.case, states: [], curve: loadPath.curve };
  run.answer(result);
  const largest = request.factors.reduce((most, factor) => Math.max(most, Math.abs(factor)), 0);
  const extremes = extent([0, ...request.factors]) as number[];
  try {
    loadPath.begin();
    for (const factor of request.factors) {
      loadTo(loadPath, factor, FIRST_STEP * largest);
      result.states.push(loadPath.keep('state', { furthest: extremes.includes(factor) }));
    }
  } finally {
    result.checks = loadPath.checks();
    loadPath.statics.dispose();
  }
}

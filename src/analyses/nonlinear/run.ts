import { extent } from 'd3-array';
import { BattenError } from '../../messages/problems';
import type { AnalysisOf } from '../../model/schema/analyses';
import type { ResultOf } from '../../results/schema';
import { describeNumber } from '../shared/nonlinear/failure';
import { LoadPath, staticProblem } from '../shared/nonlinear/load-path';
import type { Run } from '../shared/run/run';

/** The first step is this part of the largest factor at most, so that even a straight path gives a curve to plot. */
const FIRST_STEP = 1 / 8;

export function analyseNonlinear(run: Run, request: AnalysisOf<'nonlinear'>): void {
  const loadPath = new LoadPath(run, staticProblem(run, request), request.case, 1);
  const result: ResultOf<'nonlinear'> = { type: 'nonlinear', case: request.case, states: [], curve: loadPath.curve };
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

/** Raises or lowers the load to a factor along the path. It refuses one that lies past a limit point. */
export function loadTo(loadPath: LoadPath, target: number, firstRise = FIRST_STEP): void {
  if (loadPath.startsSlack && loadPath.factor !== 0 && loadPath.factor * target <= 0) loadPath.begin();
  if (loadPath.factor === target) return loadPath.checkHeld();
  if (loadPath.curve.factor.length === 1) loadPath.keepFrame();
  loadPath.head(Math.sign(target - loadPath.factor), Math.min(firstRise, Math.abs(target - loadPath.factor)));
  while (loadPath.factor !== target) {
    const step = loadPath.advance(target);
    if (step.limit) {
      loadPath.stopAt(step.limit);
      throw pastLimit(loadPath, target);
    }
    loadPath.follow(step);
    if (loadPath.factor !== target) loadPath.keepFrame();
  }
}

function pastLimit(loadPath: LoadPath, target: number): BattenError {
  const { maxDisplacement } = loadPath.keep('limit', { label: 'limit point' });
  return new BattenError(
    'no-convergence',
    `Load factor ${describeNumber(target)} lies past a limit point: at factor ${describeNumber(loadPath.factor)} the ` +
      `structure snaps through, with "${maxDisplacement.member}" moving most. ` +
      'Use a "path" analysis to follow it further, or ask for a smaller factor.',
  );
}

import { significant } from '../../messages/numbers';
import { BattenError } from '../../messages/problems';
import { memberWithStrain } from '../shared/nonlinear/failure';
import { LoadPath, staticProblem } from '../shared/nonlinear/load-path';
import type { Run } from '../shared/run/run';
import type { PathRequest, PathResult } from './schema';

/** Steps are at most this part of the path so far, which draws a smooth curve. */
const LONGEST_STEP = 0.3;
const MOST_STEPS = 3000;

type Until = PathRequest['until'];

export function analysePath(run: Run, request: PathRequest): void {
  const loadPath = new LoadPath(
    'limitPoints' in request.until ? withoutResizing(run) : run,
    staticProblem(run, request),
    request.case,
    LONGEST_STEP,
  );
  let result: PathResult | undefined;
  try {
    loadPath.begin();
    result = { type: 'path', case: request.case, limitPoints: [], final: loadPath.numbers(), curve: loadPath.curve };
    run.answer(result);
    trace(loadPath, request.until, result);
  } finally {
    if (result) Object.assign(result, { final: loadPath.numbers(), checks: loadPath.checks() });
    loadPath.statics.dispose();
  }
}

/** No section keeps a load that grows without end from failing the frame, so none is advised. */
const withoutResizing = (run: Run): Run => ({
  ...run,
  advice: 'This path is asked to run to a limit point. To check a load, use a "nonlinear" analysis.',
});

function trace(loadPath: LoadPath, until: Until, { limitPoints }: PathResult): void {
  const target = 'factor' in until ? until.factor : undefined;
  if (target === 0) loadPath.checkHeld();
  else loadPath.head(Math.sign(target ?? 1), Math.abs(target ?? 1) / 16);
  for (let steps = 0; loadPath.factor !== target; steps++) {
    loadPath.keepFrame();
    checkProgress(loadPath, until, limitPoints.length, steps);
    const step = loadPath.advance(target);
    if (step.limit) {
      loadPath.stopAt(step.limit);
      limitPoints.push(loadPath.keep('limit', { label: `limit point ${limitPoints.length + 1}` }));
      if ('limitPoints' in until && limitPoints.length === until.limitPoints) return;
    }
    loadPath.follow(step);
  }
  loadPath.keep('state', { furthest: true });
}

/** A path that only stiffens, or runs round a loop, would go on for ever. */
function checkProgress(loadPath: LoadPath, until: Until, found: number, steps: number): void {
  const isOpenEnded = 'limitPoints' in until || loadPath.factor * until.factor < 0;
  const strained = isOpenEnded
    ? memberWithStrain(loadPath.statics.system, loadPath.current, (strain) => Math.abs(strain) > 0.5)
    : undefined;
  if (strained === undefined && steps < MOST_STEPS && Math.abs(loadPath.factor) < 1e30) return;
  const goal = 'factor' in until ? `load factor ${significant(until.factor, 5)}` : `limit point ${until.limitPoints}`;
  const why = strained === undefined ? `after ${steps} steps` : `where "${strained}" has changed its length by half`;
  throw new BattenError(
    'no-convergence',
    `The path did not reach ${goal}. It was left at load factor ${significant(loadPath.factor, 5)}, ${why}, having ` +
      `passed ${found} limit ${found === 1 ? 'point' : 'points'}. Ask "until" for a factor on the part that was found.`,
  );
}

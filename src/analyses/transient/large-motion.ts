import type { Mesh } from '../../elements/exact-rod/mesh';
import { problemOf } from '../../elements/exact-rod/problem';
import { largestOf } from '../../fem/metric';
import { motionBetween } from '../../fem/pose';
import type { State } from '../../fem/state';
import { significant } from '../../messages/numbers';
import type { Shape } from '../../results/solution';
import { adapt } from '../../solvers/adapt';
import { stepsFrom, type Instant, type MotionDrive } from '../../solvers/energy-momentum';
import type { MovingLoad } from '../../structure/frame';
import { totalMass } from '../../structure/inertia';
import { movingForces, movingLoadsOf } from '../../structure/moving-loads';
import { rayleighOf } from '../shared/dynamics/damping';
import { Equations } from '../shared/nonlinear/equations';
import { checkWinding, noConvergence } from '../shared/nonlinear/failure';
import { LoadPath, loadTo } from '../shared/nonlinear/load-path';
import { warnOfConflict } from '../shared/nonlinear/warnings';
import type { Run } from '../shared/run/run';
import { factorsOf } from '../shared/statics/statics';
import { longStep, warnOfRequest } from './large-motion-warnings';
import { MotionRecord } from './motion-record';
import { Recorder } from './recorder';
import { Resolution } from './resolution';
import type { TransientRequest } from './schema';
import { warnOfStepForLoads } from './step-warnings';

/** The errors left in all steps together, were they to add up. They mostly cancel. */
const DRIFT = 4e-7;
/** The mesh is checked once in this many steps. An odd number, so that it sees both phases of any flicker. */
const WATCH_EVERY = 5;
/** A step in which anything turns further than this, in radians, is inaccurate. */
const LONG_STEP = 0.5;

export function analyseLargeMotion(run: Run, request: TransientRequest): void {
  const { frame } = run;
  // This refuses a material that has no density.
  totalMass(frame);
  const [released, acting] = [request.from, request.case].map((name) => factorsOf(frame, name));
  const moving = movingLoadsOf(frame, acting);
  const drive = driveOf(run, request, moving);
  warnOfStepForLoads(run, request, moving);
  const problem = problemOf(run, [released, acting]);
  warnOfRequest(run, request, problem);
  const loadPath = new LoadPath(withoutPlot(run), problem, request.from ?? '', 1);
  const { statics } = loadPath;
  try {
    adapt<State, number[] | undefined>(startingState(loadPath, request), {
      solve: (start, _, isLast) => runOnce(run, request, drive, { mesh: statics.mesh, start, isLast }),
      refine: (start, parts) => parts && statics.splitUnder(start, parts),
    });
  } finally {
    statics.dispose();
  }
}

function driveOf(run: Run, { history, damping, step, duration }: TransientRequest, moving: MovingLoad[]): MotionDrive {
  return {
    history,
    movingAt: (time, factor) => movingForces(run.frame, moving, time, factor),
    mayJump: run.frame.members.some(({ cable }) => cable),
    damping: rayleighOf(run, damping),
    tolerance: Math.min(2e-10, (DRIFT * step) / duration),
  };
}

/** The way to the starting state is no part of the motion. A mechanism's shape is still kept. */
const withoutPlot = (run: Run): Run => ({
  ...run,
  addShape: (shape) => (shape.kind === 'mode' ? run.addShape(shape) : shape.name),
  report: ({ message }) => run.report({ message }),
});

function startingState(loadPath: LoadPath, { from }: TransientRequest): State {
  if (from === undefined) return loadPath.statics.findForm();
  loadPath.begin();
  loadTo(loadPath, 1);
  return loadPath.current;
}

interface Attempt {
  mesh: Mesh;
  start: State;
  isLast: boolean;
}

/** Follows the motion on one mesh. If that proves too coarse, it keeps nothing and says how to cut the spans. */
function runOnce(
  run: Run,
  request: TransientRequest,
  drive: MotionDrive,
  { mesh, start, isLast }: Attempt,
): number[] | undefined {
  const equations = new Equations({ ...mesh, problem: { ...mesh.problem, nullModes: [] } }, run.elements);
  const resolution = new Resolution(equations, request.step, request.duration);
  const shapes: Omit<Shape, 'analysis'>[] = [];
  let parts: number[] | undefined;
  try {
    equations.evaluate(start);
    const recorder = new Recorder({ ...run, addShape: (shape) => shapes[shapes.push(shape) - 1].name }, request);

    const record = new MotionRecord(recorder, mesh, request.history, equations.forces());
    let [count, furthest] = [0, 0];
    const failure = ({ time, state }: Instant): Error =>
      noConvergence(
        equations,
        state,
        `The motion could not be followed beyond ${significant(time, 5)} s.`,
        'Try a shorter "step", or a little "damping".',
      );
    for (const step of stepsFrom(start, equations, drive, request, failure)) {
      checkWinding(equations, () => `${significant(step.to.time, 5)} s`);
      record.add({ ...step, ...equations.forces() });
      if (count++ % WATCH_EVERY !== 0) continue;
      furthest = Math.max(furthest, largestOf(mesh, motionBetween(step.from.state.pose, step.to.state.pose), 3));
      warnOfConflict(run, equations, step.to.state.pose);
      if (resolution.watch(step) && !isLast) break;
    }
    parts = isLast ? undefined : resolution.parts();
    if (!parts && furthest > LONG_STEP) run.warn(longStep(request.step));
    if (!parts) recorder.finish();
    return parts;
  } finally {
    equations.dispose();
    if (!parts) shapes.forEach(run.addShape);
  }
}

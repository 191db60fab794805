import { ELEMENTS } from '../elements/registry';
import { ageRods } from '../elements/rod/rods';
import { BattenError } from '../messages/problems';
import type { Warning } from '../messages/warning';
import type { Drawing } from '../model/drawing';
import { modelWarnings } from '../model/plausibility';
import type { Analysis } from '../model/schema/analyses';
import type { Model } from '../model/schema/model';
import type { Result } from '../results/schema';
import type { Solution } from '../results/solution';
import { buildFrame } from '../structure/build';
import type { Frame } from '../structure/frame';
import { analyseBuckling } from './buckling/run';
import { conclude, concludeUnfinished } from './conclude';
import { analyseInfluence } from './influence/run';
import { analyseModal } from './modal/run';
import { analyseNonlinear } from './nonlinear/run';
import { analysePath } from './path/run';
import { createMemory, releaseMemory, withMemory, type Memory } from './shared/run/memory';
import { AnalysisError, Cancelled, type Progress, type Run } from './shared/run/run';
import { prestressedMembers, warnOfIgnoredPrestress } from './shared/run/warnings';
import { isTaut } from './shared/spectrum/taut';
import { analyseSpeeds } from './speeds/run';
import { analyseStatic } from './static/run';
import { analyseLargeMotion } from './transient/large-motion';
import { analyseTransient } from './transient/small-motion';

export { createMemory, releaseMemory, type Memory };

export interface AnalyseOptions {
  /** Keeps from one call to the next whatever an edit leaves alone. */
  memory?: Memory;
  /** What reading the model and its drawing gave. They come first in the result, and the verdict takes them in. */
  warnings?: readonly Warning[];
  onProgress?(progress: Progress): void;
  /** Asked often. Once it is true, `analyse` throws `Cancelled`. */
  cancelled?(): boolean;
  /** Given the solution so far once its static cases are solved, before their members are checked. */
  onUnchecked?(solution: Solution): void;
}

/** Runs a model's analyses, in order. */
export function analyse(model: Model, drawing?: Drawing, options: AnalyseOptions = {}): Solution {
  return withMemory(options.memory, (memory) => analyseWith(model, drawing, memory, options));
}

function analyseWith(model: Model, drawing: Drawing | undefined, memory: Memory, options: AnalyseOptions): Solution {
  const started = seconds();
  const frame = buildFrame(model, drawing, memory.frame);
  const solution: Solution = { model, frame, result: emptyResult(model, frame), shapes: [] };
  solution.result.warnings.unshift(...(options.warnings ?? []));
  solution.result.timings.connect = seconds() - started;
  ageRods(memory.rods);
  const remarks = new Set<Warning>();
  const runAt = (index: number): Run => runFor(solution, index, remarks, { ...options, memory });
  try {
    model.analyses.forEach((request, index) => runTimed(runAt(index), request, solution.result));
    conclude(runAt(0), solution, remarks);
    return solution;
  } catch (failure) {
    const isPartial =
      failure instanceof Cancelled || (failure instanceof BattenError && failure.code === 'no-convergence');
    if (isPartial && solution.result.analyses.length > 0) concludeUnfinished(runAt(0), solution, remarks);
    if (failure instanceof Cancelled) failure.solution = solution;
    throw failure instanceof BattenError ? new AnalysisError(failure, solution) : failure;
  }
}

const seconds = (): number => performance.now() / 1e3;

function runTimed(run: Run, request: Analysis, { timings }: Result): void {
  const started = seconds();
  try {
    dispatch(run, request);
  } finally {
    timings.solve += seconds() - started;
  }
}

function dispatch(run: Run, request: Analysis): void {
  if (request.type === 'nonlinear') return analyseNonlinear(run, request);
  if (request.type === 'path') return analysePath(run, request);
  const stressed = prestressedMembers(run.frame);
  // Only the exact rod can start from a prestressed shape, and let a cable go slack on the way.
  if (request.type === 'transient' && (request.nonlinear || stressed.length > 0)) {
    return analyseLargeMotion(run, { ...request, nonlinear: true });
  }
  const takesTension = request.type === 'modal' || request.type === 'buckling';
  warnOfIgnoredPrestress(run, takesTension ? stressed.filter((member) => !isTaut(member)) : stressed);
  switch (request.type) {
    case 'static':
      return analyseStatic(run);
    case 'modal':
      return analyseModal(run, request);
    case 'buckling':
      return analyseBuckling(run, request);
    case 'transient':
      return analyseTransient(run, request);
    case 'influence':
      return analyseInfluence(run, request);
    case 'speeds':
      return analyseSpeeds(run, request);
  }
}

function runFor(
  solution: Solution,
  analysis: number,
  remarks: Set<Warning>,
  options: AnalyseOptions & { memory: Memory },
): Run {
  const { model, frame, result, shapes } = solution;
  const { timings, warnings } = result;
  const names = new Set(shapes.map(({ name }) => name));
  const warn = (warning: Warning): void => {
    if (!warnings.some(({ message }) => message === warning.message)) warnings.push(warning);
  };
  /** Takes the time of some work out of that of the solve round it. */
  const aside = <Value>(work: () => Value, counted?: 'check'): Value => {
    const started = seconds();
    try {
      return work();
    } finally {
      const taken = seconds() - started;
      timings.solve -= taken;
      if (counted) timings[counted] += taken;
    }
  };
  return {
    model,
    frame,
    elements: ELEMENTS,
    memory: options.memory,
    warnings,
    warn,
    remark(warning): void {
      remarks.add(warning);
      warn(warning);
    },
    showUnchecked: () => aside(() => options.onUnchecked?.(solution)),
    check: (work) => aside(work, 'check'),
    keepCriticalMode: (mode) => void (solution.criticalMode = mode),
    report(progress): void {
      if (options.cancelled?.()) throw new Cancelled('The analysis was stopped.');
      options.onProgress?.({ analysis, ...progress });
    },
    addShape(shape): string {
      let { name } = shape;
      for (let copy = 2; names.has(name); copy++) name = `${shape.name} (${copy})`;
      names.add(name);
      shapes.push({ ...shape, name, analysis });
      return name;
    },
    answer(answer): void {
      result.analyses[analysis] = answer;
    },
    countUnknowns(count): void {
      result.summary.unknowns = Math.max(result.summary.unknowns, count);
    },
  };
}

function emptyResult(model: Model, { members, joints, warnings }: Frame): Result {
  return {
    batten: 1,
    summary: {
      members: members.length,
      joints: joints.filter(({ seam }) => !seam).length,
      length: members.reduce((sum, { length }) => sum + length, 0),
      mass: members.reduce(
        (sum, { length, section, material }) => sum + length * section.A * (material.density ?? 0),
        0,
      ),
      unknowns: 0,
    },
    warnings: [...modelWarnings(model, members), ...warnings],
    timings: { read: 0, connect: 0, solve: 0, check: 0, write: 0 },
    analyses: [],
  };
}

import { ELEMENTS, type ElementKind } from '../elements/registry';
import { ageRods } from '../elements/rod/rods';
import { BattenError } from '../messages/problems';
import type { Warning } from '../messages/warning';
import type { Drawing } from '../model/drawing';
import { modelWarnings } from '../model/plausibility';
import type { Model } from '../model/schema/model';
import type { Presentation } from '../results/presentation';
import type { Result } from '../results/schema';
import type { Solution } from '../results/solution';
import { buildFrame } from '../structure/build';
import type { Frame } from '../structure/frame';
import { massOf } from '../structure/inertia';
import { conclude, concludeUnfinished } from './conclude';
import { analysisFor, scopeOf } from './registry';
import type { Analysis } from './shared/run/analysis';
import { withMemory, type Memory } from './shared/run/memory';
import { AnalysisError, Cancelled, type Progress, type Run } from './shared/run/run';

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
  /** In place of the registries. The model must have been parsed with the same `analyses`. */
  analyses?: readonly Analysis[];
  elements?: readonly ElementKind[];
}

/** Runs a model's analyses, in order. */
export function analyse(model: Model, drawing?: Drawing, options: AnalyseOptions = {}): Solution {
  return withMemory(options.memory, (memory) => analyseWith(model, drawing, memory, options));
}

function analyseWith(model: Model, drawing: Drawing | undefined, memory: Memory, options: AnalyseOptions): Solution {
  const started = seconds();
  const frame = buildFrame(model, drawing, memory.frame);
  const kinds = model.analyses.map((request) => analysisFor(request, options.analyses));
  const result = emptyResult(model, frame);
  const present = (): Presentation[] =>
    result.analyses.map((answer, a) => kinds[a].present({ ...answer }, model.analyses[a], frame));
  const solution: Solution = { model, frame, result, shapes: [], bucklings: [], present };
  result.warnings.unshift(...(options.warnings ?? []));
  result.timings.connect = seconds() - started;
  ageRods(memory.rods);
  const remarks = new Set<Warning>();
  const runAt = (index: number): Run => runFor(solution, index, remarks, { ...options, memory });
  try {
    model.analyses.forEach((request, index) => timed(result, () => kinds[index].run(runAt(index), request)));
    conclude(runAt(0), solution, remarks);
    return solution;
  } catch (failure) {
    const isPartial =
      failure instanceof Cancelled || (failure instanceof BattenError && failure.code === 'no-convergence');
    if (isPartial && result.analyses.length > 0) concludeUnfinished(runAt(0), solution, remarks);
    if (failure instanceof Cancelled) failure.solution = solution;
    throw failure instanceof BattenError ? new AnalysisError(failure, solution) : failure;
  }
}

const seconds = (): number => performance.now() / 1e3;

function timed({ timings }: Result, work: () => void): void {
  const started = seconds();
  try {
    work();
  } finally {
    timings.solve += seconds() - started;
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
    scopes: model.analyses.map((request) => scopeOf(request, options.analyses)),
    elements: options.elements ?? ELEMENTS,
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
    keepBuckling: (buckling) => void solution.bucklings.push(buckling),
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
      mass: massOf(members),
      unknowns: 0,
    },
    warnings: [...modelWarnings(model, members), ...warnings],
    timings: { read: 0, connect: 0, solve: 0, check: 0, write: 0 },
    analyses: [],
  };
}

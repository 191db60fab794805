import { analyse } from '../../src/analyses/analyse';
import { parseModel } from '../../src/analyses/registry';
import type { Memory } from '../../src/analyses/shared/run/memory';
import { AnalysisError, Cancelled } from '../../src/analyses/shared/run/run';
import type { Drawing } from '../../src/model/drawing';
import type { Model, ModelInput } from '../../src/model/schema/model';
import type { Samples } from '../../src/results/figures/samples';
import { staticFindings } from '../../src/results/findings';
import type { Solution } from '../../src/results/solution';
import { problemOf } from '../contract/calls';
import type { Findings, Problem } from '../contract/findings';
import type { Wanted } from '../contract/solver';
import type { JobOptions } from './job';
import { layoutOf, screenSamples } from './layout';
import { buildPartially } from './partial-build';
import { chooseShape, describeShapes, shapeData, type Solved } from './shapes';

export interface Task {
  input: ModelInput;
  drawing?: Drawing;
  wanted: Wanted;
  options: JobOptions & { memory: Memory };
  early(findings: Findings): void;
}

interface Outcome {
  findings: Findings;
  solved?: Solved;
}

/** While slower analyses run the engine can answer nothing, so this many static cases are sent beforehand. */
const CASES_SENT_EARLY = 12;
/** On a smaller frame the member checks take too little time to be worth a message of their own. */
const PATCHES_WORTH_HASTE = 500;
const NOTHING: Findings = { problems: [], analyses: [], shapes: [], data: [] };

/** The window keeps the layout that it has. */
const ABANDONED: Outcome = { findings: { ...NOTHING, cancelled: true } };

/** Never throws: a model that cannot be solved still comes back as something to draw, with its problems. */
export function solveModel(task: Task): Outcome {
  const { input, drawing, options, wanted } = task;
  if (options.cancelled()) return ABANDONED;
  const messenger = new Messenger();
  const onUnchecked = (solution: Solution): void => {
    const worthIt = !messenger.hasSent && solution.frame.patches.length >= PATCHES_WORTH_HASTE && !options.cancelled();
    if (worthIt) task.early(unjudged(messenger.tell(solution, wanted).findings));
  };
  try {
    const model = parseModel(input);
    if (model.analyses.some(({ type }) => type !== 'static')) task.early(staticFirst(task, model, messenger));
    const solution = analyse(model, drawing, { ...options, onUnchecked });
    return options.superseded() ? ABANDONED : messenger.tell(solution, wanted);
  } catch (error) {
    return options.superseded() ? ABANDONED : afterFailure(task, error, messenger);
  }
}

/** What there is to see before the slow analyses end: the frame, and any static result. */
function staticFirst({ drawing, options, wanted }: Task, model: Model, messenger: Messenger): Findings {
  const index = model.analyses.findIndex(({ type }) => type === 'static');
  // The whole run checks stability, so the picture need not wait for it here.
  const limits = { ...model.limits, stability: false };
  const solution = analyse({ ...model, limits, analyses: index < 0 ? [] : [{ type: 'static' }] }, drawing, options);
  const { findings } = messenger.tell(solution, { name: wanted.name }, CASES_SENT_EARLY);
  const analyses = model.analyses.map((_, a) => (a === index ? findings.analyses[0] : undefined));
  return unjudged({ ...findings, analyses, shapes: findings.shapes.map((shape) => ({ ...shape, analysis: index })) });
}

/** Part of a run says nothing of the whole: a later analysis may fail the frame, or settle a doubt. */
function unjudged({ verdict, ...findings }: Findings): Findings {
  const problems = findings.problems.filter((problem) => !verdict?.reasons.includes(problem));
  return { ...findings, problems, stability: undefined, early: true };
}

/** A factor is left out of the checks both where it is above 10 and where it could not be found. */
function stabilityOf(solution: Solution): Findings['stability'] {
  const checks = staticFindings(solution)?.checks;
  const isSure = solution.result.verdict?.reasons.every(({ code }) => code !== 'unchecked' && code !== 'buckling');
  return checks?.stability ?? (checks && isSure ? 'above 10' : undefined);
}

function afterFailure(task: Task, error: unknown, messenger: Messenger): Outcome {
  const cancelled = error instanceof Cancelled;
  const problems: Problem[] = cancelled ? [] : [{ ...problemOf(error), error: true }];
  const solution = cancelled || error instanceof AnalysisError ? error.solution : undefined;
  if (cancelled && !solution?.shapes.length) return ABANDONED;
  if (!solution) {
    const { layout, warnings = [] } = problems[0].code === 'too-large' ? {} : buildPartially(task.input, task.drawing);
    return { findings: { ...NOTHING, layout, problems: [...problems, ...warnings] } };
  }
  const motion = problems[0]?.code === 'mechanism' ? solution.shapes.at(-1) : undefined;
  const mechanism = motion?.kind === 'mode';
  const { findings, solved } = messenger.tell(solution, mechanism ? { name: motion.name } : task.wanted);
  return { solved, findings: { ...findings, cancelled, mechanism, problems: [...problems, ...findings.problems] } };
}

/** Puts one run's solutions, partial or whole, into findings. No layout and no shape is sent twice. */
class Messenger {
  private samples?: Samples;
  private readonly sent = new Set<string>();

  get hasSent(): boolean {
    return this.samples !== undefined;
  }

  /** `unasked` is how many shapes to send beside the one to show. */
  tell(solution: Solution, wanted: Wanted, unasked = 0): Required<Outcome> {
    const { frame, result } = solution;
    const continues = this.hasSent;
    const solved = { solution, samples: (this.samples ??= screenSamples(frame)) };
    const shapes = describeShapes(solved);
    const shown = shapes[chooseShape(shapes, wanted)]?.name;
    const due = solution.shapes.filter(({ name }, i) => (name === shown || i < unasked) && !this.sent.has(name));
    for (const { name } of due) this.sent.add(name);
    const findings: Findings = {
      continues,
      layout: continues ? undefined : layoutOf(frame, solved.samples),
      problems: [...new Set([...(result.verdict?.reasons ?? []), ...result.warnings])],
      verdict: result.verdict,
      stability: stabilityOf(solution),
      summary: result.summary,
      analyses: solution.present().map(({ charts = [] }, index) => {
        const { type, checks } = result.analyses[index];
        return { charts, utilisation: checks?.utilisation, isStatic: type === 'static' };
      }),
      bucklings: solution.bucklings,
      shapes,
      shown,
      data: due.map((shape) => shapeData(solved, shape)),
    };
    return { findings, solved };
  }
}

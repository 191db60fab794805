import { basename } from 'node:path';
import { analyse, type AnalyseOptions } from '../../src/analyses/analyse';
import { parseModel } from '../../src/analyses/registry';
import type { Memory } from '../../src/analyses/shared/run/memory';
import { AnalysisError, Cancelled } from '../../src/analyses/shared/run/run';
import { invalid } from '../../src/messages/problems';
import { withoutGuesses } from '../../src/model/guesses';
import type { Model } from '../../src/model/schema/model';
import type { Solution } from '../../src/results/solution';
import { otherWarnings, verdictInWords } from '../../src/results/verdict-words';
import { withMisspellings } from '../../src/structure/select';
import { openProject, type Project } from '../files/open';
import { checkDestinations, STANDARD_OUTPUT } from './destinations';
import { announce, failureOf, reportFailure } from './failure';
import { listenForInterrupt } from './interrupt';
import { writeOutputs, type OutputOptions } from './outputs';
import { progressReporter } from './progress';
import { summaryLines } from './summary';
import { isOneStream, print, remark, warningLines } from './terminal';

export interface RunOptions extends OutputOptions {
  size?: boolean;
  strict?: boolean;
  sourceUnits?: string;
}

/** What `watch` carries from one run to the next. */
interface Session {
  memory: Memory;
  onSource(path: string): void;
  onWritten(path: string): void;
}

/** How an analysis ended. `stop` is what cut it short, leaving only a part of the solution. */
interface Outcome {
  project: Project;
  solution: Solution;
  stop?: AnalysisError | Cancelled;
}

/** After any other failure the model itself is at fault, and no part of its results is worth a file. */
const KEEPS_STATES = ['no-convergence', 'cancelled'];

/** The exit status of `--strict` for a structure that was solved but does not pass. */
const NOT_PASSED = 4;

/** Analyses a model and writes what was asked for. Returns the exit status. */
export async function run(path: string, options: RunOptions, session?: Session): Promise<number> {
  checkDestinations(options, [path]);
  const started = performance.now();
  const project = await openProject(path, { sourceUnits: options.sourceUnits, onSource: session?.onSource });
  const model = parseModel(project.input);
  checkAssigned(project, model);
  const read = (performance.now() - started) / 1e3;

  const outcome = await solve(project, model, options, {
    memory: session?.memory,
    warnings: project.warnings,
    onProgress: progressReporter(),
    cancelled: !session && isLong(model) ? listenForInterrupt() : undefined,
  }).catch((error: unknown) => keepFindings(project, error));
  outcome.solution.result.timings.read = read;
  return present(outcome, options, session);
}

/** A designer's bare file is the first thing that most people try. */
function checkAssigned({ path, source }: Project, { members }: Model): void {
  if (members.length > 0 || source?.path !== path || source.document.curves.length === 0) return;
  const mend = 'Write a model to start from with "batten init", or give its curves user text such as batten.section.';
  const refusal = invalid('members', `"${basename(path)}" does not say which curves are structure. ${mend}`);
  throw withMisspellings(refusal, source.document.warnings);
}

/** Whether there are states on the way that are worth keeping after Ctrl-C. */
const isLong = ({ analyses }: Model): boolean => analyses.some(({ type }) => type !== 'static');

async function solve(project: Project, model: Model, { size }: RunOptions, engine: AnalyseOptions): Promise<Outcome> {
  const drawing = project.source?.document;
  if (!size) return { project, solution: analyse(model, drawing, engine) };
  const { sizeMembers } = await import('../../src/analyses/sizing/size');
  const { withSizes } = await import('../../src/analyses/sizing/rules');
  const { input, rules, endedGuesses, solution } = sizeMembers(project.input, drawing, engine);
  return { project: { ...project, input, own: withSizes(withoutGuesses(project.own, endedGuesses), rules) }, solution };
}

function keepFindings(project: Project, error: unknown): Outcome {
  const stopped = error instanceof AnalysisError || error instanceof Cancelled;
  if (stopped && error.solution) return { project, solution: error.solution, stop: error };
  // They may be the cause: a rule whose curves have gone leaves no structure.
  remark(warningLines(project.warnings));
  throw error;
}

async function present({ project, solution, stop }: Outcome, options: RunOptions, session?: Session): Promise<number> {
  const { result } = solution;
  const failure = stop && failureOf(stop);
  // A part-sized model must not pass for a sized one.
  if (failure && (!KEEPS_STATES.includes(failure.code) || result.analyses.length === 0 || options.size)) {
    remark(warningLines(result.warnings));
    return reportFailure(stop, options.json, { warnings: result.warnings });
  }

  if (failure) result.warnings.push({ code: 'incomplete', message: `These results are partial. ${failure.message}` });
  const written = await writeOutputs(project, solution, options, failure).catch((error: unknown) => {
    if (!failure) throw error;
    // Such as a --shape that was never reached. It must not hide why, nor cost the states that were.
    announce(failureOf(error));
    return writeOutputs(project, solution, { json: options.json }, failure);
  });
  for (const output of written) session?.onWritten(output);
  const summarised = options.json !== STANDARD_OUTPUT;
  if (summarised) {
    const summary = summaryLines(project.name, solution);
    print([...summary, ...(written.length > 0 ? ['', `Wrote ${written.join(', ')}`] : [])]);
  }
  const unsaid = summarised && isOneStream() ? otherWarnings(result) : result.warnings;
  remark(warningLines(unsaid.filter(({ code }) => code !== 'incomplete')));
  if (failure) return announce(failure);
  const { status, meaning } = verdictInWords(result);
  if (!options.strict || status === 'pass') return 0;
  remark([`--strict needs a pass, and the verdict is "${status}". ${meaning}`]);
  return NOT_PASSED;
}

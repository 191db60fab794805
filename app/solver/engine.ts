import { analyse } from '../../src/analyses/analyse';
import { studyPenalty } from '../../src/analyses/penalty-study/study';
import { parseModel } from '../../src/analyses/registry';
import { createMemory, releaseMemory } from '../../src/analyses/shared/run/memory';
import { Cancelled } from '../../src/analyses/shared/run/run';
import { sizeMembers } from '../../src/analyses/sizing/size';
import type { Drawing } from '../../src/model/drawing';
import type { ModelInput } from '../../src/model/schema/model';
import { guessModel } from '../../src/structure/guess';
import { answerCalls, type Port } from '../contract/calls';
import type { Findings } from '../contract/findings';
import { repeatDropper } from '../contract/repeats';
import type { Exported, SolverReply, SolverRequest, SolverUpdate } from '../contract/solver';
import { wholeDrawing } from '../contract/whole-drawing';
import { exportOutput } from './exports';
import { jobOptions, type JobOptions } from './job';
import { shapeData, type Solved } from './shapes';
import { solveModel } from './solve';
import { chosenTable } from './tables';

export type Output = string | Uint8Array | Record<string, string>;

interface Job {
  input: ModelInput;
  job: number;
}

/** The thread that analyses. It keeps the latest solution, and touches no file. */
export class Engine {
  #source: { bytes?: Uint8Array; drawing?: Drawing } = {};
  #memory = createMemory();
  #solved?: Solved;
  readonly #withoutRepeats = repeatDropper();
  readonly #latest: Int32Array;

  constructor(latest: Int32Array) {
    this.#latest = latest;
  }

  setSource(source: { bytes?: Uint8Array; drawing?: Drawing }): void {
    this.#source = source;
    this.#solved = undefined;
    releaseMemory(this.#memory);
    this.#memory = createMemory();
  }

  solve(
    { input, wanted, warnings, job }: Job & SolverRequest<'solve'>,
    update: (update: SolverUpdate<'solve'>) => void,
  ): SolverReply<'solve'> {
    const options = { ...this.#options(job, update), memory: this.#memory, warnings };
    this.#solved = undefined;
    const early = (findings: Findings): void => update({ early: this.#withoutRepeats(findings) });
    const { findings, solved } = solveModel({ input, drawing: this.#source.drawing, wanted, options, early });
    this.#solved = solved;
    return this.#withoutRepeats(findings);
  }

  size({ input, job }: Job, update: (update: SolverUpdate<'size'>) => void): SolverReply<'size'> {
    const [{ drawing }, options] = [this.#source, this.#options(job, update)];
    return this.#unlessCancelled(job, () => {
      const { input: sized, rules, endedGuesses, solution } = sizeMembers(input, drawing, options);
      // Sizing adds a static analysis where there is none, which the model will not have once it is applied.
      const model = parseModel(sized);
      const isSame = model.analyses.length === solution.model.analyses.length;
      const { verdict, summary } = (isSame ? solution : analyse(model, drawing, options)).result;
      return { rules, endedGuesses, groups: solution.result.sizing ?? [], mass: summary.mass, verdict };
    });
  }

  study({ input, job }: Job, update: (update: SolverUpdate<'study'>) => void): SolverReply<'study'> {
    return this.#unlessCancelled(job, () =>
      studyPenalty(parseModel(input), this.#source.drawing, this.#options(job, update)),
    );
  }

  shape(name: string): SolverReply<'shape'> {
    const shape = this.#solved?.solution.shapes.find((shape) => shape.name === name);
    return shape && shapeData(this.#solved!, shape);
  }

  table(request: SolverRequest<'table'>): SolverReply<'table'> {
    return this.#solved && chosenTable(this.#solved.solution, request);
  }

  /** A first model of just these curves. */
  guess({ input, ids, job }: Job & SolverRequest<'guess'>): SolverReply<'guess'> {
    const [drawing, chosen] = [wholeDrawing(this.#source.drawing, input.curves), new Set(ids)];
    const curves = drawing.curves.filter(({ id }) => chosen.has(id)).map((curve) => ({ ...curve, hidden: false }));
    return this.#unlessCancelled(job, () =>
      guessModel({ ...drawing, curves }, [...new Set(curves.map(({ layer }) => layer))]),
    );
  }

  output(what: Exported): Output | Promise<Output> {
    if (!this.#solved) throw new Error('There are no results to export. Settle the problems in the list first.');
    return exportOutput(this.#solved.solution, this.#source.bytes, what);
  }

  #options(job: number, update: (update: SolverUpdate<'size'>) => void): JobOptions {
    return jobOptions(this.#latest, job, (advance) => update({ advance }));
  }

  #unlessCancelled<Result>(job: number, work: () => Result): Result | undefined {
    try {
      return Atomics.load(this.#latest, 0) === job ? work() : undefined;
    } catch (error) {
      if (error instanceof Cancelled) return undefined;
      throw error;
    }
  }
}

/** Only the router calls, and it has checked the requests. */
export function serveRouter(router: Port, latest: Int32Array): void {
  const engine = new Engine(latest);
  answerCalls(router, (kind, request, update) => engine[kind as keyof Engine](request as never, update));
}

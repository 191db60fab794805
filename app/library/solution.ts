import { AnalysisError, Cancelled } from '../../src/analyses/shared/run/run';
import { BattenError as EngineError } from '../../src/messages/problems';
import { isStaticMode } from '../../src/results/findings';
import type { Solution as Found } from '../../src/results/solution';
import type { Project } from '../files/open';
import { BattenError } from './error';
import type { Solution } from './types';
import { valuesAt } from './values';

/** What stands behind each solution that was handed out. It is kept here so that it is no part of the promise. */
const findings = new WeakMap<Solution, { project: Project; found: Found }>();

export function publicSolution(project: Project, found: Found): Solution {
  const solution: Solution = {
    result: found.result,
    shapes: found.shapes.filter((shape) => !isStaticMode(found.result, shape)).map(({ name }) => name),
    valuesAt(shape, place) {
      try {
        return valuesAt(found, shape, place);
      } catch (error) {
        throw publicError(error);
      }
    },
  };
  findings.set(solution, { project, found });
  return solution;
}

export function findingsOf(solution: Solution): { project: Project; found: Found } {
  const known = findings.get(solution);
  if (!known) throw new TypeError('Expected a solution as analyse() gave it, not a copy or a promise of one.');
  return known;
}

/** Runs `work`, with the engine's refusals turned into the library's. Given the project, they keep what was found. */
export function withPublicErrors<Value>(work: () => Promise<Value>, project?: Project): Promise<Value> {
  return work().catch((error: unknown) => Promise.reject(publicError(error, project)));
}

function publicError(error: unknown, project?: Project): unknown {
  const found = error instanceof AnalysisError || error instanceof Cancelled ? error.solution : undefined;
  const partial = project && found && publicSolution(project, found);
  if (error instanceof Cancelled) return new BattenError('cancelled', error.message, {}, partial);
  return error instanceof EngineError ? new BattenError(error.code, error.message, error.details, partial) : error;
}

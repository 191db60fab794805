import { median } from 'd3-array';
import { invalid, quote } from '../../messages/problems';
import type { Drawing } from '../../model/drawing';
import { didYouMean, findName } from '../../model/names';
import type { Model } from '../../model/schema/model';
import { sampleFrame } from '../../results/figures/samples';
import { STRAIN } from '../../sections/law';
import type { Frame } from '../../structure/frame';
import { analyse, type AnalyseOptions } from '../analyse';
import { withMemory } from '../shared/run/memory';
import { compare, observe, type Comparison } from './compare';

export interface PenaltyStudy {
  /** Each figure is the worst in any of these cases. */
  cases: string[];
  points: PenaltyPoint[];
}

interface PenaltyPoint extends Comparison {
  /** β, in N/m and N·m/rad alike. */
  penalty: number;
}

export interface StudyOptions extends AnalyseOptions {
  /** By default, powers of ten from far softer than the members to far stiffer. */
  penalties?: number[];
  /** By default, every load case. */
  case?: string;
}

const STATIONS = 2000;

/** Solves with every joint and support held by each penalty in turn, against the answer with Lagrange multipliers. */
export function studyPenalty(model: Model, drawing?: Drawing, options: StudyOptions = {}): PenaltyStudy {
  const { cancelled, onProgress } = options;
  const cases = casesOf(model, options.case);
  if (options.penalties?.some((penalty) => !(penalty > 0 && penalty < Infinity))) {
    throw invalid('penalties', 'each must be a number greater than 0, such as 1e9.');
  }
  return withMemory(options.memory, (memory) => {
    const solution = analyse(enforced(model, { method: 'lagrange' }), drawing, { memory, cancelled });
    const samples = sampleFrame(solution.frame, STATIONS);
    const exact = observe(solution, samples, cases);
    const penalties = options.penalties ?? sweepFor(solution.frame);
    const points = penalties.map((penalty, index): PenaltyPoint => {
      onProgress?.({ analysis: 0, message: `Penalty ${penalty.toExponential()}`, fraction: index / penalties.length });
      const soft = analyse(enforced(model, { method: 'penalty', penalty }), drawing, { memory, cancelled });
      return { penalty, ...compare(observe(soft, samples, cases), exact) };
    });
    return { cases, points };
  });
}

function casesOf({ loadCases, combinations }: Model, name?: string): string[] {
  const names = [...Object.keys(loadCases), ...Object.keys(combinations)];
  if (names.length === 0) throw invalid('loadCases', 'a penalty study needs a load. Add a load case.');
  if (name === undefined) return Object.keys(loadCases);
  const found = findName(name, names);
  if (found === undefined) throw invalid('case', `there is no case named ${quote(name)}.${didYouMean(name, names)}`);
  return [found];
}

/** The model as a static problem with one way of enforcing every joint and support. */
function enforced(model: Model, coupling: Model['coupling']): Model {
  const unset = { method: undefined, penalty: undefined };
  return {
    ...model,
    coupling,
    joints: model.joints.map((joint) => ({ ...joint, ...unset })),
    supports: model.supports.map((support) => ({ ...support, ...unset })),
    analyses: [{ type: 'static' }],
  };
}

/** From a typical member's stiffness in bending to a million times that in stretching. */
function sweepFor({ members }: Frame): number[] {
  const bending = median(members, ({ law, length }) => law.stiffness[STRAIN.bendY] / length ** 3)!;
  const stretching = median(members, ({ law, length }) => law.EA / length)!;
  const first = Math.floor(Math.log10(bending));
  const last = Math.max(first + 8, Math.ceil(Math.log10(stretching)) + 6);
  return Array.from({ length: last - first + 1 }, (_, k) => Number(`1e${first + k}`));
}

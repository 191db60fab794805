import type { Case, Frame } from '../../../structure/frame';
import { BattenError } from '../../../messages/problems';
import type { Basis } from '../../../elements/rod/basis';
import { lumpLoad } from '../../../elements/rod/equilibrium';
import { loadingOf, type Loading } from '../../../structure/loading';
import { spreadLoad } from '../../../elements/rod/work';
import { mechanismError, restraintOf } from '../mechanism/mechanism';
import type { Run } from '../run/run';
import { LinearField, type Sum } from '../../../elements/rod/field';
import { numberFreedoms, type Freedoms } from '../linear/freedoms';
import { fixedBases, startingBases } from '../../../elements/rod/resolution';
import { rodsFor, type Rods } from '../../../elements/rod/rods';
import { checkBalance, checkFinite } from './balance';
import { errorBound, negligibleEnergy, roundOffEnergy } from './error-bound';
import { Refinement } from './refinement';
import { beginCondensing, respond, type CondensedRods, type Responses } from './respond';
import { factorStiffness, orderJoints, type Stiffness } from './stiffness';

/** The linear static answer to every load case, on bases that meet the tolerance. */
export interface Statics extends Responses {
  frame: Frame;
  freedoms: Freedoms;
  rods: Rods;
  /** Its factor lasts until the run's memory is next used for another frame. */
  stiffness: Stiffness;
  /** For each of the frame's cases. */
  bounds: number[];
  /** Twice a case's strain energy, or 0 where that is only round-off. */
  energyOf(item: Case): number;
}

export const DEFAULT_TOLERANCE = 1e-3;

const solved = new WeakMap<Frame, Statics>();

/** Solved once for a frame, however many analyses start from it. */
export function staticsOf(run: Run): Statics {
  let statics = solved.get(run.frame);
  if (!statics) solved.set(run.frame, (statics = solveStatics(run)));
  return statics;
}

/** The factored stiffness, for a check in a run that may have no static analysis. A mechanism has none. */
export function stiffnessIfHeld(run: Run): Stiffness | undefined {
  const silent = { ...run, warn: () => {}, countUnknowns: () => {}, addShape: () => '' };
  try {
    return (solved.get(run.frame) ?? solveStatics(silent)).stiffness;
  } catch (failure) {
    if (failure instanceof BattenError) return undefined;
    throw failure;
  }
}

function solveStatics(run: Run): Statics {
  const { frame, model, memory } = run;
  const tolerance = model.discretization.tolerance ?? DEFAULT_TOLERANCE;
  const fixed = fixedBases(model, frame);
  const loadings = frame.loadCases.map((_, c) => loadingOf(frame, frame.cases[c].factors));
  const discretise = (bases: Basis[]): (() => CondensedRods) => {
    run.report({ message: 'Discretising' });
    return beginCondensing(frame, rodsFor(frame, bases, memory.rods), loadings);
  };
  let bases = fixed ?? startingBases(frame, tolerance);
  // Any other threads condense the patches while this one sees to the joints.
  let finishCondensing = discretise(bases);
  const { nullModes, free } = restraintOf(frame);
  if (free) throw mechanismError(run, free);
  const freedoms = numberFreedoms(frame, nullModes);
  const joints = orderJoints(freedoms, memory);
  const negligible = loadings.map((loading) => negligibleEnergy(frame, loading));
  const refinement = new Refinement(frame, tolerance, negligible);

  for (;;) {
    const condensed = finishCondensing();
    const { rods } = condensed;
    run.report({ message: 'Factoring' });
    const stiffness = factorStiffness(frame, joints, condensed.stiffnesses, memory);
    run.report({ message: 'Solving' });
    const answer = respond(frame, condensed, stiffness);
    checkFinite(frame, answer.energies);
    const bounds = frame.cases.map(({ factors }) => errorBound(answer.energies, negligible, factors));
    const finer = fixed ? undefined : refinement.refine(bases, answer.energies, bounds);
    if (finer) {
      bases = finer;
      finishCondensing = discretise(bases);
      continue;
    }
    const energyOf = ({ factors }: Case): number => {
      const { energy } = answer.energies.of(factors);
      return energy > roundOffEnergy(answer.energies, negligible, factors) ? energy : 0;
    };
    const statics = { ...answer, frame, freedoms, rods, stiffness, bounds, energyOf };
    run.countUnknowns(freedoms.count + rods.inner);
    loadings.forEach((_, c) => checkBalance(run, statics, c, staticCase(statics, frame.cases[c], loadings[c])));
    return statics;
  }
}

/** A load case or a combination, by superposition. */
export interface StaticCase {
  loading: Loading;
  response: Sum;
  field: LinearField;
}

export function staticCase(
  { frame, rods, responses, reaches }: Statics,
  { factors }: Case,
  loading = loadingOf(frame, factors),
): StaticCase {
  const sum = (key: 'nodes' | 'wrenches'): Float64Array => superpose(factors, (c) => responses[c][key]);
  const terms = responses.map(({ local }, c) => ({ factor: factors[c], local })).filter(({ factor }) => factor !== 0);
  const response = {
    nodes: sum('nodes'),
    wrenches: sum('wrenches'),
    terms,
    reaches: superpose(factors.map(Math.abs), (c) => reaches[c]),
  };
  const lump = (p: number, out: Float64Array): void => {
    spreadLoad(loading, frame.patches[p], rods.rods[p], out);
    lumpLoad(rods.rods[p], out);
  };
  return { loading, response, field: new LinearField(frame, rods, response, { lump }) };
}

export function superpose(factors: number[], valuesOf: (loadCase: number) => Float64Array): Float64Array {
  const used = factors.flatMap((factor, c) => (factor === 0 ? [] : [c]));
  if (used.length === 1 && factors[used[0]] === 1) return valuesOf(used[0]);
  const sum = new Float64Array(valuesOf(0).length);
  for (const c of used) {
    const [factor, values] = [factors[c], valuesOf(c)];
    for (let i = 0; i < sum.length; i++) sum[i] += factor * values[i];
  }
  return sum;
}

/** The frame's case of this name, which the model's own check has made sure of. */
export const caseNamed = (frame: Frame, name: string): Case => frame.cases.find((item) => item.name === name)!;

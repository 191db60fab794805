import type { Basis } from '../../../elements/rod/basis';
import { lumpLoad } from '../../../elements/rod/equilibrium';
import { LinearField, type ResponseSum } from '../../../elements/rod/field';
import { fixedBases, startingBases } from '../../../elements/rod/resolution';
import { rodsFor, type Rods } from '../../../elements/rod/rods';
import { spreadLoad } from '../../../elements/rod/work';
import type { Stressed } from '../../../fem/block';
import { addTo } from '../../../linalg/vector';
import { unlessRefused } from '../../../messages/problems';
import { adapt } from '../../../solvers/adapt';
import type { Case, Frame } from '../../../structure/frame';
import { loadingOf, type Loading } from '../../../structure/loading';
import { addedPart, jointsOf, type Joints, type Stiffness } from '../linear/joints';
import { mechanismError, restraintOf } from '../mechanism/mechanism';
import type { Run } from '../run/run';
import { checkBalance, checkFinite } from './balance';
import { errorBound, negligibleEnergy, roundOffEnergy } from './error-bound';
import { Refinement } from './refinement';
import { beginCondensing, respond, type CondensedRods, type Responses } from './respond';
import { factorStiffness, orderJoints } from './stiffness';

/** The linear static answer to every load case, on bases that meet the tolerance. */
export interface Statics extends Responses {
  frame: Frame;
  joints: Joints;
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
  return unlessRefused(() => solved.get(run.frame) ?? solveStatics(silent))?.stiffness;
}

interface Round {
  bases: Basis[];
  finishCondensing(): CondensedRods;
}

function solveStatics(run: Run): Statics {
  const { frame, model, memory } = run;
  const tolerance = model.discretization.tolerance ?? DEFAULT_TOLERANCE;
  const fixed = fixedBases(model, frame);
  const loadings = frame.loadCases.map((_, c) => loadingOf(frame, frame.cases[c].factors));
  const discretise = (bases: Basis[]): Round => {
    run.report({ message: 'Discretising' });
    return { bases, finishCondensing: beginCondensing(frame, rodsFor(frame, bases, memory.rods), loadings) };
  };
  // Any other threads condense the patches while this one sees to the joints.
  const first = discretise(fixed ?? startingBases(frame, tolerance));
  const { nullModes, free } = restraintOf(run);
  if (free) throw mechanismError(run, free);
  const joints = jointsOf(run, nullModes);
  const system = orderJoints(joints, memory);
  const negligible = loadings.map((loading) => negligibleEnergy(frame, loading));
  const refinement = new Refinement(frame, tolerance, negligible);
  const statics = adapt<Round, Statics>(first, {
    solve({ finishCondensing }) {
      const condensed = finishCondensing();
      run.report({ message: 'Factoring' });
      const stiffness = factorStiffness(joints, system, condensed.stiffnesses, memory);
      run.report({ message: 'Solving' });
      const answer = respond(frame, condensed, stiffness);
      const { energies } = answer;
      checkFinite(frame, energies);
      const bounds = frame.cases.map(({ factors }) => errorBound(energies, negligible, factors));
      const energyOf = ({ factors }: Case): number => {
        const { energy } = energies.of(factors);
        return energy > roundOffEnergy(energies, negligible, factors) ? energy : 0;
      };
      return { ...answer, frame, joints, rods: condensed.rods, stiffness, bounds, energyOf };
    },
    refine({ bases }, { energies, bounds }) {
      const finer = fixed ? undefined : refinement.refine(bases, energies, bounds);
      return finer && discretise(finer);
    },
  });
  run.countUnknowns(joints.transformation.count + statics.rods.inner);
  loadings.forEach((loading, c) => {
    const { field } = staticCase(statics, frame.cases[c], loading);
    checkBalance(run, statics.stiffness, frame.loadCases[c].name, { field, loading, x: statics.solutions[c] });
  });
  return statics;
}

/** A load case or a combination, by superposition. */
export interface StaticCase extends Stressed {
  loading: Loading;
  response: ResponseSum;
}

export function staticCase(
  { frame, rods, responses, reaches, solutions, stiffness }: Statics,
  { factors }: Case,
  loading = loadingOf(frame, factors),
): StaticCase {
  const sum = (key: 'nodes' | 'wrenches'): Float64Array => superpose(factors, (c) => responses[c][key]);
  const terms = responses.map(({ local }, c) => ({ factor: factors[c], local })).filter(({ factor }) => factor !== 0);
  const bounds = superpose(factors.map(Math.abs), (c) => reaches[c]);
  const response = { nodes: sum('nodes'), wrenches: sum('wrenches'), terms, reaches: bounds };
  const lump = (p: number, out: Float64Array): void => {
    spreadLoad(loading, frame.patches[p], rods.rods[p], out);
    lumpLoad(rods.rods[p], out);
  };
  const added = addedPart(stiffness.joints, stiffness.matrix);
  const x = added.length > 0 && superpose(factors, (c) => solutions[c]);
  const nodeLoads = x ? stiffness.system.subtractForces(added, x, loading.nodes.slice()) : loading.nodes;
  return { loading, response, nodeLoads, field: new LinearField(frame, rods, response, { lump }) };
}

export function superpose(factors: number[], valuesOf: (loadCase: number) => Float64Array): Float64Array {
  const used = factors.flatMap((factor, c) => (factor === 0 ? [] : [c]));
  if (used.length === 1 && factors[used[0]] === 1) return valuesOf(used[0]);
  const sum = new Float64Array(valuesOf(0).length);
  for (const c of used) addTo(sum, factors[c], valuesOf(c));
  return sum;
}

/** The frame's case of this name, which the model's own check has made sure of. */
export const caseNamed = (frame: Frame, name: string): Case => frame.cases.find((item) => item.name === name)!;

/** A case's factors on the load cases. Without a name they are all 0. */
export const factorsOf = (frame: Frame, name?: string): number[] =>
  name === undefined ? frame.loadCases.map(() => 0) : caseNamed(frame, name).factors;

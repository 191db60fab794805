import type { Matrix, Stressed } from '../../../fem/block';
import type { Frame } from '../../../structure/frame';
import type { Discrete } from '../linear/discrete';
import type { Joints } from '../linear/joints';
import type { Run } from '../run/run';
import { caseNamed, staticCase, staticsOf } from '../statics/statics';

/** The forces of a static case, as they stiffen or soften the structure. */
export interface Prestress {
  joints: Joints;
  /** The root mean square strain of the material, or 0 where the case strains nothing. */
  meanStrain: number;
  /** The largest compressive strain of a member's axis. */
  squeeze: number;
  /** The largest compression and the largest tension in each patch. */
  pushes: number[];
  pulls: number[];
  geometricOn(discrete: Discrete): Matrix;
  /** The wave number that so many times these forces make a patch resolve. */
  waveNumber(patch: number, factor: number): number;
}

export function prestressOf(run: Run, caseName: string): Prestress {
  const statics = staticsOf(run);
  const item = caseNamed(run.frame, caseName);
  warnOfMovingLoads(run, caseName, item.factors);
  return prestressIn(run.frame, statics.joints, { ...staticCase(statics, item), energy: statics.energyOf(item) });
}

/** `energy` is twice the state's strain energy, or 0 where that is only round-off. */
export function prestressIn(frame: Frame, joints: Joints, solved: Stressed & { energy: number }): Prestress {
  const peaks = frame.patches.map((_, p) => peakForces(solved, p));
  const axialStiffness = frame.members.reduce((sum, { law, length }) => sum + law.EA * length, 0);
  return {
    joints,
    meanStrain: Math.sqrt(solved.energy / axialStiffness),
    squeeze: frame.patches.reduce(
      (most, { member }, p) => Math.max(most, peaks[p].push / frame.members[member].law.EA),
      0,
    ),
    pushes: peaks.map(({ push }) => push),
    pulls: peaks.map(({ pull }) => pull),
    geometricOn: ({ system }) => system.geometric(solved),
    waveNumber(p, factor): number {
      const { length, member } = frame.patches[p];
      if (frame.members[member].isString) return Math.PI / length;
      const { weakEI: EI, GJ } = frame.members[member].law;
      const { push, pull, moment } = peaks[p];
      const waves = Math.sqrt((factor * push) / EI) + (factor * moment) / Math.sqrt(EI * GJ);
      // Tension gives boundary layers and no waves, and polynomials resolve those with the root as many functions.
      const layers = (3 * Math.sqrt(length * Math.sqrt((factor * pull) / EI))) / length;
      return Math.max(waves, Math.min(layers, 60 / length));
    },
  };
}

/** For an analysis that starts from a case's static state. */
export function warnOfMovingLoads(run: Run, caseName: string, factors: number[]): void {
  if (!run.frame.loadCases.some(({ moving }, c) => factors[c] && moving.length > 0)) return;
  const message = `The static state of "${caseName}" leaves out its moving load. Stand a "point" load where it matters.`;
  run.warn({ code: 'moving-load-ignored', key: 'analyses', message });
}

function peakForces({ field }: Stressed, p: number): { push: number; pull: number; moment: number } {
  const forces = new Float64Array(6);
  const peak = { push: 0, pull: 0, moment: 0 };
  for (const xi of [0, 0.5, 1]) {
    field.forces(p, xi, forces);
    peak.push = Math.max(peak.push, -forces[0]);
    peak.pull = Math.max(peak.pull, forces[0]);
    peak.moment = Math.max(peak.moment, Math.hypot(forces[3], forces[4], forces[5]));
  }
  return peak;
}

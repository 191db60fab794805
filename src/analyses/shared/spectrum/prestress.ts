import type { LinearField } from '../../../elements/rod/field';
import { geometricMatrix } from '../../../elements/rod/geometric';
import { SAMPLE } from '../../../elements/rod/sample';
import type { Frame, Member } from '../../../structure/frame';
import type { Loading } from '../../../structure/loading';
import type { Discrete } from '../linear/discrete';
import type { Freedoms } from '../linear/freedoms';
import type { StructureMatrix } from '../linear/matrices';
import type { Run } from '../run/run';
import { caseNamed, staticCase, staticsOf } from '../statics/statics';
import { constraintBlocks } from './tie-blocks';

/** The forces of a static case, as they stiffen or soften the structure. */
export interface Prestress {
  freedoms: Freedoms;
  /** The root mean square strain of the material, or 0 where the case strains nothing. */
  meanStrain: number;
  /** The largest compressive strain of a member's axis. */
  squeeze: number;
  /** The largest compression and the largest tension in each patch. */
  pushes: number[];
  pulls: number[];
  geometricOn(discrete: Discrete): StructureMatrix;
  /** The wave number that so many times these forces make a patch resolve. */
  waveNumber(patch: number, factor: number): number;
}

/** A static state, with twice its strain energy, or 0 where that is only round-off. */
export interface Stressed {
  field: LinearField;
  loading: Loading;
  energy: number;
}

export function prestressOf(run: Run, caseName: string): Prestress {
  const statics = staticsOf(run);
  const item = caseNamed(run.frame, caseName);
  warnOfMovingLoads(run, caseName, item.factors);
  return prestressIn(run.frame, statics.freedoms, { ...staticCase(statics, item), energy: statics.energyOf(item) });
}

/** `isString` tells the members that carry nothing but their axial force. */
export function prestressIn(
  frame: Frame,
  freedoms: Freedoms,
  solved: Stressed,
  isString: (member: Member) => boolean = () => false,
): Prestress {
  const peaks = frame.patches.map((_, p) => peakForces(solved, p));
  const strings = frame.patches.map(({ member }) => isString(frame.members[member]));
  const axialStiffness = frame.members.reduce((sum, { law, length }) => sum + law.EA * length, 0);
  return {
    freedoms,
    meanStrain: Math.sqrt(solved.energy / axialStiffness),
    squeeze: frame.patches.reduce(
      (most, { member }, p) => Math.max(most, peaks[p].push / frame.members[member].law.EA),
      0,
    ),
    pushes: peaks.map(({ push }) => push),
    pulls: peaks.map(({ pull }) => pull),
    geometricOn: (discrete) => ({
      patches: discrete.rods.map((rod, p) =>
        geometricMatrix(rod, (g, out) => {
          solved.field.forcesAtSample(p, rod.basis.points[g], rod.samples, g * SAMPLE.size, out);
          if (strings[p]) out.fill(0, 1, 6);
        }),
      ),
      blocks: constraintBlocks(frame, discrete.freedoms, solved),
    }),
    waveNumber(p, factor): number {
      const { length, member } = frame.patches[p];
      if (strings[p]) return Math.PI / length;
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

import { describeMembers, idsOf } from '../../../design/reason';
import { addRodGeometric } from '../../../elements/rod/geometric';
import { basisWith, startingBases } from '../../../elements/rod/resolution';
import { elementMatrix, zeroMatrix } from '../../../fem/block';
import { withFactor } from '../../../fem/factor';
import { dotProduct } from '../../../linalg/vector';
import { invalid } from '../../../messages/problems';
import { elasticLaw } from '../../../sections/law';
import { tooUneven } from '../../../solvers/errors';
import { withBallJoints } from '../../../structure/ball-joints';
import type { Frame, Member } from '../../../structure/frame';
import { loadingOf } from '../../../structure/loading';
import { emptyLoadCase } from '../../../structure/loads/load-cases';
import { discretise } from '../linear/discrete';
import { balancedField } from '../linear/dynamic-equilibrium';
import { jointsOf } from '../linear/joints';
import { solveLoading } from '../linear/vectors';
import { restraintOf } from '../mechanism/mechanism';
import type { Run } from '../run/run';
import { prestressedMembers, warnOfIgnoredPrestress } from '../run/warnings';
import { DEFAULT_TOLERANCE } from '../statics/statics';
import { prestressIn, type Prestress } from './prestress';

/** A frame whose prestressed cables are strings, and its static states about the drawn shape. */
export interface Taut {
  /** The cables have a ball joint at every cut, and next to no bending stiffness. Its last load case is the prestress. */
  frame: Frame;
  /** The forces under these factors on the frame's own load cases, with or without the prestress. */
  solve(factors: number[], prestress: 0 | 1): Prestress;
}

/** A cable's tension at its drawn length. It is 0 if the cable is slack there, and for any other member. */
export function pretensionOf({ cable, length, law }: Member): number {
  if (cable?.length === undefined) return cable?.prestress ?? 0;
  return Math.max(0, law.EA * (length / cable.length - 1));
}

export const isTaut = (member: Member): boolean => pretensionOf(member) > 0;

/** A cable in a wave needs more functions than one that is pulled straight. */
const LEAST_FUNCTIONS = 8;

/**
 * (K + G₀) x = f, where G₀ is the geometric stiffness of the tensions as given, so that a cable carries a load across
 * it by its tension. Each cable keeps the bending stiffness that makes its Euler load `eulerShare` of its tension.
 */
export function tautFrame(run: Run, eulerShare: number): Taut {
  const frame = withStrings(run.frame, eulerShare);
  const strung = { ...run, frame };
  const joints = jointsOf(strung, restraintOf(strung).nullModes);
  const tensions = frame.patches.map(({ member }) => pretensionOf(frame.members[member]));
  const bases = startingBases(frame, DEFAULT_TOLERANCE).map((basis, p) =>
    tensions[p] > 0 ? basisWith(frame.patches[p], Math.max(basis.size, LEAST_FUNCTIONS)) : basis,
  );
  const discrete = discretise(strung, joints, bases);
  const K = discrete.system.stiffness();
  const G = zeroMatrix(discrete.block);
  discrete.rods.forEach((rod, p) => {
    const forces = new Float64Array(6 * rod.basis.points.length).map((_, i) => (i % 6 === 0 ? tensions[p] : 0));
    if (tensions[p] > 0) addRodGeometric(rod, forces, elementMatrix(G, p));
  });
  const stiffened = [...K, G];
  const solve: Taut['solve'] = (own, prestress) => {
    const factors = [...own, prestress];
    const x = withFactor(discrete.system, [[stiffened, 1]], (factor) => {
      if (!factor.isDefinite) throw tooUneven();
      return solveLoading(discrete, stiffened, factor, loadingOf(frame, factors), '');
    });
    const state = balancedField({ discrete, K }, x, { strained: x, factors, forces: [] });
    return prestressIn(frame, joints, { ...state, energy: dotProduct(x, discrete.system.multiply(K, x)) });
  };
  return { frame, solve };
}

function withStrings(drawn: Frame, eulerShare: number): Frame {
  const members = drawn.members.map((member) => {
    if (!isTaut(member)) return member;
    const { section, material, length } = member;
    const kept = (eulerShare * pretensionOf(member) * (length / Math.PI) ** 2) / material.E;
    const I = Math.min(section.Iy, section.Iz, kept);
    const thin = { ...section, Iy: I, Iz: I, principalAngle: 0 };
    return { ...member, theory: 'bernoulli' as const, isString: true, section: thin, law: elasticLaw(thin, material) };
  });
  const strains = members.flatMap((member, m) => {
    const strain = -pretensionOf(member) / member.law.EA;
    return isTaut(member) ? [{ members: [m], from: 0, to: 1, strain }] : [];
  });
  const prestress = { ...emptyLoadCase(''), strains };
  return { ...withBallJoints(drawn, isTaut), members, loadCases: [...drawn.loadCases, prestress] };
}

/** A cable that keeps less than this part of its prestress is slack. */
const SLACK = 1e-4;

/** `under` says what loads the frame. */
export function refuseSlackCables({ members }: Frame, { pushes, pulls }: Prestress, under: string): void {
  const slack = members.filter((member) => {
    const isSlack = (pull: number, i: number): boolean =>
      pull < SLACK * pretensionOf(member) || pushes[member.firstPatch + i] > 0;
    return isTaut(member) && pulls.slice(member.firstPatch, member.firstPatch + member.patchCount).some(isSlack);
  });
  if (slack.length === 0) return;
  const mend = 'Raise the prestress, hold the ends more firmly, or use a "nonlinear" analysis.';
  throw invalid('analyses', `under ${under}, ${describeMembers(slack)} would go slack. ${mend}`, {
    members: idsOf(slack),
  });
}

/** For an analysis that takes the tension of taut cables in, and no other prestress. */
export function warnOfOtherPrestress(run: Run): void {
  const ignored = prestressedMembers(run.frame).filter((member) => !isTaut(member));
  warnOfIgnoredPrestress(run, ignored);
}

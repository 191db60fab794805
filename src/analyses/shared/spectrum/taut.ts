import { describeMembers, idsOf } from '../../../design/reason';
import { geometricMatrix } from '../../../elements/rod/geometric';
import { basisWith, startingBases } from '../../../elements/rod/resolution';
import { addTo, dotProduct } from '../../../linalg/vector';
import { invalid } from '../../../messages/problems';
import { elasticLaw } from '../../../sections/law';
import { withBallJoints } from '../../../structure/ball-joints';
import type { Frame, LoadCase, Member } from '../../../structure/frame';
import { loadingOf } from '../../../structure/loading';
import { discretise } from '../linear/discrete';
import { balancedField } from '../linear/dynamic-equilibrium';
import { numberFreedoms, type Freedoms } from '../linear/freedoms';
import { settled } from '../linear/loads';
import { multiply, stiffnessOf } from '../linear/matrices';
import { withFactors, type Sum } from '../linear/two-level';
import { loadVector } from '../linear/vectors';
import { restraintOf } from '../mechanism/mechanism';
import type { Run } from '../run/run';
import { DEFAULT_TOLERANCE } from '../statics/statics';
import { tooUneven } from '../statics/stiffness';
import { prestressIn, type Prestress } from './prestress';

/** A frame whose prestressed cables are strings, and its static states about the drawn shape. */
export interface Taut {
  /** The cables have a ball joint at every cut, and next to no bending stiffness. Its last load case is the prestress. */
  frame: Frame;
  freedoms: Freedoms;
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
  const freedoms = numberFreedoms(frame, restraintOf(frame).nullModes);
  const tensions = frame.patches.map(({ member }) => pretensionOf(frame.members[member]));
  const bases = startingBases(frame, DEFAULT_TOLERANCE).map((basis, p) =>
    tensions[p] > 0 ? basisWith(frame.patches[p], Math.max(basis.size, LEAST_FUNCTIONS)) : basis,
  );
  const discrete = discretise({ ...run, frame }, freedoms, bases);
  const K = stiffnessOf(discrete);
  const patches = discrete.rods.map((rod, p) =>
    tensions[p] > 0 ? geometricMatrix(rod, (_, out) => void (out[0] = tensions[p])) : new Float64Array(0),
  );
  const sum: Sum = [
    [K, 1],
    [{ patches, blocks: [] }, 1],
  ];
  const solve: Taut['solve'] = (own, prestress) => {
    const factors = [...own, prestress];
    const loading = loadingOf(frame, factors);
    const load = loadVector(discrete, loading);
    const x = addTo(new Float64Array(discrete.size), 1, settled(frame, freedoms, loading, ''));
    withFactors(discrete, sum, (solver) => {
      if (solver.isSingular || solver.negative > 0) throw tooUneven();
      for (let pass = 0; pass < 2; pass++) {
        const residual = load.slice();
        for (const [matrix] of sum) multiply(discrete, matrix, x, residual, -1);
        solver.solve(residual);
        addTo(x, 1, residual);
      }
    });
    const { field } = balancedField({ discrete, K }, x, { strained: x, factors, forces: [] });
    const energy = dotProduct(x, multiply(discrete, K, x));
    return prestressIn(frame, freedoms, { field, loading, energy }, isTaut);
  };
  return { frame, freedoms, solve };
}

function withStrings(drawn: Frame, eulerShare: number): Frame {
  const members = drawn.members.map((member) => {
    if (!isTaut(member)) return member;
    const { section, material, length } = member;
    const I = Math.min(
      section.Iy,
      section.Iz,
      (eulerShare * pretensionOf(member) * (length / Math.PI) ** 2) / material.E,
    );
    const thin = { ...section, Iy: I, Iz: I, principalAngle: 0 };
    return { ...member, theory: 'bernoulli' as const, section: thin, law: elasticLaw(thin, material) };
  });
  const strains = members.flatMap((member, m) => {
    const strain = -pretensionOf(member) / member.law.EA;
    return isTaut(member) ? [{ members: [m], from: 0, to: 1, strain }] : [];
  });
  const prestress: LoadCase = {
    name: '',
    gravity: [0, 0, 0],
    points: [],
    lines: [],
    strains,
    settlements: [],
    moving: [],
  };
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

import type { Material, Section } from '../model/properties';
import type { SectionShape } from '../model/schema/sections';
import type { MemberCheck } from '../results/check-schema';
import { normalStress } from '../sections/stress';
import type { CheckedStates } from './checks/cases';
import { utilisationLimit } from './checks/limits';
import { largestOver } from './extremes';
import { advise, describeMembers, idsOf, type Judging } from './reason';

/** That of S235, for which the code's ε is 1. */
const YIELD_STRAIN = 235 / 210_000;

/**
 * The compressive stress that a section's walls bear before they buckle locally: `squeezed` on the whole section, and
 * `bent` at its edge. These are the class 3 limits of EN 1993-1-1, table 5.2, solved for the stress as 5.5.2(9) allows.
 */
function wallLimits(shape: SectionShape, E: number): { squeezed: number; bent: number } | undefined {
  const unit = YIELD_STRAIN * E;
  const plate = (limit: number, width: number, thickness: number): number =>
    unit * ((limit * thickness) / Math.max(width, thickness)) ** 2;
  switch (shape.shape) {
    case 'tube':
      return { squeezed: Infinity, bent: (unit * 90 * shape.thickness) / shape.diameter };
    case 'box': {
      const { width, depth, thickness: t } = shape;
      const [long, short] = [Math.max(width, depth) - 3 * t, Math.min(width, depth) - 3 * t];
      return { squeezed: plate(42, long, t), bent: Math.min(plate(42, short, t), plate(124, long, t)) };
    }
    case 'angle':
      return { squeezed: Infinity, bent: plate(15, Math.max(shape.width, shape.depth), shape.thickness) };
    case 'I':
    case 'channel':
    case 'T': {
      const { width, depth, web, flange, radius = 0 } = shape;
      const outstand = plate(14, (width - web) / (shape.shape === 'channel' ? 1 : 2) - radius, flange);
      if (shape.shape === 'T')
        return { squeezed: Infinity, bent: Math.min(outstand, plate(14, depth - flange - radius, web)) };
      const height = depth - 2 * (flange + radius);
      return { squeezed: plate(42, height, web), bent: Math.min(outstand, plate(124, height, web)) };
    }
    default:
      return undefined;
  }
}

/** The shear force along z at which a web of h/t = 72ε yields (EN 1993-1-1, 6.2.6), scaled as buckling is, by (t/h)². */
function webLimit(shape: SectionShape, E: number): number {
  if (shape.shape !== 'I' && shape.shape !== 'channel' && shape.shape !== 'box') return Infinity;
  const [webs, web, flange] =
    shape.shape === 'box' ? [2, shape.thickness, shape.thickness] : [1, shape.web, shape.flange];
  const height = shape.depth - 2 * flange;
  return webs * height * web * ((YIELD_STRAIN * E) / Math.sqrt(3)) * ((72 * web) / height) ** 2;
}

/** The part of its walls' limit that a section uses. It is 0 for a solid one. */
export function wallDemand(section: Section, { E }: Material, forces: ArrayLike<number>): number {
  const limits = wallLimits(section.shape, E);
  if (!limits) return 0;
  const squeeze = -forces[0] / section.A;
  const edge = squeeze + normalStress(section, [0, 0, 0, 0, forces[4], forces[5]])!;
  // Bent about its weak axis, a box has a long side in even compression.
  const weak = section.Iy > section.Iz ? [0, 0, 0, 0, 0, forces[5]] : [0, 0, 0, 0, forces[4], 0];
  const even = squeeze + (section.shape.shape === 'box' ? normalStress(section, weak)! : 0);
  return Math.max(0, even / limits.squeezed, edge / limits.bent, Math.abs(forces[2]) / webLimit(section.shape, E));
}

export function judgeLocalBuckling(judging: Judging, states: CheckedStates, checks: readonly MemberCheck[]): void {
  const thin = judging.frame.members.filter((member, m) => {
    const { section, material } = member;
    const [limits, { stress, shear, utilisation }] = [wallLimits(section.shape, material.E), checks[m]];
    if (!limits || !stress || !utilisation || utilisation.value > utilisationLimit(judging.model)) return false;
    const isFarBelow =
      stress.value <= Math.min(limits.squeezed, limits.bent) &&
      shear!.value * section.A <= webLimit(section.shape, material.E);
    if (isFarBelow) return false;
    return largestOver(states, member, (forces) => wallDemand(section, material, forces)) > 1;
  });
  if (thin.length === 0) return;
  const finding =
    `The walls of ${describeMembers(thin)} (${thin[0].section.name}) are so thin for their stress that they may ` +
    'buckle locally, which is not checked.';
  judging.warn({ code: 'unchecked', ...advise(judging, finding, 'Choose thicker walls.'), members: idsOf(thin) });
}

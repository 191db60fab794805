import type { MemberCheck } from '../../results/check-schema';
import { openingForce } from '../../results/opening';
import { equivalentStress, normalStress, shearStress } from '../../sections/stress';
import { governingStrength, hasSeparateStrengths, utilisationOf } from '../../sections/utilisation';
import type { Field } from '../../structure/field';
import { patchesOf, type Frame, type Member } from '../../structure/frame';
import type { CheckedStates } from './cases';
import { Superposition, type Sampler } from './fit';
import { describePeak, noPeak, PeakFinder, type Measure, type Peak } from './peak';
import { addPieces, type PatchPiece } from './pieces';

type Strength = Pick<MemberCheck, 'stress' | 'shear' | 'utilisation'>;

/** A record holds the six section forces, and then the opening force if any member could split. */
const OPENING = 6;

/** Each member's largest stresses and utilisation, anywhere along it and in any of the cases. */
export function checkStrength(frame: Frame, states: CheckedStates): Strength[] {
  const { cases } = states;
  const splitting = frame.members.map((member) => couldSplit(frame, member));
  const width = splitting.includes(true) ? OPENING + 1 : OPENING;
  const samplerOf =
    (field: Field): Sampler =>
    (patch, xi, out) => {
      field.forces(patch, xi, out);
      out[OPENING] = splitting[frame.patches[patch].member] ? openingForce(frame.patches[patch], xi, out) : 0;
    };
  const forces = new Superposition(states, samplerOf, { width, extraDegree: 0 });
  const finder = new PeakFinder(width);
  return frame.members.map((member, index) => {
    if (member.section.shape.shape === 'general' || cases.length === 0) return {};
    const pieces: PatchPiece[] = [];
    for (let p = 0; p < member.patchCount; p++) addPieces(pieces, frame, member.firstPatch + p, false, states.wavy);
    forces.fit(pieces);
    const measures = measuresOf(member, splitting[index]);
    const peaks = measures.map(noPeak);
    for (let nth = 0; nth < cases.length; nth++) {
      const controls = forces.combine(nth);
      let offset = 0;
      for (const piece of pieces) {
        for (let m = 0; m < measures.length; m++) {
          if (finder.raise(peaks[m], piece, piece.degree, controls, offset, measures[m])) peaks[m].case = nth;
        }
        offset += width * (piece.degree + 1);
      }
    }
    const [stress, shear, utilisation] = peaks.map((peak) => describePeak(frame, states, peak));
    if (!utilisation) return { stress, shear };
    if (!hasSeparateStrengths(member.material)) return { stress, shear, utilisation };
    const there = recordAt(states, peaks[2], samplerOf);
    const governs = governingStrength(member.section, member.material, there, there[OPENING]);
    return { stress, shear, utilisation: { ...utilisation, governs } };
  });
}

function couldSplit(frame: Frame, member: Member): boolean {
  if (!member.material.transverseStrength) return false;
  return patchesOf(frame, member).some(({ degree }) => degree > 1);
}

const record = new Float64Array(OPENING + 1);

function recordAt({ fields, cases }: CheckedStates, peak: Peak, samplerOf: (field: Field) => Sampler): Float64Array {
  const sum = new Float64Array(record.length);
  cases[peak.case].factors.forEach((factor, load) => {
    if (!factor) return;
    samplerOf(fields[load])(peak.patch, peak.xi, record);
    for (let c = 0; c < sum.length; c++) sum[c] += factor * record[c];
  });
  return sum;
}

function forcesAt(records: Float64Array, offset: number): Float64Array {
  for (let c = 0; c < OPENING; c++) record[c] = records[offset + c];
  return record;
}

function measuresOf({ section, material }: Member, splits: boolean): Measure[] {
  const { strength = 0 } = material;
  const normal: Measure = (records, offset) => normalStress(section, forcesAt(records, offset))!;
  const shear: Measure = (records, offset) => shearStress(section, forcesAt(records, offset))!;
  const equivalent: Measure = (records, offset, floor) => {
    const forces = forcesAt(records, offset);
    // The two peaks at one point would be worse than anything real, and are far quicker to find.
    const bound = Math.sqrt(normalStress(section, forces)! ** 2 + 3 * shearStress(section, forces)! ** 2) / strength;
    return bound < floor ? bound : equivalentStress(section, forces)! / strength;
  };
  const separate: Measure = (records, offset) =>
    utilisationOf(section, material, forcesAt(records, offset), splits ? records[offset + OPENING] : 0)!;
  return strength > 0 ? [normal, shear, hasSeparateStrengths(material) ? separate : equivalent] : [normal, shear];
}

export const largestUtilisation = (frame: Frame, states: CheckedStates): number =>
  checkStrength(frame, states).reduce((most, { utilisation }) => Math.max(most, utilisation?.value ?? 0), 0);

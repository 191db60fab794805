import { sum } from 'd3-array';
import { invalid } from '../messages/problems';
import type { Frame, Member, Patch } from './frame';

/** The mass of a metre of a patch, three times, and then its inertia about x and about the principal y and z. */
export function inertiaPerLength(
  { section: { A, Iy, Iz }, material, theory }: Member,
  { addedMass }: Patch,
  hasShear = theory === 'timoshenko',
): number[] {
  const density = material.density ?? 0;
  const mass = density * A + addedMass;
  // Bernoulli's theory leaves out the inertia of a section that turns in bending.
  const inBending = hasShear ? density : 0;
  return [mass, mass, mass, density * (Iy + Iz), inBending * Iy, inBending * Iz];
}

/** The mass of members and added masses together. Anything that moves needs one. */
export function totalMass({ members, patches, pointMasses }: Frame): number {
  const weightless = members.find(({ material }) => material.density === undefined)?.material;
  if (weightless) {
    throw invalid(`materials.${weightless.name}.density`, 'is missing, and vibration needs it. Give it in kg/m³.');
  }
  const spread = sum(patches, (patch) => patch.length * inertiaPerLength(members[patch.member], patch)[0]);
  const total = spread + sum(pointMasses, ({ mass }) => mass);
  if (total === 0)
    throw invalid('materials', 'every density is 0, so nothing has mass. Give a density, or add "masses".');
  return total;
}

/** That of members alone, without what is added to them. */
export const massOf = (members: readonly Member[]): number =>
  sum(members, ({ length, section, material }) => length * section.A * (material.density ?? 0));

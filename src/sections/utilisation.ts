import type { Material, Section } from '../model/properties';
import { bendingStress, equivalentStress, shearStress, type Forces } from './stress';

export type GoverningStrength = 'tension' | 'compression' | 'bending' | 'shear' | 'transverse tension';

/** Whether it is checked as timber is, one kind of stress at a time, rather than by von Mises. */
export function hasSeparateStrengths(material: Material): boolean {
  const { tensileStrength, compressiveStrength, shearStrength, transverseStrength } = material;
  return (tensileStrength ?? compressiveStrength ?? shearStrength ?? transverseStrength) !== undefined;
}

/**
 * Stress over strength, or undefined where the section has no shape or the material no strength. It is convex in the
 * forces and in proportion to them. `opening` is M/r, where a moment M straightens a member that is curved to a radius r.
 */
export function utilisationOf(section: Section, material: Material, forces: Forces, opening = 0): number | undefined {
  if (!material.strength || section.shape.shape === 'general') return undefined;
  if (!hasSeparateStrengths(material)) return equivalentStress(section, forces)! / material.strength;
  return Math.max(
    axialRatio(section, material, forces) + bendingRatio(section, material, forces),
    shearRatio(section, material, forces),
    transverseRatio(section, material, opening),
  );
}

/** For a material with separate strengths, and a section with a shape: the strength that its utilisation is most owed to. */
export function governingStrength(
  section: Section,
  material: Material,
  forces: Forces,
  opening = 0,
): GoverningStrength {
  const [axial, bending] = [axialRatio(section, material, forces), bendingRatio(section, material, forces)];
  const [shear, transverse] = [shearRatio(section, material, forces), transverseRatio(section, material, opening)];
  if (Math.max(shear, transverse) > axial + bending) return shear >= transverse ? 'shear' : 'transverse tension';
  if (bending >= axial) return 'bending';
  return forces[0] > 0 ? 'tension' : 'compression';
}

function axialRatio({ A }: Section, material: Material, forces: Forces): number {
  const strength = forces[0] > 0 ? material.tensileStrength : material.compressiveStrength;
  return Math.abs(forces[0]) / A / (strength ?? material.strength!);
}

function bendingRatio(section: Section, { strength }: Material, forces: Forces): number {
  return bendingStress(section, forces)! / strength!;
}

function shearRatio(section: Section, { strength, shearStrength }: Material, forces: Forces): number {
  return shearStress(section, forces)! / (shearStrength ?? strength! / Math.sqrt(3));
}

const UNIT_VY = [0, 1, 0, 0, 0, 0];
const UNIT_VZ = [0, 0, 1, 0, 0, 0];

/** The fibres on one side of the neutral axis pull away with M·Q/(I·r) per metre, so σ = (M/r)·Q/(I·b), as for shear. */
function transverseRatio(section: Section, { transverseStrength }: Material, opening: number): number {
  if (!transverseStrength || opening <= 0) return 0;
  return (opening * Math.max(shearStress(section, UNIT_VY)!, shearStress(section, UNIT_VZ)!)) / transverseStrength;
}

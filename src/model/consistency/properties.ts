import { describeLength, invalid } from '../../messages/problems';
import { SEPARATE_STRENGTHS } from '../properties';
import type { Model } from '../schema/model';
import { innerRadiusOf, type SectionShape } from '../schema/sections';

/** A dimension of a shape, the size that it must stay under, and what sets that size. */
type Room = [name: string, value: number, most: number, reason: string];

function roomsOf(section: SectionShape): Room[] {
  if (section.shape === 'tube') {
    return [['thickness', section.thickness, section.diameter / 2, 'half the diameter, or use a "circle"']];
  }
  if (section.shape === 'general' || section.shape === 'circle' || section.shape === 'rectangle') return [];
  const { width, depth, radius = 0 } = section;
  const side = Math.min(width, depth);
  if (section.shape === 'box') {
    const [thickness, innerRadius] = [section.thickness, innerRadiusOf(section)];
    return [
      ['thickness', thickness, side / 2, 'half the shorter side, or use a "rectangle"'],
      ['radius', radius, side / 2, 'half the shorter side'],
      ['innerRadius', innerRadius, side / 2 - thickness, 'half the width of the hole'],
      ['radius', radius, innerRadius + (2 + Math.SQRT2) * thickness, 'where it cuts through the corner'],
    ];
  }
  if (section.shape === 'angle') {
    return [
      ['thickness', section.thickness, side, 'the shorter leg'],
      ['radius', radius, side - section.thickness, 'the inside of the shorter leg'],
    ];
  }
  const outstand = (width - section.web) / (section.shape === 'channel' ? 1 : 2);
  const [height, heightName] = section.shape === 'T' ? [depth, 'the depth'] : [depth / 2, 'half the depth'];
  return [
    ['web', section.web, width, 'the width'],
    ['flange', section.flange, height, heightName],
    ['radius', radius, Math.min(outstand, height - section.flange), 'the room beside the web'],
  ];
}

/** Checks that each shape can be drawn: its walls and radii fit inside it. */
export function checkSections({ sections }: Model): void {
  for (const [name, section] of Object.entries(sections)) {
    for (const [dimension, value, most, reason] of roomsOf(section)) {
      if (value < most) continue;
      const mend = `Make it less than ${describeLength(most)}, ${reason}.`;
      throw invalid(`sections.${name}.${dimension}`, `${describeLength(value)} does not fit the section. ${mend}`);
    }
  }
}

/** Tables round G, so a G and a nu this close say the same thing. */
const SAME_MODULUS = 0.02;

export function checkMaterials({ materials }: Model): void {
  for (const [name, material] of Object.entries(materials)) {
    const { E, nu, G, strength } = material;
    const key = `materials.${name}`;
    const separate = SEPARATE_STRENGTHS.find((kind) => material[kind] !== undefined);
    if (separate && strength === undefined) {
      throw invalid(key, `gives "${separate}", but no strength in bending. Give that as "strength".`);
    }
    if (nu === undefined && G === undefined) {
      throw invalid(key, 'has no stiffness in shear and torsion. Give "nu" (0.3 for steel) or "G".');
    }
    if (nu !== undefined && G !== undefined && Math.abs((2 * G * (1 + nu)) / E - 1) > SAME_MODULUS) {
      throw invalid(key, 'gives "nu" and "G", but G is not E / (2 + 2 nu). Keep one of them: for timber, keep "G".');
    }
  }
}

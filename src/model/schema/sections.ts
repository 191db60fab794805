import { z } from 'zod';
import { quantity } from '../quantity';
import { kind, nonNegative, positive } from './values';

const size = positive('length');
const width = size.describe('The overall size along the section’s y.');
const depth = size.describe('The overall size along the section’s z.');
const diameter = size.describe('The outside diameter.');
const thickness = size.describe('The thickness of the wall or leg.');
const radius = nonNegative('length').optional();
const rootRadius = radius.describe('The radius of the fillet at each root. Default: 0.');
const flanged = {
  width,
  depth,
  web: size.describe('The thickness of the web.'),
  flange: size.describe('The thickness of a flange.'),
  radius: rootRadius,
};

export const section = z.discriminatedUnion('shape', [
  z.strictObject({ shape: kind('rectangle', 'A solid rectangle.'), width, depth }),
  z.strictObject({ shape: kind('circle', 'A solid round bar.'), diameter }),
  z.strictObject({ shape: kind('tube', 'A round tube.'), diameter, thickness }),
  z.strictObject({
    shape: kind('box', 'A rectangular tube.'),
    width,
    depth,
    thickness,
    radius: radius.describe('The outside radius of the corners. Default: 0.'),
    innerRadius: radius.describe('The inside radius of the corners. Default: the outside radius less the thickness.'),
  }),
  z.strictObject({ shape: kind('I', 'Two equal flanges, with the web along z.'), ...flanged }),
  z.strictObject({ shape: kind('channel', 'The web at −y, with flanges that point to +y.'), ...flanged }),
  z.strictObject({ shape: kind('T', 'The flange at +z, with the web below it.'), ...flanged }),
  z.strictObject({
    shape: kind('angle', 'Legs that point to +y and +z. It bends about its principal axes.'),
    width,
    depth,
    thickness,
    radius: rootRadius,
  }),
  z.strictObject({
    shape: kind('general', 'Properties with no shape, and so with no stresses.'),
    A: positive('area').describe('The area.'),
    Iy: positive('secondMoment').describe('∫z² dA, for bending about y.'),
    Iz: positive('secondMoment').describe('∫y² dA, for bending about z.'),
    J: positive('secondMoment').describe('The Saint-Venant torsion constant.'),
    Ay: positive('area').optional().describe('The shear area along y. Default: 5/6 A.'),
    Az: positive('area').optional().describe('The shear area along z. Default: 5/6 A.'),
  }),
]);

export const material = z.strictObject({
  E: positive('stress').describe('Young’s modulus, such as "210 GPa".'),
  nu: z.number().gt(-1).optional().describe('Poisson’s ratio. Give this or G.'),
  G: positive('stress').optional().describe('The shear modulus. Give this or nu.'),
  density: nonNegative('density').optional().describe('Needed for self-weight and for vibration.'),
  alpha: quantity('expansion').optional().describe('The coefficient of thermal expansion, for temperature loads.'),
  strength: positive('stress')
    .optional()
    .describe('The stress at which the elastic utilisation is 1. With any of the other strengths, that in bending.'),
  tensileStrength: positive('stress').optional().describe('In axial tension. Default: `strength`.'),
  compressiveStrength: positive('stress').optional().describe('In axial compression. Default: `strength`.'),
  shearStrength: positive('stress').optional().describe('In shear and torsion. Default: `strength` / √3.'),
  transverseStrength: positive('stress')
    .optional()
    .describe('In tension across the grain, which splits a curved member. Left out, that is not checked.'),
});

export type SectionShape = z.output<typeof section>;
export type ShapeOf<Name extends SectionShape['shape']> = Extract<SectionShape, { shape: Name }>;
export type DrawnShape = Exclude<SectionShape, { shape: 'general' }>;

export function innerRadiusOf({ radius = 0, thickness, innerRadius }: Extract<SectionShape, { shape: 'box' }>): number {
  return innerRadius ?? Math.max(radius - thickness, 0);
}

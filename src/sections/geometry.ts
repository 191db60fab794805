import type { Section } from '../model/properties';
import type { DrawnShape, SectionShape } from '../model/schema/sections';
import { shapeOutline } from './outline';
import { areaMoments } from './polygon';
import { shearFlow } from './shear-flow';
import { torsionConstant } from './torsion';

type Bending = Pick<Section, 'A' | 'Iy' | 'Iz' | 'principalAngle' | 'width' | 'depth'>;

/** An angle's principal axes are the pair nearest to its legs, so Iy stays the value about the axis nearer to y. */
function bendingOf(shape: DrawnShape): Bending {
  if (shape.shape === 'circle' || shape.shape === 'tube') {
    const { diameter } = shape;
    const thickness = shape.shape === 'tube' ? shape.thickness : diameter / 2;
    const A = Math.PI * thickness * (diameter - thickness);
    const I = (A * (diameter ** 2 + (diameter - 2 * thickness) ** 2)) / 16;
    return { A, Iy: I, Iz: I, principalAngle: 0, width: diameter, depth: diameter };
  }
  const { width, depth } = shape;
  const { A, Iy, Iz, Iyz } = areaMoments(shapeOutline(shape));
  if (shape.shape !== 'angle') return { A, Iy, Iz, principalAngle: 0, width, depth };
  const principalAngle = width === depth ? Math.PI / 4 : Math.atan((2 * Iyz) / (Iz - Iy)) / 2;
  const half = ((Iy - Iz) / 2) * Math.cos(2 * principalAngle) - Iyz * Math.sin(2 * principalAngle);
  return { A, Iy: (Iy + Iz) / 2 + half, Iz: (Iy + Iz) / 2 - half, principalAngle, width, depth };
}

/** The areas that store the true energy of shear, with Poisson's ratio taken as 0. Round shapes follow Cowper (1966). */
function shearAreasOf(shape: DrawnShape, { A, principalAngle }: Bending): Pick<Section, 'Ay' | 'Az'> {
  if (shape.shape === 'rectangle') return { Ay: (5 / 6) * A, Az: (5 / 6) * A };
  if (shape.shape === 'circle' || shape.shape === 'tube') {
    const m = shape.shape === 'tube' ? 1 - (2 * shape.thickness) / shape.diameter : 0;
    const area = (6 * A) / (7 + 20 * (m / (1 + m * m)) ** 2);
    return { Ay: area, Az: area };
  }
  const stations = shearFlow(shape);
  const along = (y: number, z: number): number =>
    1 / stations.reduce((sum, { area, perVy, perVz }) => sum + area * (perVy * y + perVz * z) ** 2, 0);
  const [cos, sin] = [Math.cos(principalAngle), Math.sin(principalAngle)];
  return { Ay: along(cos, sin), Az: along(-sin, cos) };
}

/** A shape's properties, from its dimensions. */
export function measureSection(name: string, shape: SectionShape): Section {
  if (shape.shape === 'general') {
    const { A, Iy, Iz, J, Ay = (5 / 6) * A, Az = (5 / 6) * A } = shape;
    const [width, depth] = [Math.sqrt((12 * Iz) / A), Math.sqrt((12 * Iy) / A)];
    return { name, shape, A, Iy, Iz, principalAngle: 0, J, Ay, Az, width, depth };
  }
  const bending = bendingOf(shape);
  return { name, shape, ...bending, J: torsionConstant(shape), ...shearAreasOf(shape, bending) };
}

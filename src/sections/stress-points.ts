import type { Section } from '../model/properties';
import type { DrawnShape, ShapeOf } from '../model/schema/sections';
import { shapeOutline } from './outline';
import { areaMoments, type SectionPoint } from './polygon';
import { shearFlow, type WalledShape } from './shear-flow';
import { boxFlowStress, rectangleSideStress } from './torsion';

/** A place where shear and normal stress are combined: two faces, at `at` ± `toFace` from the centroid. */
interface StressPoint {
  at: SectionPoint;
  toFace: SectionPoint;
  /** τ = |perVy·Vy + perVz·Vz| + perT·|T| */
  perVy: number;
  perVz: number;
  perT: number;
}

/** Where in a section the stresses peak. */
interface StressLayout {
  /** The convex hull is that of circles of radius `rounding` about these points. */
  corners: SectionPoint[];
  rounding: number;
  points: StressPoint[];
  /** On the neutral axis of a round or solid shape, whichever way the shear acts: τ = perV·|V| + perT·|T|. */
  neutral: { perV: number; perT: number };
}

const HALF_TURN_POINTS = 24;
const HALF_SIDE_POINTS = 6;

/** Points on half the rim, each with its opposite as the other face. The peak shear is V·Q / (I·b). */
function roundLayout(shape: ShapeOf<'circle' | 'tube'>, { A, J }: Section): StressLayout {
  const R = shape.diameter / 2;
  const r = shape.shape === 'tube' ? R - shape.thickness : 0;
  const [perV, perT] = [((4 / 3) * (R * R + R * r + r * r)) / ((R * R + r * r) * A), R / J];
  const points = Array.from({ length: HALF_TURN_POINTS }, (_, k): StressPoint => {
    const [cos, sin] = [Math.cos((Math.PI * k) / HALF_TURN_POINTS), Math.sin((Math.PI * k) / HALF_TURN_POINTS)];
    return { at: [0, 0], toFace: [R * cos, R * sin], perVy: -perV * sin, perVz: perV * cos, perT };
  });
  return { corners: [[0, 0]], rounding: R, points, neutral: { perV, perT } };
}

/** Points along both pairs of sides: a parabola of shear, and Saint-Venant's torsion. */
function rectanglePoints({ width, depth, A, J }: Section): StressPoint[] {
  const places = Array.from({ length: 2 * HALF_SIDE_POINTS - 1 }, (_, k) => (k + 1) / HALF_SIDE_POINTS - 1);
  return places.flatMap((u): StressPoint[] => {
    const [y, z, perV] = [(u * width) / 2, (u * depth) / 2, (1.5 * (1 - u * u)) / A];
    return [
      { at: [0, z], toFace: [width / 2, 0], perVy: 0, perVz: perV, perT: rectangleSideStress(depth, width, z) / J },
      { at: [y, 0], toFace: [0, depth / 2], perVy: perV, perVz: 0, perT: rectangleSideStress(width, depth, y) / J },
    ];
  });
}

function wallPoints(shape: WalledShape, J: number, [y0, z0]: SectionPoint): StressPoint[] {
  const closed = shape.shape === 'box' ? boxFlowStress(shape) : 0;
  return shearFlow(shape).map(({ at: [y, z], toFace, thickness, perVy, perVz }) => ({
    at: [y - y0, z - z0],
    toFace,
    perVy,
    perVz,
    perT: (thickness + closed) / J,
  }));
}

/** The corners of the convex hull, about the middle of the bounding box. */
// prettier-ignore
function hullOf(shape: WalledShape | ShapeOf<'rectangle'>, rounding: number): SectionPoint[] {
  const [y, z] = [shape.width / 2 - rounding, shape.depth / 2 - rounding];
  if (shape.shape === 'angle') return [[-y, -z], [y, -z], [y, shape.thickness - z], [shape.thickness - y, z], [-y, z]];
  if (shape.shape !== 'T') return [[-y, -z], [y, -z], [y, z], [-y, z]];
  const [web, under] = [shape.web / 2, z - shape.flange];
  return [[-web, -z], [web, -z], [y, under], [y, z], [-y, z], [-y, under]];
}

export function stressLayout(shape: DrawnShape, section: Section): StressLayout {
  if (shape.shape === 'circle' || shape.shape === 'tube') return roundLayout(shape, section);
  const rounding = shape.shape === 'box' ? (shape.radius ?? 0) : 0;
  const [y0, z0] = areaMoments(shapeOutline(shape)).centroid;
  const corners = hullOf(shape, rounding).map(([y, z]): SectionPoint => [y - y0, z - z0]);
  return shape.shape === 'rectangle'
    ? { corners, rounding, points: rectanglePoints(section), neutral: { perV: 1.5 / section.A, perT: 0 } }
    : { corners, rounding, points: wallPoints(shape, section.J, [y0, z0]), neutral: { perV: 0, perT: 0 } };
}

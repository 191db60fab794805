import type { Section } from '../model/properties';
import { innerRadiusOf, type DrawnShape } from '../model/schema/sections';
import { areaMoments, type Loop } from './polygon';

/** A right-angled corner at y, z, with the radius that rounds it. */
type Corner = [y: number, z: number, radius?: number];

/** Enough for a solid to look round. */
const DRAWING_SEGMENTS = 4;
/** Enough to miss only 2.5e-5 of a quarter circle's area. */
const MEASURING_SEGMENTS = 128;

function roundCorners(corners: Corner[], segments: number): Loop {
  return corners.flatMap(([y, z, radius], i): Loop => {
    if (!radius) return [[y, z]];
    const towards = ([toY, toZ]: Corner): number[] => [Math.sign(toY - y), Math.sign(toZ - z)];
    const [back, ahead] = [towards(corners.at(i - 1)!), towards(corners[(i + 1) % corners.length])];
    return Array.from({ length: segments + 1 }, (_, k) => {
      const angle = (Math.PI / 2) * (k / segments);
      const [a, b] = [radius * (1 - Math.sin(angle)), radius * (1 - Math.cos(angle))];
      return [y + a * back[0] + b * ahead[0], z + a * back[1] + b * ahead[1]];
    });
  });
}

function circle(diameter: number, segments: number): Loop {
  return Array.from({ length: 4 * segments }, (_, k) => {
    const angle = (Math.PI / 2) * (k / segments);
    return [(diameter / 2) * Math.cos(angle), (diameter / 2) * Math.sin(angle)];
  });
}

/** The right half of a shape, followed by its mirror image. */
function mirrored(half: Corner[]): Corner[] {
  return [...half, ...half.map(([y, z, radius]): Corner => [-y, z, radius]).reverse()];
}

// prettier-ignore
function cornersOf(shape: Exclude<DrawnShape, { shape: 'circle' | 'tube' }>): Corner[][] {
  const [y, z] = [shape.width / 2, shape.depth / 2];
  if (shape.shape === 'rectangle') return [mirrored([[y, -z], [y, z]])];
  const r = shape.radius ?? 0;
  if (shape.shape === 'box') {
    const [t, inner] = [shape.thickness, innerRadiusOf(shape)];
    return [mirrored([[y, -z, r], [y, z, r]]), mirrored([[y - t, z - t, inner], [y - t, t - z, inner]])];
  }
  if (shape.shape === 'angle') {
    const t = shape.thickness;
    return [[[-y, -z], [y, -z], [y, t - z], [t - y, t - z, r], [t - y, z], [-y, z]]];
  }
  const [web, under] = [shape.shape === 'channel' ? shape.web - y : shape.web / 2, z - shape.flange];
  const top: Corner[] = [[web, under, r], [y, under], [y, z]];
  if (shape.shape === 'T') return [mirrored([[web, -z], ...top])];
  const side: Corner[] = [[y, -z], [y, -under], [web, -under, r], ...top];
  return [shape.shape === 'I' ? mirrored(side) : [...side, [-y, z], [-y, -z]]];
}

/** A shape's loops about the middle of its bounding box, with `segments` chords to each quarter circle. */
export function shapeOutline(shape: DrawnShape, segments = MEASURING_SEGMENTS): Loop[] {
  if (shape.shape === 'circle') return [circle(shape.diameter, segments)];
  if (shape.shape !== 'tube') return cornersOf(shape).map((corners) => roundCorners(corners, segments));
  return [circle(shape.diameter, segments), circle(shape.diameter - 2 * shape.thickness, segments).reverse()];
}

/**
 * What to draw for a section: [y, z] about its centroid, the outer loop anticlockwise and then any hole clockwise.
 * A general section is drawn as the rectangle with its radii of gyration.
 */
export function sectionOutline({ shape, width, depth }: Section): Loop[] {
  const drawn = shape.shape === 'general' ? ({ shape: 'rectangle', width, depth } as const) : shape;
  const loops = shapeOutline(drawn, DRAWING_SEGMENTS);
  const [y0, z0] = areaMoments(loops).centroid;
  return loops.map((loop) => loop.map(([y, z]) => [y - y0, z - z0]));
}

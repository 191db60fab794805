import { innerRadiusOf, type DrawnShape, type ShapeOf } from '../model/schema/sections';
import { elbowConstant } from './prandtl';

/** The last odd term of Saint-Venant's series for a rectangle (Timoshenko and Goodier, Theory of Elasticity). */
const LAST_TERM = 999;

function sumOddTerms(term: (n: number) => number): number {
  let sum = 0;
  for (let n = LAST_TERM; n > 0; n -= 2) sum += term(n);
  return sum;
}

function rectangleConstant({ width, depth }: ShapeOf<'rectangle'>): number {
  const [thin, wide] = [Math.min(width, depth), Math.max(width, depth)];
  const sum = sumOddTerms((n) => Math.tanh((n * Math.PI * wide) / (2 * thin)) / n ** 5);
  return ((wide * thin ** 3) / 3) * (1 - ((192 * thin) / (Math.PI ** 5 * wide)) * sum);
}

/** τ·J/T on a side of a rectangle, at `offset` from the middle of that side. */
export function rectangleSideStress(side: number, otherSide: number, offset: number): number {
  const sum = sumOddTerms((n) => {
    const wave = (n * Math.PI) / otherSide;
    const coshRatio =
      (Math.exp(wave * (offset - side / 2)) + Math.exp(-wave * (offset + side / 2))) / (1 + Math.exp(-wave * side));
    return coshRatio / n ** 2;
  });
  return otherSide * (1 - (8 / Math.PI ** 2) * sum);
}

/** The length of a box's mid-line, and the area inside it. */
function midLine(box: ShapeOf<'box'>): { perimeter: number; enclosed: number } {
  const [width, depth] = [box.width - box.thickness, box.depth - box.thickness];
  const radius = ((box.radius ?? 0) + innerRadiusOf(box)) / 2;
  return {
    perimeter: 2 * (width + depth - radius * (4 - Math.PI)),
    enclosed: width * depth - radius ** 2 * (4 - Math.PI),
  };
}

/** Bredt's formula plus the wall's own share, as in tables of hollow sections. */
function boxConstant(box: ShapeOf<'box'>): number {
  const { perimeter, enclosed } = midLine(box);
  return (4 * enclosed ** 2 * box.thickness) / perimeter + (perimeter * box.thickness ** 3) / 3;
}

/** The part of τ·J/T that the closed flow adds to the wall's own. */
export function boxFlowStress(box: ShapeOf<'box'>): number {
  const { perimeter, enclosed } = midLine(box);
  return (2 * enclosed) / perimeter;
}

function openConstant(section: ShapeOf<'I' | 'T' | 'channel' | 'angle'>): number {
  const { shape, width, depth, radius = 0 } = section;
  const [web, flange] = shape === 'angle' ? [section.thickness, section.thickness] : [section.web, section.flange];
  const [mirroredBack, mirroredEnd] = [shape === 'I' || shape === 'T', shape === 'I' || shape === 'channel'];
  const [across, down] = [mirroredBack ? 2 : 1, mirroredEnd ? 2 : 1];
  const legs = { width: width / across, web: web / across, depth: depth / down, flange };
  return across * down * elbowConstant({ ...legs, radius, mirroredBack, mirroredEnd });
}

/** The Saint-Venant torsion constant J. */
export function torsionConstant(shape: DrawnShape): number {
  switch (shape.shape) {
    case 'rectangle':
      return rectangleConstant(shape);
    case 'circle':
      return (Math.PI * shape.diameter ** 4) / 32;
    case 'tube':
      return (Math.PI * (shape.diameter ** 4 - (shape.diameter - 2 * shape.thickness) ** 4)) / 32;
    case 'box':
      return boxConstant(shape);
    default:
      return openConstant(shape);
  }
}

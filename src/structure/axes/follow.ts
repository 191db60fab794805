import { tangentAt } from '../../nurbs/evaluate';
import { minimaOf } from '../../nurbs/minima';
import { axesAbout, cross, distance, lerp, norm, type Vec3 } from '../../nurbs/vector';
import type { Patch } from '../frame';
import { lengthTo } from '../patch-point';
import { axisAt, splitStretch, steadyGuide, twistRateAt, type Stretch } from './stretch';

/** A vector within 0.1° of the tangent says nothing of where the section lies. */
export const PARALLEL = Math.sin(Math.PI / 1800);

/** Radians for a unit of ξ. Faster than this, the axes change too sharply for one polynomial. */
const MOST_TWIST_RATE = 1.5;

const SAMPLES = [0, 0.125, 0.25, 0.375, 0.5, 0.625, 0.75, 0.875, 1];

/** The part of the vector that is square to the tangent, as a share of the vector's greatest size. */
export function clearanceAt(patch: Patch, start: Vec3, end: Vec3, xi: number): number {
  const vector = start === end ? start : lerp(start, end, lengthTo(patch, xi) / patch.length);
  return norm(cross(vector, tangentAt(patch, xi))) / Math.max(norm(start), norm(end));
}

/**
 * Divides stretches until each one's axes follow its guide smoothly. Where the guide's vector runs along the tangent,
 * they take the limit from either side. `onParallel` hears of each stretch along all of which it does so.
 */
export function followGuides(stretches: Stretch[], onParallel?: (stretch: Stretch) => void): Stretch[] {
  const parts: Stretch[] = [];
  const lost = new Set<Stretch>();
  for (const stretch of stretches) {
    const { start, end } = stretch.guide;
    const clearance = (xi: number): number => clearanceAt(stretch, start, end, xi);
    const isSteady = stretch.degree === 1 && start === end;
    if ((isSteady ? [0] : SAMPLES).every((xi) => !(clearance(xi) >= PARALLEL))) {
      onParallel?.(stretch);
      parts.push(stretch);
      lost.add(stretch);
    } else if (isSteady) parts.push(stretch);
    else {
      const nearest = minimaOf(clearance, 0.25).map(({ xi }) => xi);
      for (const part of splitStretch(stretch, nearest)) divide(part, parts, lost);
    }
  }
  if (lost.size > 0) borrowAxes(parts, lost);
  return parts;
}

function divide(part: Stretch, parts: Stretch[], lost: Set<Stretch>, depth = 0): void {
  const { axis, start, end } = part.guide;
  const clearances = SAMPLES.map((xi) => clearanceAt(part, start, end, xi));
  const clear = SAMPLES.filter((_, i) => clearances[i] >= PARALLEL);
  const best = Math.max(...clearances);
  if (clear.length === SAMPLES.length) {
    if (depth > 30 || SAMPLES.every((xi) => Math.abs(twistRateAt(part, xi)) <= MOST_TWIST_RATE)) {
      parts.push(part);
      return;
    }
  } else if (clear.length === 0 || depth > 30) {
    lost.add(part);
    parts.push(part);
    return;
  } else {
    // The other section axis is far from the tangent here, so it can lead instead, if it keeps still.
    const other = axis === 'y' ? 'z' : 'y';
    const led = { ...part, guide: steadyGuide(other, axisAt(part, SAMPLES[clearances.indexOf(best)], other)) };
    const agrees = (xi: number): boolean => distance(axisAt(led, xi, other), axisAt(part, xi, other)) < 1e-6;
    if (best < 4 * PARALLEL || (clear.length > 4 && clear.every(agrees))) {
      parts.push(led);
      return;
    }
  }
  for (const half of splitStretch(part, [0.5])) divide(half, parts, lost, depth + 1);
}

/** Gives each lost part the axes of the part beside it, or any axes where none suits. */
function borrowAxes(parts: Stretch[], lost: Set<Stretch>): void {
  const borrow = (part: Stretch, lender: Stretch | undefined, xi: number): void => {
    if (!lost.has(part) || !lender || lost.has(lender)) return;
    const [y, z] = [axisAt(lender, xi, 'y'), axisAt(lender, xi, 'z')];
    part.guide = norm(cross(y, tangentAt(part, 0.5))) > 0.5 ? steadyGuide('y', y) : steadyGuide('z', z);
    lost.delete(part);
  };
  parts.forEach((part, i) => borrow(part, parts[i - 1], 1));
  for (let i = parts.length - 1; i >= 0; i--) borrow(parts[i], parts[i + 1], 0);
  for (const part of lost) part.guide = steadyGuide('y', axesAbout(tangentAt(part, 0.5))[1]);
}

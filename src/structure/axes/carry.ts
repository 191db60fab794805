import { tangentAt } from '../../nurbs/evaluate';
import { addScaled, angleBetween, axesAbout, cross, dot, reject, scale, unit, type Vec3 } from '../../nurbs/vector';
import { lastAtMost } from '../network/path';
import { axisAt, splitStretch, steadyGuide, type Stretch } from './stretch';

/** A carried guide is measured against its first z, so the tangent must keep well clear of that. */
const MOST_TURN = Math.PI / 3;

/** Axes that never twist along a smooth row of stretches, with z as near to `up` as it can be at one position. */
export function carryAxes(stretches: Stretch[], along: number, up: Vec3): Stretch[] {
  const parts = stretches.flatMap(limitTurn);
  let z = axesAbout(tangentAt(parts[0], 0))[2];
  for (const part of parts) {
    part.guide = steadyGuide('carried', unit(reject(z, tangentAt(part, 0))));
    z = axisAt(part, 1, 'z');
  }
  // Any two sets of carried axes differ by one angle all the way along.
  const datum = parts[lastAtMost(parts.length, (i) => parts[i].enter, along)];
  const xi = Math.min(1, (along - datum.enter) / (datum.leave - datum.enter));
  const angle = Math.atan2(-dot(up, axisAt(datum, xi, 'y')), dot(up, axisAt(datum, xi, 'z')));
  for (const part of parts) {
    const { start } = part.guide;
    const turned = addScaled(scale(start, Math.cos(angle)), cross(tangentAt(part, 0), start), Math.sin(angle));
    part.guide = steadyGuide('carried', turned);
  }
  return parts;
}

function limitTurn(stretch: Stretch): Stretch[] {
  const tangents = [0, 0.25, 0.5, 0.75, 1].map((xi) => tangentAt(stretch, xi));
  const turn = tangents.slice(1).reduce((sum, tangent, i) => sum + angleBetween(tangents[i], tangent), 0);
  return turn > MOST_TURN ? splitStretch(stretch, [0.5]).flatMap(limitTurn) : [stretch];
}

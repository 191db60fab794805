import { bezierDerivatives, DERIVATIVES } from '../nurbs/evaluate';
import { gauss } from '../nurbs/gauss';
import type { Patch } from './frame';

/** Offsets into the record that `samplePatch` fills. Vectors are global; ' is d/ds, by length. */
export const POINT = {
  /** x */
  position: 0,
  /** The section axes: the tangent t, then y and z. */
  tangent: 3,
  y: 6,
  z: 9,
  /** t' */
  curvature: 12,
  /** y'·z */
  twistRate: 15,
  /** ds/dξ, and its derivative by ξ. */
  speed: 16,
  speedRate: 17,
  /** The NURBS denominator W, and its first two derivatives by ξ. */
  weight: 18,
  size: 21,
} as const;

const { position: X, tangent: T, y: Y, z: Z, curvature: K, speed: SPEED, weight: W } = POINT;
const LENGTH_RULE = gauss(14);

const derivatives = new Float64Array(DERIVATIVES);
const inner = new Float64Array(POINT.size);

/** Fills `out` from `offset` with the geometry and section axes of a patch at ξ. */
export function samplePatch(patch: Patch, xi: number, out: Float64Array, offset = 0): void {
  const { axis, start, end, twistStart, twistEnd } = patch.guide;
  const varies = twistStart !== twistEnd || start[0] !== end[0] || start[1] !== end[1] || start[2] !== end[2];
  const along = varies ? lengthTo(patch, xi) / patch.length : 0;
  const untwist = axis === 'carried' ? -guideTwistTo(patch, xi) : 0;
  sampleCurve(patch, xi, out, offset);
  followGuide(patch, along, out, offset);
  if (axis === 'carried') out[offset + POINT.twistRate] = 0;
  out[offset + POINT.twistRate] += (twistEnd - twistStart) / patch.length;
  turnSection(out, offset, twistStart + (twistEnd - twistStart) * along + untwist);
}

/** Turns the y and z of a sampled point about its tangent. */
export function turnSection(point: Float64Array, offset: number, angle: number): void {
  if (angle === 0) return;
  const cos = Math.cos(angle);
  const sin = Math.sin(angle);
  for (let c = offset; c < offset + 3; c++) {
    const y = point[Y + c];
    const z = point[Z + c];
    point[Y + c] = cos * y + sin * z;
    point[Z + c] = cos * z - sin * y;
  }
}

/** The length of a patch from its start to ξ. */
export function lengthTo(patch: Patch, xi: number): number {
  if (patch.degree === 1 || xi === 0 || xi === 1) return xi * patch.length;
  const { points, weights } = LENGTH_RULE;
  let sum = 0;
  for (let g = 0; g < points.length; g++) {
    sampleCurve(patch, xi * points[g], inner, 0);
    sum += weights[g] * inner[SPEED];
  }
  return xi * sum;
}

/** The ξ at which a patch has run `length`. Newton's method is safe, since the speed is nearly even. */
export function parameterAtLength(patch: Patch, length: number): number {
  let xi = Math.min(1, Math.max(0, length / patch.length));
  for (let step = 0; step < 30 && patch.degree > 1; step++) {
    const miss = lengthTo(patch, xi) - length;
    if (Math.abs(miss) < 1e-14 * patch.length) break;
    sampleCurve(patch, xi, inner, 0);
    xi = Math.min(1, Math.max(0, xi - miss / inner[SPEED]));
  }
  return xi;
}

/** Fills all of a point's record but its section axes. */
export function sampleCurve(patch: Patch, xi: number, out: Float64Array, o: number): void {
  const d = bezierDerivatives(patch, xi, derivatives);
  const speed = Math.sqrt(d[3] * d[3] + d[4] * d[4] + d[5] * d[5]);
  const perSpeed = 1 / speed;
  const speedRate = (d[3] * d[6] + d[4] * d[7] + d[5] * d[8]) * perSpeed;
  for (let c = 0; c < 3; c++) {
    // t = x_ξ/J and t' = (x_ξξ − J_ξ t)/J²
    const tangent = d[3 + c] * perSpeed;
    out[o + X + c] = d[c];
    out[o + T + c] = tangent;
    out[o + K + c] = (d[6 + c] - speedRate * tangent) * perSpeed * perSpeed;
    out[o + W + c] = d[9 + c];
  }
  out[o + SPEED] = speed;
  out[o + POINT.speedRate] = speedRate;
}

/** The axes that keep one of y and z nearest to the guide vector g, and their rate of twist. */
function followGuide({ guide, length }: Patch, along: number, out: Float64Array, o: number): void {
  const { start, end } = guide;
  const sign = guide.axis === 'y' ? 1 : -1;
  const near = o + (sign > 0 ? Y : Z);
  const other = o + (sign > 0 ? Z : Y);
  const tx = out[o + T],
    ty = out[o + T + 1],
    tz = out[o + T + 2];
  const dx = end[0] - start[0],
    dy = end[1] - start[1],
    dz = end[2] - start[2];
  const gx = start[0] + along * dx,
    gy = start[1] + along * dy,
    gz = start[2] + along * dz;
  const gt = gx * tx + gy * ty + gz * tz;
  const nx = gx - gt * tx,
    ny = gy - gt * ty,
    nz = gz - gt * tz;
  const perSize = 1 / Math.sqrt(nx * nx + ny * ny + nz * nz);
  out[near] = nx * perSize;
  out[near + 1] = ny * perSize;
  out[near + 2] = nz * perSize;
  const ox = (out[other] = sign * perSize * (ty * nz - tz * ny));
  const oy = (out[other + 1] = sign * perSize * (tz * nx - tx * nz));
  const oz = (out[other + 2] = sign * perSize * (tx * ny - ty * nx));
  // near'·other = (g' − (g·t) t')·other / |g − (g·t) t|
  const bending = out[o + K] * ox + out[o + K + 1] * oy + out[o + K + 2] * oz;
  out[o + POINT.twistRate] = sign * perSize * ((dx * ox + dy * oy + dz * oz) / length - gt * bending);
}

/** How far axes that follow the guide have twisted by ξ. Turning them back by this carries them without twist. */
function guideTwistTo(patch: Patch, xi: number): number {
  const { points, weights } = LENGTH_RULE;
  let sum = 0;
  for (let g = 0; g < points.length; g++) {
    sampleCurve(patch, xi * points[g], inner, 0);
    followGuide(patch, 0, inner, 0);
    sum += weights[g] * inner[SPEED] * inner[POINT.twistRate];
  }
  return xi * sum;
}

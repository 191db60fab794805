import type { Patch } from '../structure/frame';
import { POINT, samplePatch } from '../structure/patch-point';
import type { Forces } from '../sections/stress';
import { dot, scale, subtract, vectorAt, type Vec3 } from '../nurbs/vector';
import type { FrameOutline, Samples } from './figures/samples';

const point = new Float64Array(POINT.size);

/** M/r: the moment that straightens a curved patch at ξ, over the radius there. Negative where it bends it further. */
export function openingForce(patch: Patch, xi: number, forces: Forces): number {
  if (patch.degree === 1) return 0;
  samplePatch(patch, xi, point);
  return opening(vectorAt(point, POINT.curvature), vectorAt(point, POINT.y), vectorAt(point, POINT.z), forces);
}

/** The same at a station of a figure, which knows the curvature only from its neighbours' tangents. */
export function openingForceAtStation(frame: FrameOutline, samples: Samples, i: number, forces: Forces): number {
  const { patch, patchStart, s, tangent, y, z } = samples;
  const [before, after] = [Math.max(patchStart[patch[i]], i - 1), Math.min(patchStart[patch[i] + 1] - 1, i + 1)];
  const distance = (s[after] - s[before]) * frame.members[frame.patches[patch[i]].member].length;
  const curvature = scale(subtract(vectorAt(tangent, 3 * after), vectorAt(tangent, 3 * before)), 1 / distance);
  return opening(curvature, vectorAt(y, 3 * i), vectorAt(z, 3 * i), forces);
}

/** My stretches the fibres at +z and Mz those at −y. Stretching the inside of a curve straightens it. */
function opening(curvature: Vec3, y: Vec3, z: Vec3, forces: Forces): number {
  return forces[4] * dot(curvature, z) - forces[5] * dot(curvature, y);
}

import { SWAPPED_STRAIN } from '../../sections/law';
import type { Patch } from '../../structure/frame';
import { POINT, samplePatch, turnSection } from '../../structure/patch-point';
import type { RodKind } from './rod';

/** A rod's record of one point: a patch's point, placed relative to its start and in principal axes, and these. */
export const SAMPLE = {
  /** The root of the length that a Gauss point stands for. */
  rootLength: POINT.size,
  /** In a plane frame the rod's z is the normal: the squared cosine between that and the section's principal z. */
  alignment: POINT.size + 1,
  size: POINT.size + 2,
} as const;

export function sampleRod(patch: Patch, kind: RodKind, xi: number, out: Float64Array, at: number): void {
  samplePatch(patch, xi, out, at);
  for (let c = 0; c < 3; c++) out[at + POINT.position + c] -= patch.points[c];
  turnSection(out, at, kind.principalAngle);
  out[at + SAMPLE.alignment] = 1;
  if (kind.planeNormal === undefined) return;
  const cos = out[at + POINT.z + kind.planeNormal];
  turnSection(out, at, Math.atan2(-out[at + POINT.y + kind.planeNormal], cos));
  out[at + POINT.twistRate] = 0;
  out[at + SAMPLE.alignment] = cos * cos;
}

/** The root of value k about the rod's axes at a sample, from the roots of six principal stiffnesses or inertias. */
export function rootAbout(samples: Float64Array, at: number, roots: readonly number[], k: number): number {
  const alignment = samples[at + SAMPLE.alignment];
  if (alignment === 1) return roots[k];
  // As `turnedValue`, on the squares.
  return Math.sqrt(alignment * roots[k] ** 2 + (1 - alignment) * roots[SWAPPED_STRAIN[k]] ** 2);
}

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

/** The roots of the stiffnesses or inertias that go with an operator's rows. */
export interface Weights {
  roots: number[];
  /** From here on they come in pairs, for the principal y and z, which a plane frame mixes. */
  firstPair: number;
}

/** The root of weight k about the rod's axes at a sample. */
export function rootAbout(samples: Float64Array, at: number, { roots, firstPair }: Weights, k: number): number {
  const alignment = samples[at + SAMPLE.alignment];
  if (alignment === 1 || k < firstPair) return roots[k];
  return Math.sqrt(alignment * roots[k] ** 2 + (1 - alignment) * roots[k ^ 1] ** 2);
}

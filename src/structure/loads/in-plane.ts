import { norm, type Vec3 } from '../../nurbs/vector';
import type { Draft } from '../draft';

/** What a plane frame can carry of a force or a moment. A warning names the load if that is not all of it. */
export function inPlane(draft: Draft, vector: Vec3, kind: 'force' | 'moment', key: string): Vec3 {
  const { planeNormal } = draft.frame;
  if (planeNormal === undefined) return vector;
  const isKept = (c: number): boolean => (c === planeNormal) === (kind === 'moment');
  if (vector.some((value, c) => !isKept(c) && Math.abs(value) > 1e-12 * norm(vector))) warnOutOfPlane(draft, key);
  return vector.map((value, c) => (isKept(c) ? value : 0)) as Vec3;
}

export function warnOutOfPlane({ frame: { warnings }, model }: Draft, key: string): void {
  if (warnings.at(-1)?.code === 'out-of-plane' && warnings.at(-1)?.key === key) return;
  const message = `${key}: the part that acts out of the ${model.plane} plane is left out. Turn the load, or take "plane" out.`;
  warnings.push({ code: 'out-of-plane', message, key });
}

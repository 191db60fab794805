import type { Frame, Patch } from '../../../structure/frame';
import { planeKeeps } from '../../../structure/plane';
import { lineLoadAt, loadingOf } from '../../../structure/loading';

/** Whether a frame lies in the plane with this normal, and "plane" would drop none of its loads. */
export function fitsPlane(frame: Frame, normal: number): boolean {
  const level = frame.vertices[0].point[normal];
  const isFlat = frame.patches.every(({ points }) =>
    points.every((value, i) => i % 4 !== normal || Math.abs(value - level) <= frame.tolerance),
  );
  return frame.planeNormal === undefined && isFlat && frame.loadCases.every((_, c) => actsInPlane(frame, c, normal));
}

function actsInPlane(frame: Frame, loadCase: number, normal: number): boolean {
  const { gravity, moving } = frame.loadCases[loadCase];
  const loading = loadingOf(frame, frame.cases[loadCase].factors);
  const isKept = (values: ArrayLike<number>): boolean => {
    const all = Array.from(values);
    const largest = all.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
    return all.every((value, i) => planeKeeps(i % 6, normal) || Math.abs(value) <= 1e-9 * largest);
  };
  const force = new Float64Array(3);
  const isSpreadKept = (patch: Patch): boolean =>
    [0.1, 0.5, 0.9].every((xi) => {
      lineLoadAt(loading, patch, xi, force, 0);
      return isKept(force);
    });
  const others = [gravity, loading.nodes, ...loading.settlements.values(), ...moving.map((load) => load.force)];
  return others.every(isKept) && frame.patches.every(isSpreadKept);
}

/** "xz" */
export const planeName = (normal: number): string => 'xyz'.replace('xyz'[normal], '');

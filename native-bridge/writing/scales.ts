import { invalid, quote } from '../../src/messages/problems';
import { didYouMean, findName } from '../../src/model/names';
import { autoScale } from '../../src/results/figures/deformed';
import { isStaticMode } from '../../src/results/findings';
import type { Shape, Solution } from '../../src/results/solution';
import { maxDisplacement } from '../../src/results/state';

/** The shapes that are named, or else all but the steps on the way to a state and a static buckling mode. */
export function chooseShapes({ shapes, result }: Solution, names?: string[]): Shape[] {
  if (!names) return shapes.filter((shape) => shape.kind !== 'frame' && !isStaticMode(result, shape));
  const all = shapes.map(({ name }) => name);
  const chosen = names.map((name) => {
    const found = findName(name, all);
    if (found === undefined) throw invalid('shapes', `there is no result ${quote(name)}.${didYouMean(name, all)}`);
    return found;
  });
  return shapes.filter(({ name }) => chosen.includes(name));
}

/**
 * How many times each shape's displacement is drawn. A mode has no size of its own, so it is always made plain to
 * see. The other shapes of one analysis share a scale, so that they can be compared.
 */
export function scalesFor({ frame }: Solution, shapes: Shape[], scale: number | 'auto'): number[] {
  if (scale !== 'auto' && !(scale > 0 && scale < Infinity))
    throw invalid('scale', 'must be "auto" or a number above 0.');
  const largest = new Map<number, number>();
  for (const { kind, analysis, field } of scale === 'auto' ? shapes : []) {
    if (kind !== 'mode')
      largest.set(analysis, Math.max(largest.get(analysis) ?? 0, maxDisplacement(frame, field).value));
  }
  return shapes.map((shape) => {
    if (shape.kind === 'mode') return autoScale(frame, shape, 1);
    return scale === 'auto' ? autoScale(frame, shape, largest.get(shape.analysis) ?? 0) : scale;
  });
}

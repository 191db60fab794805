import { parseModel } from '../../src/analyses/registry';
import { unlessRefused } from '../../src/messages/problems';
import type { Drawing, DrawnCurve } from '../../src/model/drawing';
import type { ModelInput } from '../../src/model/schema/model';
import { drawnCurves } from '../../src/structure/curves';

const EMPTY: Drawing = {
  units: 'm',
  metresPerUnit: 1,
  tolerance: 1e-6,
  layers: [],
  curves: [],
  points: [],
  skipped: {},
  warnings: [],
};

/** A drawing with a model's own `curves` added to it, on layers like any others. */
export function wholeDrawing(source: Drawing | undefined, curves: ModelInput['curves']): Drawing {
  const drawing = source ?? EMPTY;
  if (!curves?.length) return drawing;
  const own = ownCurves(curves);
  const known = new Set(drawing.layers.map(({ path }) => path));
  const paths = [...new Set(own.map(({ layer }) => layer))].filter((path) => !known.has(path));
  const layers = [...drawing.layers, ...paths.map((path) => ({ path, hidden: false, colour: '#8a919c' }))];
  return { ...drawing, layers, curves: [...own, ...drawing.curves] };
}

/** None where one is invalid; the solver says what is wrong with it. */
function ownCurves(curves: ModelInput['curves']): DrawnCurve[] {
  return unlessRefused(() => drawnCurves(parseModel({ batten: 1, curves }))) ?? [];
}

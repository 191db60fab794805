import type { Drawing, DrawnCurve } from '../model/drawing';
import { BattenError } from '../messages/problems';
import type { ModelInput } from '../model/schema/model';
import { FREEDOMS, type Selector } from '../model/schema/values';
import { familySections } from '../sections/catalogue';
import { controlPoint, pointCount, type NurbsCurve } from '../nurbs/curve';
import { distance, dot, subtract, unit, type Vec3 } from '../nurbs/vector';
import { guessSupports } from './guess-supports';
import { groupBy } from './network/partition';
import { createMatcher } from './select';
import { surveyDrawing, visibleOrAll, type Survey } from './survey';

const MATERIAL = 'S355';
/** The cosine of the sharpest bend within one member. */
const RUNS_ON = Math.cos(Math.PI / 8);

/** Words in the names of the layers that designers keep beside a structure. */
const NOT_STRUCTURE =
  /(?<![a-z])(load|force|reaction|dim|dimension|annotation|text|label|contour|guide|context)s?(?![a-z])/i;

/** The layers whose curves are likely to be structure. */
export function guessLayers(drawing: Drawing): string[] {
  const used = new Set(visibleOrAll(drawing.curves).map(({ layer }) => layer));
  const layers = drawing.layers.map(({ path }) => path).filter((path) => used.has(path));
  const likely = layers.filter((path) => !NOT_STRUCTURE.test(path.split('::').at(-1)!));
  return likely.length > 0 ? likely : layers;
}

/** A model of the curves on exactly these layers that is sure to stand: each piece is clamped, under its own weight. */
export function guessModel(drawing: Drawing, layers = guessLayers(drawing)): ModelInput {
  const onLayer = groupBy(drawing.curves, ({ layer }) => layer);
  const groups = layers.filter((layer) => onLayer.has(layer)).map((layer) => visibleOrAll(onLayer.get(layer)!));
  const curves = groups.flat();
  const survey = surveyDrawing(drawing, curves);
  if (survey.pieces.length === 0) {
    throw new BattenError('invalid-model', 'There are no curves to analyse. Draw each member as its centre line.');
  }
  const section = guessSection(survey, curves, drawing.tolerance);
  const supports = guessSupports(drawing, curves, survey).map((at) => ({ at, fix: [...FREEDOMS] }));
  const loads = [{ type: 'gravity' as const }];
  return {
    batten: 1,
    members: selectorsFor(drawing, groups).map((select) => ({ select, section, material: MATERIAL })),
    supports,
    loadCases: { 'self-weight': loads },
    guesses: { section, material: MATERIAL, supports, loads },
  };
}

/** A tube, since it needs no orientation: a 30th of the usual length between joints, or a 200th of the whole. */
function guessSection({ joints, freeEnds, pieces, size }: Survey, curves: DrawnCurve[], tolerance: number): string {
  const length = pieces.reduce((sum, piece) => sum + piece.length, 0);
  const shapes = new Map(curves.map(({ id, curve }) => [id, curve]));
  const ends = joints.reduce((sum, { at, curves: ids }) => {
    const [first, second] = ids.length === 2 ? ids.map((id) => wayOut(shapes.get(id)!, at, tolerance)) : [];
    // A member that was drawn as many short lines has no ends where one runs on into the next.
    return first && second && dot(first, second) < -RUNS_ON ? sum : sum + ids.length;
  }, freeEnds.length);
  const span = length / Math.max(1, ends / 2);
  const diameter = Math.max(span / 30, size / 200);
  const tubes = familySections('CHS');
  return (tubes.find(({ depth }) => depth >= diameter) ?? tubes.at(-1)!).name;
}

/** The direction in which a curve leaves a place, if it ends there. */
function wayOut(curve: NurbsCurve, at: Vec3, tolerance: number): Vec3 | undefined {
  const last = pointCount(curve) - 1;
  const end = [0, last].find((i) => distance(controlPoint(curve, i), at) <= tolerance);
  if (end === undefined) return undefined;
  return unit(subtract(controlPoint(curve, end === 0 ? 1 : last - 1), controlPoint(curve, end)));
}

/** By layer, unless that would take in a sublayer or a hidden curve that was not chosen. */
function selectorsFor(drawing: Drawing, groups: DrawnCurve[][]): Selector[] {
  const matcher = createMatcher(drawing.curves);
  const chosen = new Set(groups.flat());
  return groups.map((curves) => {
    const { layer } = curves[0];
    const isExact = matcher.match({ layer }).every((index) => chosen.has(drawing.curves[index]));
    return isExact ? { layer } : { id: curves.map(({ id }) => id) };
  });
}

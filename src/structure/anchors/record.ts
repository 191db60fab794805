import { significant, toDecimals } from '../../messages/numbers';
import type { Drawing } from '../../model/drawing';
import type { Model } from '../../model/schema/model';
import type { Vec3 } from '../../nurbs/vector';
import { groupBy } from '../network/partition';
import { pointsOf, spreadOf, type Drawn, type Sampled } from './samples';
import { sceneOf, type Candidates, type Scene } from './scene';

export type Anchor = Model['anchors'][string];

/** How many objects are recorded to show the whole, beside those that the model names. */
const LANDMARKS = 24;

export const roundedForAnchor = (points: Vec3[]): Vec3[] =>
  points.map((point) => point.map((value) => toDecimals(value, 9) + 0) as Vec3);

/** Describes an object by itself. A name is kept only where it is the object's alone. */
export function plainRecorder({ curves, points }: Drawing): (object: Drawn) => Anchor {
  const byName = groupBy([...curves, ...points], ({ name }) => name);
  return (object) => ({
    ...(object.name && byName.get(object.name)!.length === 1 && { name: object.name }),
    layer: object.layer,
    points: roundedForAnchor(pointsOf(object)),
  });
}

/** The anchors of some objects, then of landmarks spread over all that is on `layers`, which include theirs. */
export function recordAnchors(objects: Drawn[], drawing: Drawing, layers: Set<string>): [string, Anchor][] {
  const scene = sceneOf(drawing, layers);
  const plain = plainRecorder(drawing);
  const landmarks = spreadOf(scene.items, LANDMARKS).map(({ object }) => object);
  const recorded = new Set([...objects, ...landmarks]);
  // The anchors are all that says which layers make the whole.
  const shown = new Set([...recorded].map(({ layer }) => layer));
  for (const [layer, { items }] of scene.layers) if (!shown.has(layer)) recorded.add(items[0].object);
  const byObject = new Map(scene.items.map((item) => [item.object, item]));
  return [...recorded].flatMap((object): [string, Anchor][] => {
    const item = byObject.get(object);
    if (!item) return [];
    const links = scene.linksOf(object);
    const among = (others: Candidates): number => significant(clearanceOf(item, others, scene), 4);
    const clearance: Anchor['clearance'] = [among(scene.onLayer(object.layer)), among(scene.linkedAs(links))];
    return [[object.id, { ...plain(object), links, clearance }]];
  });
}

/** How far an object is from the nearest other that is no copy of it, or else the size of the whole. */
export function clearanceOf(
  { points }: Sampled,
  others: Candidates<Sampled>,
  { box, tolerance }: Pick<Scene, 'box' | 'tolerance'>,
): number {
  for (let reach = box.size / others.items.length; reach > 0 && reach < 2 * box.size; reach *= 2) {
    const nearest = others.near(points, reach).find(({ gap }) => gap > tolerance);
    if (nearest) return Math.min(nearest.gap, box.size);
  }
  return box.size;
}

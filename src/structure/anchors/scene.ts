import type { Drawing } from '../../model/drawing';
import { meanOf, type Vec3 } from '../../nurbs/vector';
import { buildBoxTree, searchBoxTree, type BoxTree } from '../network/box-tree';
import { groupBy } from '../network/partition';
import { linksOf } from './links';
import { apart, backwards, boxOf, pointsOf, UNSCALED, type Drawn, type Sampled } from './samples';

export interface Candidate extends Sampled {
  object: Drawn;
}

/** Objects that can be found by where they lie. */
export class Candidates<Item extends Sampled = Candidate> {
  private tree?: BoxTree;

  constructor(readonly items: Item[]) {}

  /** Those within `reach` of some points, either way round, nearest first. Each axis is measured in its own `units`. */
  near(points: Vec3[], reach: number, units = UNSCALED): { candidate: Item; gap: number }[] {
    const boxAt = (centre: Vec3, margin: number): number[] =>
      [-margin, margin].flatMap((side) => centre.map((value, c) => value + side * units[c]));
    this.tree ??= buildBoxTree(Float64Array.from(this.items.flatMap((item) => boxAt(meanOf(item.points), 0))));
    const turned = backwards(points);
    return searchBoxTree(this.tree, Float64Array.from(boxAt(meanOf(points), reach)), 0, 0, 0)
      .sort((a, b) => a - b)
      .map((index) => this.items[index])
      .map((candidate) => ({
        candidate,
        gap: Math.min(apart(points, candidate.points, units), apart(turned, candidate.points, units)),
      }))
      .filter(({ gap }) => gap <= reach)
      .sort((a, b) => a.gap - b.gap);
  }
}

const NONE = new Candidates<Candidate>([]);

const classify = (items: Candidate[], keyOf: (item: Candidate) => string): Map<string, Candidates> =>
  new Map([...groupBy(items, keyOf)].map(([key, group]) => [key, new Candidates(group)]));

/** The curves and points on some layers of a drawing: the whole in which an anchor is recorded or sought. */
export class Scene {
  readonly items: Candidate[];
  readonly box: ReturnType<typeof boxOf>;
  readonly layers: Map<string, Candidates>;
  readonly tolerance: number;
  private links?: { of: Map<Drawn, string>; classes: Map<string, Candidates> };

  constructor({ curves, points, tolerance }: Drawing, layers: Set<string>) {
    this.items = [...curves, ...points]
      .filter(({ layer }) => layers.has(layer))
      .map((object) => ({ object, points: pointsOf(object) }))
      .filter((item) => item.points.flat().every(Number.isFinite));
    this.box = boxOf(this.items);
    this.layers = classify(this.items, ({ object }) => object.layer);
    this.tolerance = tolerance;
  }

  onLayer(layer = ''): Candidates {
    return this.layers.get(layer) ?? NONE;
  }

  linkedAs(links = ''): Candidates {
    return this.connected().classes.get(links) ?? NONE;
  }

  /** The signature of an object's connections, and how many objects share it. */
  linksOf(object: Drawn): string {
    return this.connected().of.get(object)!;
  }

  private connected(): NonNullable<Scene['links']> {
    if (this.links) return this.links;
    const curves = this.items.flatMap(({ object }) => ('curve' in object ? object : []));
    const hashes = new Map<Drawn, number>(linksOf(curves, this.tolerance).map((hash, i) => [curves[i], hash]));
    const of = new Map<Drawn, string>();
    const hashOf = ({ object }: Candidate): string => hashes.get(object)?.toString(36) ?? `point on ${object.layer}`;
    for (const [hash, group] of groupBy(this.items, hashOf))
      for (const { object } of group) of.set(object, `${hash}:${group.length}`);
    return (this.links = { of, classes: classify(this.items, ({ object }) => of.get(object)!) });
  }
}

const scenes = new WeakMap<Drawing, { key: string; scene: Scene }>();

/** The app records anchors after each edit, so a drawing keeps its last scene. */
export function sceneOf(drawing: Drawing, layers: Set<string>): Scene {
  const key = JSON.stringify([...layers].sort());
  if (scenes.get(drawing)?.key !== key) scenes.set(drawing, { key, scene: new Scene(drawing, layers) });
  return scenes.get(drawing)!.scene;
}

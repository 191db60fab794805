import { describeLength, describePoint, quote } from '../../src/messages/problems';
import type { Warning } from '../../src/messages/warning';
import type { DrawnCurve, DrawnObject, DrawnPoint } from '../../src/model/drawing';
import { endPoint, startPoint, type NurbsCurve } from '../../src/nurbs/curve';
import { transformCurve } from '../../src/nurbs/transform';
import { distance, vectorAt } from '../../src/nurbs/vector';
import { labelOf } from '../../src/structure/labels';
import type { Block } from './blocks';
import { joinSegments } from './curves';
import type { Item } from './items';
import type { UserText } from './text';
import { turnOf, type Turn } from './turn';
import type { Units } from './units';

/** Stands for the layer of an object whose own is missing. */
export const NO_LAYER = 'No layer';

export interface Placed {
  curves: DrawnCurve[];
  points: DrawnPoint[];
  /** By id, for the curves and points that have any. */
  text: Map<string, UserText>;
  gaps: Warning[];
}

/** What the block instances round an item hand down to it. */
interface Surround {
  idPrefix: string;
  name: string;
  hidden: boolean;
  text: UserText;
  matrix: number[];
}

/**
 * The curves and points in metres and world coordinates, with every block instance expanded. As in Rhino, an object
 * in a block keeps its own layer, and shows only if it and every instance round it do.
 */
export function placeItems(items: Item[], targets: Map<Item, Block>, { metresPerUnit, tolerance }: Units): Placed {
  const placed: Placed = { curves: [], points: [], text: new Map(), gaps: [] };

  const place = (item: Item, surround: Surround): void => {
    const { content } = item;
    const object: DrawnObject = {
      id: surround.idPrefix + item.id,
      name: item.name || surround.name,
      layer: item.layer?.path ?? NO_LAYER,
      hidden: item.hidden || surround.hidden,
    };
    const own = surround.idPrefix && item.text.length > 0 ? withTurn(item.text, surround) : item.text;
    const text = surround.text.length > 0 ? [...own, ...surround.text] : own;
    if (content.kind === 'instance') {
      const inner = { ...object, idPrefix: `${object.id}/`, text, matrix: multiply(surround.matrix, content.matrix) };
      targets.get(item)?.items.forEach((member) => place(member, inner));
    } else if (content.kind === 'point') {
      const { points } = transformCurve({ degree: 0, points: Float64Array.of(...content.point, 1) }, surround.matrix);
      placed.points.push({ ...object, point: vectorAt(points, 0) });
      if (text.length > 0) placed.text.set(object.id, text);
    } else if (content.kind === 'curve') {
      const segments = content.segments.map((segment) => transformCurve(segment, surround.matrix));
      addCurve(placed, object, text, joinSegments(segments, tolerance));
    }
  };

  const matrix = Array.from({ length: 16 }, (_, i) => (i === 15 ? 1 : i % 5 === 0 ? metresPerUnit : 0));
  const world: Surround = { idPrefix: '', name: '', hidden: false, text: [], matrix };
  for (const item of items) place(item, world);
  return placed;
}

const turns = new WeakMap<Surround, Turn | undefined>();

function withTurn(text: UserText, surround: Surround): UserText {
  if (!turns.has(surround)) turns.set(surround, turnOf(surround.matrix));
  const turn = turns.get(surround);
  return turn ? text.map(([key, value]) => [key, value, turn]) : text;
}

function addCurve(placed: Placed, object: DrawnObject, text: UserText, pieces: NurbsCurve[]): void {
  const ids = pieces.map((_, i) => (pieces.length > 1 ? `${object.id}/${i + 1}` : object.id));
  const whole = pieces.length > 1 ? { partOf: object.id } : undefined;
  pieces.forEach((curve, i) => {
    placed.curves.push({ id: ids[i], name: object.name, layer: object.layer, hidden: object.hidden, curve, ...whole });
    if (text.length > 0) placed.text.set(ids[i], text);
  });
  if (pieces.length === 1) return;
  const at = endPoint(pieces[0]);
  const gap = `a gap of ${describeLength(distance(at, startPoint(pieces[1])))} at ${describePoint(at)}`;
  placed.gaps.push({
    code: 'polycurve-gap',
    message: `The polycurve ${quote(labelOf(object))} has ${gap}, so it is read as ${pieces.length} separate curves. If it is one member, explode it in Rhino, close the gap and join it again.`,
    at,
    members: ids,
  });
}

function multiply(a: number[], b: number[]): number[] {
  return a.map((_, i) => [0, 1, 2, 3].reduce((sum, k) => sum + a[i - (i % 4) + k] * b[4 * k + (i % 4)], 0));
}

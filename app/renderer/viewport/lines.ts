import { Box3 } from 'three';
import type { DrawnCurve } from '../../../src/model/drawing';
import { controlPoint, pointCount } from '../../../src/nurbs/curve';
import { addScaled, subtract, vectorAt, type Vec3 } from '../../../src/nurbs/vector';
import type { Arrow } from '../../../src/results/figures/arrows';
import type { Rgb } from '../../../src/results/figures/colours';
import { stationsOf, type Samples } from '../../../src/results/figures/samples';
import type { Layout } from '../../contract/findings';
import type { Wires } from '../document/wires';
import type { Batch } from './batch';
import { Strokes } from './strokes';

export interface Inked {
  wires: Wires;
  width: number;
  colours: Rgb | Uint8Array;
  /** Left out, all of them. */
  only?: Set<string>;
}

/** Sets of wires in one batch, whatever their origins. */
export function drawWires(batch: Batch, sets: Inked[]): void {
  const drawn = sets.filter(({ wires, only }) => wires.ids.length > 0 && only?.size !== 0);
  if (drawn.length === 0) return batch.hide();
  const { origin } = drawn[0].wires;
  const chosen = drawn.map(({ wires, only }) => [...wires.ids.keys()].filter((w) => !only || only.has(wires.ids[w])));
  const points = drawn.map(({ wires: { starts } }, set) =>
    chosen[set].reduce((sum, w) => sum + starts[w + 1] - starts[w], 0),
  );
  const strokes = new Strokes(points.reduce((a, b) => a + b));
  drawn.forEach(({ wires, width, colours }, set) => {
    const shift = subtract(wires.origin, origin);
    const positions = wires.origin === origin ? wires.positions : wires.positions.map((x, i) => x + shift[i % 3]);
    for (const w of chosen[set]) strokes.polyline(positions, wires.starts[w], wires.starts[w + 1], width, colours);
  });
  strokes.drawIn(batch, origin);
}

export function drawArrows(batch: Batch, origin: Vec3, sets: [arrows: Arrow[], colour: Rgb][]): void {
  const strokes = new Strokes(3 * sets.reduce((sum, [arrows]) => sum + arrows.length, 0));
  for (const [arrows, colour] of sets) {
    for (const { kind, tail, tip } of arrows)
      strokes.arrow(
        tail,
        tip,
        kind === 'line' ? 1 : 2,
        colour,
        kind === 'moment' ? 2 : 1,
        kind === 'line' ? 0.65 : 1.2,
      );
  }
  strokes.drawIn(batch, origin);
}

/** Polylines given as world points. */
function wiresThrough(polylines: Vec3[][]): Wires {
  const origin = polylines[0]?.[0] ?? [0, 0, 0];
  const starts = new Int32Array(polylines.length + 1);
  polylines.forEach((points, w) => (starts[w + 1] = starts[w] + points.length));
  const positions = Float64Array.from(polylines.flat().flatMap((point) => subtract(point, origin)));
  return { origin, starts, positions, ids: polylines.map(() => '') };
}

export function controlPolygons(curves: DrawnCurve[]): Wires {
  return wiresThrough(
    curves.map(({ curve }) => Array.from({ length: pointCount(curve) }, (_, i) => controlPoint(curve, i))),
  );
}

/** The section's x, y or z axis, drawn at the middle of each of the members. */
export function sectionAxis(
  { frame }: Layout,
  samples: Samples,
  members: number[],
  axis: 'tangent' | 'y' | 'z',
): Wires {
  const lines = members.map((member) => {
    const [first, end] = stationsOf(frame, samples, member);
    const middle = 3 * ((first + end) >> 1);
    const from = vectorAt(samples.positions, middle);
    return [from, addScaled(from, vectorAt(samples[axis], middle), 0.05 * frame.size)];
  });
  const wires = wiresThrough(lines);
  return { ...wires, origin: addScaled(wires.origin, frame.origin, 1) };
}

/** A level grid of round spacing under the box. */
export function groundGrid({ min, max }: Box3): Wires {
  const size = min.distanceTo(max) || 1;
  const decade = 10 ** Math.floor(Math.log10(size / 10));
  const step = decade * ([5, 2].find((digit) => digit * decade <= size / 10) ?? 1);
  const ticks = (low: number, high: number): number[] => {
    const [first, last] = [Math.floor((low - size / 6) / step), Math.ceil((high + size / 6) / step)];
    return Array.from({ length: last - first + 1 }, (_, i) => (first + i) * step);
  };
  const [xs, ys] = [ticks(min.x, max.x), ticks(min.y, max.y)];
  const line = (x0: number, y0: number, x1: number, y1: number): Vec3[] => [
    [x0, y0, min.z],
    [x1, y1, min.z],
  ];
  return wiresThrough([
    ...xs.map((x) => line(x, ys[0], x, ys.at(-1)!)),
    ...ys.map((y) => line(xs[0], y, xs.at(-1)!, y)),
  ]);
}

export function boxOf({ origin, positions }: Wires): Box3 {
  const box = new Box3().setFromArray(positions);
  return box.isEmpty() ? box : box.translate(box.min.clone().set(...origin));
}

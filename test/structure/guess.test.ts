import { describe, expect, it } from 'vitest';
import { analyse } from '../../src/analyses/analyse';
import { parseModel } from '../../src/analyses/registry';
import type { Drawing } from '../../src/model/drawing';
import type { Vec3 } from '../../src/nurbs/vector';
import { drawnCurves } from '../../src/structure/curves';
import { guessLayers, guessModel } from '../../src/structure/guess';

/** A polyline in the xz plane, or in space. */
const poly = (layer: string, ...points: number[][]) => ({
  name: '',
  layer,
  points: points.map((point) => (point.length === 2 ? [point[0], 0, point[1]] : point)),
});

function drawingOf(curves: object[], hidden: string[] = [], marks: Record<string, Vec3[]> = {}): Drawing {
  const named = curves.map((curve, i) => ({ ...curve, name: `c${i}` }));
  const drawn = drawnCurves(parseModel({ batten: 1, curves: named }));
  return {
    units: 'm',
    metresPerUnit: 1,
    tolerance: 1e-3,
    layers: [...new Set(drawn.map(({ layer }) => layer))].map((path) => ({ path, hidden: false, colour: '#000000' })),
    curves: drawn.map((curve) => ({ ...curve, hidden: hidden.includes(curve.layer) })),
    points: Object.entries(marks).flatMap(([layer, points]) =>
      points.map((point) => ({ id: `${layer} ${point}`, name: '', layer, hidden: false, point })),
    ),
    skipped: {},
    warnings: [],
  };
}

/** Solves the guess, to show that it stands. */
const frameOf = (drawing: Drawing, layers?: string[]) =>
  analyse(parseModel(guessModel(drawing, layers)), drawing).frame;
const heldAt = (drawing: Drawing) =>
  frameOf(drawing)
    .supports.map(({ point: [x, , z] }) => `${+x.toFixed(6)} ${+z.toFixed(6)}`)
    .sort();

const PORTAL = [poly('Frame', [0, 0], [0, 3]), poly('Frame', [0, 3], [6, 3]), poly('Frame', [6, 3], [6, 0])];
const TRUSS = [poly('T', [0, 0], [8, 0]), poly('T', [0, 0], [2, 1], [4, 0], [6, 1], [8, 0]), poly('T', [2, 1], [6, 1])];

describe('the supports of a first guess', () => {
  it.each([
    ['the feet of a portal', PORTAL, ['0 0', '6 0']],
    ["the ends of a truss's bottom chord, not its middle", TRUSS, ['0 0', '8 0']],
    ['both springings of an arch on a slope', [{ ...poly('A', [0, 0], [5, 12], [10, 1]), degree: 2 }], ['0 0', '10 1']],
    ['the foot of a tree alone', [poly('T', [0, 0], [0, 3]), poly('T', [-2, 5], [0, 3], [2, 5])], ['0 0']],
    ['each separate piece', [...PORTAL, poly('Frame', [9, 5], [9, 8])], ['0 0', '6 0', '9 5']],
    ['the seam of a lone ring', [poly('R', [1, 1], [3, 1], [2, 2], [1, 1])], ['1 1']],
  ])('are %s', (_, curves, expected) => expect(heldAt(drawingOf(curves))).toEqual(expected));

  it('are the points on a layer of supports, unless one of them is off the frame', () => {
    expect(heldAt(drawingOf(PORTAL, [], { Supports: [[0, 0, 3]], Lamps: [[6, 0, 3]] }))).toEqual(['0 3']);
    expect(
      heldAt(
        drawingOf(PORTAL, [], {
          Supports: [
            [0, 0, 3],
            [9, 9, 9],
          ],
        }),
      ),
    ).toEqual(['0 0', '6 0']);
  });
});

describe('the structure of a first guess', () => {
  const drawing = drawingOf(
    [...PORTAL, poly('Frame::Old', [0, 0], [6, 3]), poly('step_loads', [3, 3], [3, 5])],
    ['Frame::Old'],
  );

  it('leaves out hidden layers and load arrows', () => expect(guessLayers(drawing)).toEqual(['Frame']));

  it('is exactly the layers chosen, with no sublayer that was not', () => {
    expect(frameOf(drawing).members).toHaveLength(3);
    expect(frameOf(drawing, ['Frame', 'Frame::Old']).members).toHaveLength(4);
  });

  it('is refused where there are no curves', () => expect(() => guessModel(drawing, [])).toThrow(/no curves/));
});

it('guesses the same section for a beam that is drawn as many short lines', () => {
  const chopped = Array.from({ length: 60 }, (_, i) => poly('B', [i / 10, 0], [(i + 1) / 10, 0]));
  const sectionOf = (curves: object[]) => guessModel(drawingOf(curves)).members![0].section;
  expect(sectionOf(chopped)).toBe(sectionOf([poly('B', [0, 0], [6, 0])]));
});

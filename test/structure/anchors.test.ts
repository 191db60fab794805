import { describe, expect, it } from 'vitest';
import { analyse } from '../../src/analyses/analyse';
import { parseModel } from '../../src/analyses/registry';
import type { Drawing, DrawnCurve } from '../../src/model/drawing';
import type { ModelInput } from '../../src/model/schema/model';
import { endPoint, makeCurve, startPoint } from '../../src/nurbs/curve';
import type { Vec3 } from '../../src/nurbs/vector';
import { placeModel, withAnchors } from '../../src/structure/anchors/anchors';
import { CLAMPED, model, relativeError, type ResultOf } from '../support/models';

const drawn = (id: string, points: number[][], name = '', layer = 'A'): DrawnCurve => ({
  id,
  name,
  layer,
  hidden: false,
  curve: makeCurve({ points: points as Vec3[] }),
});
const rib = (id: string, y: number, name = '', layer = 'A') =>
  drawn(
    id,
    [0, 4].map((x) => [x, y, 0]),
    name,
    layer,
  );
const drawing = (...curves: DrawnCurve[]): Drawing => ({
  units: 'm',
  metresPerUnit: 1,
  tolerance: 0.001,
  layers: [],
  curves,
  points: [],
  skipped: {},
  warnings: [],
});
const probing = (...ids: string[]): ModelInput => ({
  batten: 1,
  probes: Object.fromEntries(ids.map((id) => [id, { member: id, s: 0.25 }])),
});
/** The id that a probe on the curve "old" has after an edit. */
function followed(before: DrawnCurve[], after: DrawnCurve[]) {
  const { input } = placeModel(withAnchors(probing('old'), drawing(...before)), drawing(...after));
  return (input.probes?.old as { member: string } | undefined)?.member;
}

it('records the objects that are named by id with landmarks for the whole, and leaves an unchanged model alone', () => {
  const ribs = drawing(rib('a', 0, 'first'), rib('b', 1));
  const saved = withAnchors(probing('a'), ribs);
  expect(saved.anchors).toMatchObject({
    a: { name: 'first', layer: 'A', points: [0, 1, 2, 3, 4].map((x) => [x, 0, 0]), clearance: [1, 1] },
    b: { layer: 'A' },
  });
  const many = drawing(...Array.from({ length: 500 }, (_, i) => rib(`rib ${i}`, i)));
  expect(Object.keys(withAnchors(probing('rib 7'), many).anchors!).length).toBeLessThanOrEqual(25);
  expect(placeModel(saved, ribs).input).toBe(saved);
  expect(withAnchors({ ...saved, probes: {} }, ribs)).not.toHaveProperty('anchors');
});

describe('a curve is found again', () => {
  it('although its id was typed in capitals', () => {
    const id = '903abde4-933e-2f43-afef-a96c96a7636a';
    const saved = withAnchors(probing(id, id.toUpperCase()), drawing(rib(id, 0)));
    const { probes = {} } = placeModel(saved, drawing(rib('new', 0))).input;
    expect(Object.values(probes)).toMatchObject([{ member: 'new' }, { member: 'new' }]);
  });

  it('by id first, then by name, then by geometry', () => {
    const before = [rib('old', 0, 'rib')];
    const [byId, byName, byPlace] = [rib('old', 9), rib('named', 5, 'rib'), rib('placed', 0)];
    expect(followed(before, [byPlace, byName, byId])).toBe('old');
    expect(followed(before, [byPlace, byName])).toBe('named');
    expect(followed(before, [rib('other', 1), byPlace])).toBe('placed');
  });

  it('on its own layer if there is a choice, and after a slight move', () => {
    expect(followed([rib('old', 0)], [rib('copy', 0, '', 'B'), rib('new', 0)])).toBe('new');
    expect(followed([rib('old', 0)], [rib('new', 0.05), rib('next', 1)])).toBe('new');
  });

  it('but never as its neighbour, by a shared name, or where two would do', () => {
    expect(followed([rib('old', 0, 'rib'), rib('next', 0.5, 'rib')], [rib('next', 0.5, 'rib')])).toBeUndefined();
    expect(followed([rib('old', 0)], [rib('left', -0.05), rib('right', 0.05)])).toBeUndefined();
  });
});

it('gives the same answer after a bake that reverses one of two curves', () => {
  const [a, b] = [
    drawn('a', [
      [0, 0, 0],
      [3, 0, 0],
    ]),
    drawn('b', [
      [3, 0, 0],
      [3, 2, 0],
    ]),
  ];
  const select = { id: ['a', 'b'] };
  const input = model({
    sections: { s: { shape: 'rectangle', width: 0.04, depth: 0.1 } },
    members: [
      { select, twist: [10, '50 deg'], release: { start: { ry: 1e5 } } },
      {
        select: { id: 'b' },
        orient: {
          z: [
            [0, 0, 1],
            [1, 0, 1],
          ],
        },
      },
    ],
    supports: [{ at: { member: 'a', s: 0 }, fix: CLAMPED }],
    loadCases: { F: [{ type: 'line', select, force: [0, 0, -100], forceEnd: [50, 0, -300], range: [0.1, 0.7] }] },
    probes: { p: { member: 'b', s: 0.8 } },
  });
  const motion = (saved: ModelInput, curves: Drawing) =>
    (analyse(parseModel(saved), curves).result.analyses[0] as ResultOf<'static'>).cases.F.probes.p.u;
  const reversed = drawn('d', [endPoint(b.curve), startPoint(b.curve)]);
  const baked = drawing({ ...a, id: 'c' }, reversed);
  const { own, warnings } = placeModel(withAnchors(input, drawing(a, b)), baked);
  expect(relativeError(motion(own, baked), motion(input, drawing(a, b)))).toBeLessThan(1e-6);
  expect(warnings.map(({ code }) => code)).toEqual(['found-again', 'reversed']);
  expect(placeModel(own, baked)).toEqual({ own, input: own, warnings: [] });
});

it('reports what it cannot place, runs without it, keeps it, and places it when its curve is back', () => {
  const input = model({
    members: [{ select: { id: ['a', 'b'] }, theory: 'timoshenko' }],
    supports: ['a', 'b'].map((member) => ({ name: member, at: { member, s: 0 }, fix: CLAMPED })),
    loadCases: { F: [{ type: 'settlement', support: 'b', move: { uz: 1 } }, { type: 'gravity' }] },
  });
  const saved = withAnchors(input, drawing(rib('a', 0), rib('b', 1, 'prop')));
  const without = placeModel(saved, drawing(rib('a', 0)));
  expect(without.warnings).toMatchObject([{ code: 'unplaced', message: expect.stringContaining('"prop"') }]);
  expect(without.input).toMatchObject({
    members: [{}, { select: { id: ['a'] } }],
    supports: [{ name: 'a' }],
    loadCases: { F: [{ type: 'gravity' }] },
  });
  const kept = withAnchors(without.own, drawing(rib('a', 0)));
  expect({ ...kept, anchors: {} }).toEqual({ ...saved, anchors: {} });
  expect(placeModel(kept, drawing(rib('a', 0), rib('c', 1))).input.supports?.[1].at).toEqual({ member: 'c', s: 0 });
});

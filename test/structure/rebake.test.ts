// A definition is baked again: new ids, another order, some curves reversed, and another shape.
import { describe, expect, it } from 'vitest';
import { placeModel, withAnchors } from '../../src/structure/anchors/anchors';
import type { Drawing } from '../../src/model/drawing';
import type { ModelInput } from '../../src/model/schema/model';
import type { Vec3 } from '../../src/nurbs/vector';
import { line, PINNED } from '../support/models';
import { drawingOf, inPlan, moved, unitRandom, type Curve } from './support';

type Change = (point: Vec3) => number[];
const upTo = (count: number) => [...Array(count).keys()];
const same: Change = (point) => point;

/** Unnamed curves. An id tells the test which curve it is and whether it is reversed: `seed|name|sense`. */
function bake(curves: Curve[], seed: number, change = same): Drawing {
  const random = unitRandom(7919 * seed + 1);
  const baked = curves
    .map((curve) => ({ curve: moved(curve, change), order: random(), sense: Number(seed > 0 && random() < 0.4) }))
    .sort((a, b) => a.order - b.order);
  const drawing = drawingOf(
    baked.map(({ curve, sense }) => ({ ...curve, name: '', points: sense ? curve.points.reverse() : curve.points })),
  );
  baked.forEach(({ curve, sense }, i) => (drawing.curves[i].id = `${seed}|${curve.name}|${sense}`));
  return drawing;
}

const supporting = (curves: Curve[], ends = [0]): ModelInput => ({
  batten: 1,
  members: [{ select: 'all' }],
  supports: curves.flatMap(({ name }) =>
    ends.map((s) => ({ name: `${name} ${s}`, at: { member: `0|${name}|0`, s }, fix: PINNED })),
  ),
});

/** How many supports were found. Each must be on the right end of the right curve, also when it is placed again. */
function found(saved: ModelInput, drawing: Drawing) {
  const { input, own } = placeModel(saved, drawing);
  for (const { name, at } of input.supports!) {
    const { member, s } = at as { member: string; s: number };
    const [, curve, sense] = member.split('|');
    expect(`${curve} ${Number(sense) ? 1 - s : s}`).toBe(name);
  }
  expect(placeModel(own, drawing).input.supports).toEqual(input.supports);
  return input.supports!.length;
}

/** A dome 15 m square with n laths each way, which overhang their last crossings. It has eight symmetries. */
function laths(n: number): Curve[] {
  const at = (i: number, j: number) => {
    const [u, v] = [i / (n + 1), j / (n + 1)];
    return [15 * u, 15 * v, 48 * u * (1 - u) * v * (1 - v)];
  };
  return upTo(n).flatMap((i) => [
    line(`x${i}`, ...upTo(n + 2).map((j) => at(j, i + 1))),
    line(`y${i}`, ...upTo(n + 2).map((j) => at(i + 1, j))),
  ]);
}
const barsOf = (curves: Curve[]) =>
  curves.flatMap(({ name, points }) => points.slice(1).map((point, j) => line(`${name}-${j}`, points[j], point)));

const CHANGES: [string, Change][] = [
  ['nothing else', same],
  ['a rise 5 % higher', ([x, y, z]) => [x, y, 1.05 * z]],
  ['twice the rise', ([x, y, z]) => [x, y, 2 * z]],
  ['a span 5 % longer', ([x, y, z]) => [1.05 * x, y, z]],
  ['a span 60 % longer', ([x, y, z]) => [1.6 * x, y, z]],
  ['three times the size, far away', ([x, y, z]) => [3 * x + 500, 3 * y - 80, 3 * z + 7]],
  ['a move of exactly one bay', ([x, y, z]) => [x + 1, y, z]],
  ['a tapered plan', ([x, y, z]) => [x, 7.5 + (y - 7.5) * (1 + x / 75), z]],
  ['a plan bent by 10 %', ([x, y, z]) => [x, y + 1.5 * Math.sin((Math.PI * x) / 15), z]],
  ['a crown pushed aside', ([x, y, z]) => [x + 0.3 * z, y, 1.1 * z]],
  ['a turn of 10°', inPlan(Math.PI / 18)],
];

const bars = barsOf(laths(14));
describe.each([
  ['laths', laths(14), supporting(laths(14), [0, 1])],
  [
    'bars',
    bars,
    {
      ...supporting([]),
      supports: [
        ...supporting(bars.filter(({ name }) => name.endsWith('-0'))).supports!,
        ...supporting(
          bars.filter(({ name }) => name.endsWith('-14')),
          [1],
        ).supports!,
      ],
    },
  ],
])('a gridshell of %s', (kind, curves, model) => {
  const saved = withAnchors(model, bake(curves, 0));

  it.each([
    ...CHANGES,
    ['waves of 5 %', ([x, y, z]) => [x + 0.75 * Math.sin(y / 3), y + 0.75 * Math.cos(x / 4), z]] as [string, Change],
  ])('keeps its 56 supports after %s', (_, change) => expect(found(saved, bake(curves, 1, change))).toBe(56));

  it.each(CHANGES.slice(0, 6))('loses only the supports of a curve that is gone, after %s', (_, change) => {
    const rest = curves.filter(({ name }) => name !== 'x5' && name !== 'x5-0');
    expect(found(saved, bake(rest, 2, change))).toBe(kind === 'laths' ? 54 : 55);
  });

  it.each(CHANGES.slice(0, 8))('keeps them when a brace and a mast are added, after %s', (_, change) => {
    const more = [line('brace', [1, 1, 0], [14, 14, 0]), line('mast', laths(14)[14].points[8], [8, 8, 4])];
    expect(found(saved, bake([...curves, ...more], 3, change))).toBe(56);
  });

  it('follows one change after another, and waits while its layer is empty', () => {
    const first = placeModel(saved, bake(curves, 1, CHANGES[5][1])).own;
    const empty = drawingOf([]);
    expect(found(first, empty)).toBe(0);
    expect(found(withAnchors(first, empty), bake(curves, 2, CHANGES[3][1]))).toBe(56);
  });

  it.each([12, 13, 15, 16])('is not laid over a grid of %i', (n) => {
    const other = kind === 'laths' ? laths(n) : barsOf(laths(n));
    expect(placeModel(saved, bake(other, 4, CHANGES[1][1])).input.supports).toEqual([]);
  });
});

describe('a row of equal portals', () => {
  const portals = (count: number) =>
    upTo(count).flatMap((i) => [
      line(`left${i}`, [5 * i, 0, 0], [5 * i, 0, 4]),
      line(`beam${i}`, [5 * i, 0, 4], [5 * i, 8, 4]),
      line(`right${i}`, [5 * i, 8, 0], [5 * i, 8, 4]),
    ]);
  const shift =
    (by: number): Change =>
    ([x, y, z]) => [x + by, y, z];
  const save = (count: number, held = portals(count)) => withAnchors(supporting(held), bake(portals(count), 0));

  it.each([2, 3, 4, 10, 20])('of %i never hands a support to a neighbour', (count) => {
    const all = portals(count);
    for (const held of [all, all.slice(0, 1), all.slice(-1)]) {
      const saved = save(count, held);
      expect(found(saved, bake(all, 1, shift(5)))).toBe(held.length);
      expect(found(saved, bake(portals(count + 1), 1))).toBe(held.length);
      for (const rest of [all.slice(3), all.slice(0, -3), [...all.slice(0, 3), ...all.slice(6)]]) {
        expect(found(saved, bake(rest, 1))).toBe(held.filter((curve) => rest.includes(curve)).length);
        found(saved, bake(rest, 1, shift(101)));
      }
    }
  });

  it('is given up if it has both moved and grown, since either end may be the new one', () => {
    expect(found(save(6), bake(portals(7), 1, shift(101)))).toBe(0);
  });

  it('is given up if it has been turned by a right angle, since that may be either way', () => {
    expect(found(save(2), bake(portals(2), 1, inPlan(Math.PI / 2)))).toBe(0);
  });

  it('keeps left and right when a brace moves to the mirrored bay', () => {
    const braced = (bay: number) => [...portals(3), line('brace', [5, 0, 4], [10 * bay, 0, 0])];
    expect(found(withAnchors(supporting(portals(3)), bake(braced(0), 0)), bake(braced(1), 1, CHANGES[1][1]))).toBe(9);
  });
});

it("tells the ribs of a round dome apart, but not after half a rib's turn", () => {
  const ribs = upTo(12).map((i) => moved(line(`rib${i}`, [6, 0, 0], [4, 0, 3], [0, 0, 4]), inPlan((i * Math.PI) / 6)));
  const saved = withAnchors(supporting(ribs.slice(2, 5)), bake(ribs, 0));
  expect(
    found(
      saved,
      bake(ribs, 1, ([x, y, z]) => [1.3 * x + 9, 1.2 * y, 0.8 * z]),
    ),
  ).toBe(3);
  expect(found(saved, bake(ribs, 1, inPlan(Math.PI / 12)))).toBe(0);
});

it('gives no support to the wrong curve when a regular frame is changed at random', () => {
  let [kept, possible] = [0, 0];
  for (let seed = 1; seed <= 60; seed++) {
    const random = unitRandom(104729 * seed);
    const within = (size: number) => size * (2 * random() - 1);
    const counts = [8, 4, 3].map((most) => 1 + Math.floor(most * random()));
    const nodes = upTo(counts[0] + 1).flatMap((i) =>
      upTo(counts[1]).flatMap((j) => upTo(counts[2] + 1).map((k) => [i, j, k])),
    );
    const place = ([i, j, k]: number[]) => [6 * i, 5 * j, 3.5 * k];
    const frame = nodes.flatMap((node) =>
      upTo(3).flatMap((axis) => {
        const next = node.map((index, c) => index + Number(c === axis));
        const isBar = next[axis] <= counts[axis] - Number(axis === 1) && (axis === 2 || node[2] > 0);
        return isBar ? line(`${node}/${axis}`, place(node), place(next)) : [];
      }),
    );
    const held = frame.filter((_, i) => i === 0 || random() < 0.2);
    const removal = [0, 0, 0.05, 0.15][seed % 4];
    const rest = frame.filter(() => random() >= removal);
    const added = upTo(seed % 3).map((i) => line(`brace${i}`, place([i, 0, 0]), place([i + 1, 0, 1])));
    const [scales, shifts] = [upTo(3).map(() => 1 + within(0.15)), upTo(3).map(() => (seed % 5 ? within(12) : 0))];
    const [lean, bow] = [within(0.1), within(1)];
    const change: Change = ([x, y, z]) =>
      [x + lean * z, y + bow * Math.sin(x / 15), z].map((value, c) => scales[c] * value + shifts[c]);
    kept += found(withAnchors(supporting(held), bake(frame, 0)), bake([...rest, ...added], seed, change));
    possible += held.filter((curve) => rest.includes(curve)).length;
  }
  expect(kept).toBeGreaterThan(0.9 * possible);
});

describe('anchors as version 0.1 saved them', () => {
  const released = (held: Curve[]): ModelInput => {
    const model = supporting(held, [0, 1]);
    const { anchors } = withAnchors(model, bake(laths(14), 0));
    const entries = held
      .map(({ name }) => `0|${name}|0`)
      .map((id) => [id, { layer: 'Default', points: anchors![id].points }]);
    return { ...model, anchors: Object.fromEntries(entries) };
  };

  it('find curves that are in place, or nearly', () => {
    const saved = released(laths(14).slice(0, 5));
    expect(found(saved, bake(laths(14), 1))).toBe(10);
    expect(
      found(
        saved,
        bake(laths(14), 1, ([x, y, z]) => [x + 0.1, y, z]),
      ),
    ).toBe(10);
  });

  it.each(CHANGES.slice(0, 7))('follow %s where they name every curve', (_, change) => {
    expect(found(released(laths(14)), bake(laths(14), 1, change))).toBe(56);
  });
});

describe('a block instance', () => {
  const instances = (prefix: string, places: number[], change = same): Drawing => {
    const drawing = drawingOf(
      places
        .flatMap((x) => [line('', [x, 0, 0], [x, 0, 3]), line('', [x, 0, 3], [x, 2, 4])])
        .map((curve) => moved(curve, change)),
    );
    drawing.curves.forEach((curve, i) => (curve.id = `${prefix}${places[i >> 1]}/${prefix}part${i % 2}`));
    return drawing;
  };
  const model: ModelInput = {
    batten: 1,
    members: [{ select: { id: 'a4' }, theory: 'timoshenko' }],
    supports: [{ at: { ends: { id: ['a0', 'a4'] }, only: 'lowest' }, fix: PINNED }],
  };
  const saved = withAnchors(model, instances('a', [0, 4, 8, 12]));

  it('is found again by its curves', () => {
    expect(placeModel(saved, instances('b', [12, 4, 0, 8], CHANGES[5][1])).input).toMatchObject({
      members: [{ select: { id: 'b4' } }],
      supports: [{ at: { ends: { id: ['b0', 'b4'] } } }],
    });
  });

  it('is reported when it is gone, and found when it is back', () => {
    const { own, input, warnings } = placeModel(saved, instances('b', [0, 8, 12]));
    expect(input.members).toEqual([]);
    expect(warnings[0].code).toBe('unplaced');
    expect(placeModel(own, instances('c', [0, 4, 8, 12])).input.members).toMatchObject([{ select: { id: 'c4' } }]);
  });
});

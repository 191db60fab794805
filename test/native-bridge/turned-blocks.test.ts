import { describe, expect, it } from 'vitest';
import { cross, dot, scale, type Vec3 } from '../../src/nurbs/vector';
import type { ResultOf } from '../support/models';
import { makeFile, solveFile, type Draw, type Tags } from './files';

type Text = Record<string, string>;
type Rows = [Vec3, Vec3, Vec3];

const [c, s] = [Math.cos(0.7), Math.sin(0.7)];
// prettier-ignore
const TURNS = {
  none: [[1, 0, 0], [0, 1, 0], [0, 0, 1]],
  'turned in plan': [[c, -s, 0], [s, c, 0], [0, 0, 1]],
  'laid on its side': [[0, 0, 1], [0, 1, 0], [-1, 0, 0]],
  'tilted askew': [[2 / 3, -1 / 3, 2 / 3], [2 / 3, 2 / 3, -1 / 3], [-1 / 3, 2 / 3, 2 / 3]],
  mirrored: [[-1, 0, 0], [0, 1, 0], [0, 0, 1]],
  'mirrored askew': [[7 / 9, -4 / 9, -4 / 9], [-4 / 9, 1 / 9, -8 / 9], [-4 / 9, -8 / 9, 1 / 9]],
} satisfies Record<string, Rows>;

const times = (rows: Rows, vector: number[]) => rows.map((row) => dot(row, vector as Vec3)) as Vec3;
const handedness = (rows: Rows) => dot(cross(rows[0], rows[1]), rows[2]);
const matrixOf = (rows: Rows) => rows.flatMap((row) => [...row, 0]);

const SECTION = { 'batten.section': 'rectangle 40 x 160 mm', 'batten.material': 'S355' };

/** A post and a skew arm, with every kind of text that has a direction. */
function gallows({ r, block }: Draw, post: Text, arm: Text) {
  const at = (point: number[], text: Text): [unknown, Tags] => [new r.Point(point), { text }];
  return block('gallows', [
    [new r.LineCurve([0, 0, 0], [0, 0, 3]), { text: { ...SECTION, ...post } }],
    [
      new r.LineCurve([0, 0, 3], [2, 1, 3.5]),
      { text: { ...SECTION, ...arm, 'batten.load.snow': '0, 0, -1 kN/m projected' } },
    ],
    at([0, 0, 0], { 'batten.support': 'ux uy uz rx rz ry=900 kNm' }),
    at([0, 0, 3], { 'batten.joint': 'hinge 1, 2, 0', 'batten.moment': '100, 200, 300' }),
    at([2, 1, 3.5], { 'batten.support': 'roller', 'batten.load': '300, 500, -700', 'batten.probe': 'tip' }),
  ]);
}

const LOCAL = { 'batten.load': '100, 200, 400 N/m local' };

describe.each<[string, Text, Text]>([
  [
    'orient',
    { 'batten.orient': 'z 1, 2, 0', 'batten.twist': '10, 40', ...LOCAL },
    { 'batten.orient': 'y 0, 1, 1', ...LOCAL },
  ],
  ['default axes', { 'batten.twist': '30', ...LOCAL }, { 'batten.twist': '0, 20', ...LOCAL }],
])('a block with %s', (_, post, arm) => {
  async function tipOf(...turns: Rows[]) {
    const file = await makeFile((tools) => {
      const outermost = turns
        .slice(1)
        .reduce(
          (id, rows, i) => tools.block(`level ${i}`, [[tools.reference(id, matrixOf(rows))]]),
          gallows(tools, post, arm),
        );
      tools.add(tools.reference(outermost, matrixOf(turns[0])));
    });
    const { cases } = (await solveFile(file, { batten: 1, discretization: { degree: 8, spans: 2 } })).solution.result
      .analyses[0] as ResultOf<'static'>;
    return [cases.load.probes.tip, cases.snow.probes.tip];
  }

  // Mechanics has no preferred axes: displacements turn as vectors, and rotations as axial ones.
  it.each([
    ...Object.keys(TURNS)
      .slice(1)
      .map((name) => [name]),
    ['turned in plan, mirrored askew'],
    ['mirrored, mirrored askew'],
  ])('behaves as the same structure when %s', async (nested) => {
    const turns = nested.split(', ').map((name) => TURNS[name as keyof typeof TURNS]);
    const [plain, placed] = [await tipOf(TURNS.none), await tipOf(...turns)];
    const turned = (vector: number[]) => turns.reduceRight((result, rows) => times(rows, result), vector as Vec3);
    const sense = turns.reduce((product, rows) => product * handedness(rows), 1);
    plain.forEach(({ u, r }, i) => {
      expect(Math.hypot(...u)).toBeGreaterThan(1e-4);
      const expected = [...turned(u), ...scale(turned(r), sense)];
      [...placed[i].u, ...placed[i].r].forEach((value, k) => expect(value).toBeCloseTo(expected[k], 8));
    });
  });
});

describe('in an instance that is laid on its side and stretched', () => {
  const solved = (inside: Text, outside: Text = {}, layerText: Text = {}) =>
    makeFile(({ r, add, block, layer, reference, text }) => {
      const post = block('post', [
        [
          new r.LineCurve([0, 0, 0], [0, 0, 1]),
          { layer: layer('Posts', { text: layerText }), text: { ...SECTION, ...inside } },
        ],
        [new r.Point([0, 0, 0]), { text: { 'batten.support': 'fixed' } }],
      ]);
      add(reference(post, [0, 0, 2, 0, 0, 3, 0, 0, -1, 0, 0, 0]), { text: outside });
      text({ 'batten.gravity': 'yes' });
    }).then(solveFile);
  const WEIGHT = { 'batten.load': '0, 0, -100' };
  const reactionOf = ({ solution }: Awaited<ReturnType<typeof solved>>, name = 'load') =>
    (solution.result.analyses[0] as ResultOf<'static'>).cases[name].totalReaction.map((value) => Math.round(value) + 0);

  it('a load tilts without growing, and is warned of if it pointed down', async () => {
    const tilted = await solved(WEIGHT);
    expect(reactionOf(tilted)).toEqual([200, 0, 0]);
    expect(tilted.warnings).toMatchObject([{ code: 'tilted-load' }]);
    expect(reactionOf(await solved({ 'batten.load': '100, 100, 0' }))).toEqual([0, -200, 200]);
  });

  it('gravity, a global load, and text on the instance or on a layer keep to the world', async () => {
    const global = await solved({ 'batten.load': '0, 0, -100 projected global' });
    for (const one of [global, await solved({}, {}, WEIGHT)]) {
      expect([reactionOf(one), one.warnings]).toEqual([[0, 0, 200], []]);
    }
    // An instance's text reaches its point too.
    expect(reactionOf(await solved({}, WEIGHT))).toEqual([0, 0, 200 + 100]);
    expect(reactionOf(global, 'self-weight')).toEqual([0, 0, Math.round(2 * 0.04 * 0.16 * 7850 * 9.81)]);
    expect(global.solution.model.supports[0].axes).toBeUndefined();
  });
});

it('warns that the default axes of a curved member do not tilt with its block', async () => {
  const file = await makeFile(({ r, add, block, quarter, reference }) => {
    const rib = block('rib', [
      [quarter(), { text: { ...SECTION, 'batten.twist': '30' } }],
      [new r.Point([1, 0, 0]), { text: { 'batten.support': 'fixed' } }],
    ]);
    add(reference(rib, matrixOf(TURNS['tilted askew'])));
  });
  expect((await solveFile(file)).warnings[0].message).toMatch(/batten\.twist.*Give it batten\.orient/);
});

import { describe, expect, test } from 'vitest';
import { resolveRoute } from '../../src/structure/route';
import { surveyDrawing } from '../../src/structure/survey';
import { failureOf, line, PINNED } from '../support/models';
import { arc, codesOf, drawingOf, expectNear, frameOf, moved, upright } from './support';

const beam = line('beam', [0, 0, 0], [4, 0, 0]);
const bar = (name: string, y: number) => line(name, [0, y, 0], [4, y, 0]);
const messageOf = (...build: Parameters<typeof frameOf>) => failureOf(() => frameOf(...build)).message;

describe('selectors', () => {
  const drawing = drawingOf([
    { ...bar('a', 0), layer: 'Träger' },
    { ...bar('b', 1), layer: 'Träger::Oben' },
    { ...bar('c', 2), layer: 'Träger 2' },
    { ...bar('__proto__', 3), layer: 'Old', hidden: true },
  ]);
  const selected = (select: unknown) => frameOf({}, { select }, drawing).members.map(({ name }) => name);

  test('take in sublayers, any spelling, and what is hidden only by name', () => {
    expect(selected('all')).toEqual(['a', 'b', 'c']);
    expect(selected({ layer: 'TRÄGER'.normalize('NFD') })).toEqual(['a', 'b']);
    expect(selected({ name: ['__proto__', 'A'] })).toEqual(['a', '__proto__']);
    expect(selected({ layer: 'Träger', id: ['c1', 'c2'] })).toEqual(['b']);
  });

  test('that match nothing list the nearest names, and one slip in a list is a warning', () => {
    expect(messageOf({}, { select: { layer: 'Oben' } }, drawing)).toMatch(
      /^members\[0\]\.select: .*"Oben".*nearest layers are "Träger::Oben"/,
    );
    expect(codesOf(frameOf({}, { select: { name: ['a', 'bb'] } }, drawing))).toEqual(['unmatched']);
  });

  test('of a load must reach a member, and "all" reaches hidden ones', () => {
    const load = (select: unknown) => ({ loadCases: { F: [{ type: 'line', select, force: [0, 0, -1] }] } });
    expect(messageOf(load({ name: 'c' }), { select: { name: 'a' } }, drawing)).toMatch(
      /^loadCases\.F\[0\]\.select: selects no member.*"c"/,
    );
    expect(frameOf(load('all'), { select: { layer: 'Old' } }, drawing).loadCases[0].lines[0].members).toEqual([0]);
  });

  test('a later rule replaces only the keys that it gives, and a member needs a section', () => {
    const { members } = frameOf(
      { members: [{ select: { name: 'b' }, section: 'IPE 300' }] },
      { theory: 'timoshenko' },
      drawing,
    );
    expect(members.map(({ section, theory }) => `${section.name} ${theory}`)).toEqual([
      's timoshenko',
      'IPE 300 timoshenko',
      's timoshenko',
    ]);
    expect(messageOf({ members: [{ select: { layer: 'Old' }, material: 'm' }] }, {}, drawing)).toMatch(
      /^members\[1\]: "__proto__" has no section/,
    );
  });

  test("a model's own curves join those of its drawing, and come first", () => {
    const frame = frameOf({ curves: [line('c0', [1, 0, 0], [1, 1, 0])] }, {}, drawing);
    expect(frame.joints.map(({ sides }) => sides.map(({ member }) => frame.members[member].id))).toEqual([
      ['c0#1', 'c0'],
      ['c0#1', 'c1'],
    ]);
  });
});

describe('a place', () => {
  const heldAt = (at: unknown, curves = [beam]) => ({ curves, supports: [{ at, fix: PINNED }] });

  test('on no member names the nearest and the distance', () => {
    expect(messageOf(heldAt([1, 0.25, 0]))).toMatch(/^supports\[0\]\.at: .*"beam", 250 mm away at \[1, 0, 0\]/);
    expect(
      messageOf(
        heldAt({
          box: [
            [1, -1, -1],
            [3.5, 1, 1],
          ],
        }),
      ),
    ).toMatch(/"beam".*500 mm/);
    expect(messageOf(heldAt({ member: 'bean', s: 0 }))).toMatch(/^supports\[0\]\.at\.member: .*"beam"/);
  });

  test('must mean one member, and for a probe one point', () => {
    expect(messageOf(heldAt({ member: 'beam', s: 0 }, [beam, bar('beam', 1)]))).toMatch(
      /2 members are called "beam".*"beam#1" and "beam#2"/,
    );
    expect(
      messageOf({
        curves: [beam],
        probes: {
          p: {
            box: [
              [-1, -1, -1],
              [5, 1, 1],
            ],
          },
        },
      }),
    ).toMatch(/^probes\.p: stands for 2 places/);
  });

  test('in a box is every joint and end, and a fraction is one of length', () => {
    const curves = [beam, line('post', [1, 0, 0], [1, 0, 3])];
    expect(
      frameOf(
        heldAt(
          {
            box: [
              [9, 9, 0],
              [-9, -9, 0],
            ],
          },
          curves,
        ),
      ).supports.map(({ point }) => point[0]),
    ).toEqual([0, 1, 4]);
    expectNear(
      frameOf(heldAt({ member: 'a', s: 1 / 3 }, [arc('a', 2, 0, 90)])).supports[0].point,
      [Math.sqrt(3), 1, 0],
      1e-13,
    );
  });
});

describe('loads and masses', () => {
  test('gravity needs a density, and a change of temperature an alpha', () => {
    const bare = (load: object) => ({
      curves: [beam],
      materials: { m: { E: 2e11, nu: 0.3 } },
      loadCases: { F: [load] },
    });
    expect(messageOf(bare({ type: 'gravity' }))).toMatch(/"density" of the material "m"/);
    expect(messageOf(bare({ type: 'temperature', select: 'all', change: 5 }))).toMatch(/"alpha" of the material "m"/);
  });

  test("a case's downward loads become masses, and its self-weight does not", () => {
    const F = [
      { type: 'gravity' },
      { type: 'point', at: [0, 0, 2], force: [50, 0, -981] },
      { type: 'point', at: [2, 0, 0], force: [0, 0, 981] },
      { type: 'line', select: 'all', force: [0, 0, -9.81], axes: 'projected' },
      { type: 'line', select: 'all', force: [0, 0, 0], forceEnd: [0, 0, -9.81], range: [0.5, 1] },
    ];
    const masses = [
      { type: 'case', case: 'F', factor: 0.5 },
      { type: 'line', select: 'all', mass: 3 },
    ];
    const frame = frameOf({ curves: [arc('a', 2, 0, 180, upright)], loadCases: { F }, masses });
    expectNear(
      frame.pointMasses.map(({ mass }) => mass),
      [50],
    );
    expectNear(
      [frame.patches.reduce((sum, patch) => sum + patch.addedMass * patch.length, 0)],
      [0.5 * (4 + Math.PI / 2) + 6 * Math.PI],
    );
  });

  test('a route takes each member in the sense that it is met, and refuses a jump', () => {
    const frame = frameOf({
      curves: [beam, line('next', [8, 0, 0], [4, 0, 0]), line('copy', [4, 0, 0], [0, 0, 0]), bar('apart', 1)],
    });
    const senses = (...names: string[]) =>
      resolveRoute(frame, names, 'along').map(({ member, reversed }) => [member, reversed]);
    expect(senses('beam', 'next')).toEqual([
      [0, false],
      [1, true],
    ]);
    expect(senses('next', 'beam')).toEqual([
      [1, false],
      [0, true],
    ]);
    expect(senses('copy')).toEqual([[0, true]]);
    expect(failureOf(() => senses('beam', 'apart')).message).toMatch(
      /^along: "apart" does not start where "beam" ends/,
    );
  });
});

describe('a drawing', () => {
  const curves = [
    beam,
    line('post', [4, 0, 0], [4, 0, 3]),
    { ...beam, name: 'copy' },
    line('stray', [1, 0.005, 0], [1, 2, 0]),
  ];

  test('is surveyed with no model', () => {
    const survey = surveyDrawing(drawingOf(curves));
    expect(survey.joints).toEqual([{ at: [4, 0, 0], curves: ['c0', 'c1'] }]);
    expect(survey.pieces).toEqual([
      { curves: ['c0', 'c1'], length: 7 },
      { curves: ['c3'], length: 1.995 },
    ]);
    expect(survey.duplicates).toEqual([{ copy: 'c2', kept: 'c0', length: 4, whole: true }]);
    expect(survey.nearMisses).toMatchObject([{ curve: 'c3', other: 'c0', gap: 0.005 }]);
    expect(codesOf(survey)).toEqual(['duplicate', 'near-miss']);
    expect(surveyDrawing(drawingOf([]))).toMatchObject({ size: 0, joints: [], pieces: [], warnings: [] });
  });

  test('in the wrong units is pointed out, in a refusal too', () => {
    const tiny = drawingOf([moved(beam, (point) => point.map((value) => value / 1e3))], [], {
      units: 'mm',
      metresPerUnit: 1e-3,
      tolerance: 1e-6,
    });
    expect(frameOf({}, {}, tiny).warnings).toMatchObject([{ code: 'units', mend: { sourceUnits: 'm' } }]);
    expect(frameOf({ source: 'a.3dm', sourceUnits: 'mm' }, {}, tiny).warnings).toEqual([]);
    expect(messageOf({ supports: [{ at: [4, 0, 0], fix: PINNED }] }, {}, tiny)).toMatch(
      /on no member.*only 4 mm across.*"sourceUnits": "m"/,
    );
  });
});

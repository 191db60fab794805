import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { modelFor } from '../../native-bridge/assignments';
import { read3dm } from '../../native-bridge/read';
import { DOCUMENT_KEYS, OBJECT_KEYS } from '../../native-bridge/user-text/key-names';
import { BattenError } from '../../src/messages/problems';
import type { ModelInput } from '../../src/model/schema/model';
import { BAR, failureOf, relativeError, type ResultOf } from '../support/models';
import { makeFile, solveFile, type Draw } from './files';

const [ROOT, TIP] = [
  [0, 0, 0],
  [2, 0, 0],
];
const BAR_TEXT = { 'batten.section': 'circle 50 mm', 'batten.material': 'S355' };
const EI = 210e9 * BAR.I;
const CLAMP = { text: { 'batten.support': 'fixed' } };

const run = async (draw: (tools: Draw) => unknown, saved?: ModelInput) => solveFile(await makeFile(draw), saved);
const casesOf = ({ solution }: Awaited<ReturnType<typeof run>>) =>
  (solution.result.analyses[0] as ResultOf<'static'>).cases;

const plain = await read3dm(
  await makeFile(({ line, point }) => [line(ROOT, TIP, { name: 'beam' }), point(TIP, { name: 'tip' })]),
);
/** The model that one line of text gives. */
function modelWith(holder: 'curve' | 'point' | 'layer' | 'document', key: string, value: string) {
  const text: [string, string][] = [[`batten.${key}`, value]];
  const id = { curve: plain.curves[0].id, point: plain.points[0].id, layer: '', document: '' }[holder];
  const userText = {
    document: holder === 'document' ? text : [],
    layers: new Map(holder === 'layer' ? [['Default', text]] : []),
    objects: new Map(id ? [[id, text]] : []),
  };
  return modelFor({ ...plain, userText }).input;
}

describe('a .3dm with user text alone', () => {
  it.each([
    ['yes', 2 * 7850 * BAR.A + 80],
    ['no', 2 * 7850 * BAR.A],
  ])('weighs its added masses or not, as batten.gravity.masses = %s says', async (value, mass) => {
    const solved = await run(({ line, point, text }) => {
      line(ROOT, TIP, { text: BAR_TEXT });
      point(ROOT, CLAMP);
      point(TIP, { text: { 'batten.mass': '80 kg' } });
      text({ 'batten.gravity': 'yes', 'batten.gravity.masses': value });
    });
    expect(casesOf(solved)['self-weight'].totalReaction[2]).toBeCloseTo(9.81 * mass, 6);
    expect(solved.solution.result.warnings.map(({ code }) => code)).not.toContain('weightless-mass');
  });

  it('gives the closed forms of a cantilever, with keys in any case', async () => {
    const solved = await run(({ layer, line, point, text }) => {
      const beams = layer('Beams', {
        text: { 'Batten.Section': 'circle 50 mm', 'batten.load.Snow': '0, 0, -0.2 kN/m' },
      });
      line(ROOT, TIP, { layer: beams });
      line([0, 5, 0], [1, 5, 0]);
      point(ROOT, { text: { 'BATTEN.SUPPORT': 'Fixed' } });
      point(TIP, { text: { 'batten.load': '0 0 -1 kN', 'batten.moment.twist': '0, 100, 0', 'batten.probe': 'tip' } });
      text({ 'batten.material': 'S355', 'batten.combinations': '{ "both": { "load": 1, "snow": 1 } }' });
    });
    const sag = (name: string) => -casesOf(solved)[name].probes.tip.u[2] * EI;
    expect(solved.solution.result.summary.members).toBe(1);
    expect(relativeError(['load', 'Snow', 'twist', 'both'].map(sag), [8000 / 3, 400, 200, 9200 / 3])).toBeLessThan(
      1e-8,
    );
  });

  it('carries its own weight, and says so, where it gives no loads', async () => {
    const solved = await run(({ line, point }) => [line(ROOT, TIP, { text: BAR_TEXT }), point(ROOT, CLAMP)]);
    expect(casesOf(solved)['self-weight'].totalReaction[2]).toBeCloseTo(2 * BAR.A * 7850 * 9.81, 6);
    expect(solved.warnings).toMatchObject([{ code: 'assumed-load' }]);
  });

  it("hands an instance's text to the curves and points in its block", async () => {
    const solved = await run(({ r, add, block, reference }) => {
      const post = block('post', [[new r.LineCurve(ROOT, TIP), { text: BAR_TEXT }], [new r.Point(ROOT)]]);
      add(reference(post), CLAMP);
      add(reference(post, [1, 0, 0, 0, 0, 1, 0, 3]), { text: { ...CLAMP.text, 'batten.section': 'circle 80 mm' } });
    });
    expect(solved.solution.frame.members.map(({ section }) => section.depth)).toEqual([0.05, 0.08]);
  });
});

describe('precedence', () => {
  const section = (size: number) => ({ 'batten.section': `IPE ${size}` });

  it('runs from the document, through layers and the model, to the object and a rule by its id', async () => {
    let last = '';
    const source = await makeFile(({ layer, line, point, text }) => {
      const outer = layer('outer', { text: section(120) });
      const inner = layer('inner', { parent: outer, text: section(140) });
      const ruled = { layer: inner, name: 'ruled' };
      const tags = [{}, { layer: outer }, { layer: inner }, ruled, ...Array(2).fill({ ...ruled, text: section(180) })];
      tags.forEach((tag, i) => (last = line([i, 0, 0], [i + 1, 0, 0], tag)));
      point(ROOT, CLAMP);
      text({ ...section(100), 'batten.material': 'S235' });
    });
    const members = [
      { select: { name: 'ruled' }, section: 'IPE 160' },
      { select: { id: last }, section: 'IPE 200' },
    ];
    const { solution } = await solveFile(source, { batten: 1, members });
    expect(solution.frame.members.map(({ section }) => section.depth)).toEqual([0.1, 0.12, 0.14, 0.16, 0.18, 0.2]);
  });

  it('adds loads to those of the model, and only once if the merged model is given again', async () => {
    const source = await makeFile(({ line, point }) => {
      line(ROOT, TIP, { text: BAR_TEXT });
      point(ROOT, CLAMP);
      point(TIP, { text: { 'batten.load.f': '0, 0, -100' } });
    });
    const saved: ModelInput = { batten: 1, loadCases: { F: [{ type: 'point', at: [1, 0, 0], force: [0, 0, -10] }] } };
    const first = await solveFile(source, saved);
    const again = await solveFile(source, modelFor(first.document, saved).input);
    expect(first.own).toBe(saved);
    for (const solved of [first, again]) expect(casesOf(solved).F.totalReaction[2]).toBeCloseTo(110, 8);
  });
});

describe('values', () => {
  it.each([
    ['orient', 'y 1, 0, 0', { orient: { y: [1, 0, 0] } }],
    ['Orientation', '0 -1 0', { orient: { z: [0, -1, 0] } }],
    ['twist', '30', { twist: [30, 30] }],
    ['release', 'pinned', { release: { start: { ry: 0, rz: 0 }, end: { ry: 0, rz: 0 } } }],
    ['release.end', 'ry rz=2e6', { release: { end: { ry: 0, rz: 2e6 } } }],
    ['theory', 'Timoshenko', { theory: 'timoshenko' }],
    ['cable', '10 kN', { cable: { prestress: 1e4 } }],
  ])('of %s = %s on a curve', (key, value, rule) => {
    expect(modelWith('curve', key, value).members).toEqual([{ select: { id: [plain.curves[0].id] }, ...rule }]);
  });

  it.each([
    [
      'point',
      'support',
      'ux uy uz = 5 kN/mm',
      { supports: [{ name: 'tip', fix: ['ux', 'uy'], springs: { uz: 5e6 } }] },
    ],
    ['point', 'joint', 'hinge 0, 1, 0', { joints: [{ type: 'hinge', axis: [0, 1, 0] }] }],
    ['point', 'load', '2, 0, -10 kN', { loadCases: { load: [{ force: [2000, 0, -10000] }] } }],
    ['point', 'load.a.b', '2 kN, 0, -10 N', { loadCases: { 'a.b': [{ force: [2000, 0, -10] }] } }],
    ['point', 'mass', '80 kg', { masses: [{ type: 'point', mass: 80 }] }],
    [
      'curve',
      'load',
      '0, 0, -1 kN/m projected',
      { loadCases: { load: [{ force: [0, 0, -1000], axes: 'projected' }] } },
    ],
    ['curve', 'temperature.summer', '30', { loadCases: { summer: [{ type: 'temperature', change: 30 }] } }],
    ['document', 'gravity', 'dead', { loadCases: { dead: [{ type: 'gravity' }] } }],
    ['document', 'plane', 'XZ', { plane: 'xz' }],
  ] as const)('of a %s with %s = %s', (holder, key, value, model) => {
    expect(modelWith(holder, key, value)).toMatchObject(model);
  });

  it.each([
    ['curve', 'secton', 'IPE 300', /batten\.secton on the curve "beam".*Did you mean "section"/],
    ['layer', 'section', 'IPE 301', /batten\.section on the layer "Default".*IPE 300/],
    ['curve', 'support', 'fixed', /the curve "beam".*belongs on a point/],
    ['point', 'support', 'clamped', /the point "tip".*Use fixed, pinned/],
    ['point', 'load', '0, -1.5 kN', /the point "tip".*three components/],
    ['point', 'load', '0, 0, -5 kN/m', /the point "tip".*kN\/m/],
    ['document', 'sections', '{ "a": { "shape": "tube" } }', /on the document.*sections\.a/],
  ] as const)('are refused on a %s with %s = %s', (holder, key, value, message) => {
    expect(failureOf(() => modelWith(holder, key, value)).message).toMatch(message);
  });

  it('of any kind give a model or a refusal that names the text', () => {
    const words = [
      '0',
      '-1e3',
      '1e999',
      ',',
      ' ',
      'x',
      'kN',
      'mm',
      '/m',
      'ux',
      '=',
      'hinge',
      'tube',
      '{',
      '}',
      '[',
      '"',
    ];
    const pieces = fc.array(fc.constantFrom(...words, '__proto__', 'constructor'), { minLength: 1, maxLength: 8 });
    const key = fc.constantFrom(...OBJECT_KEYS, ...DOCUMENT_KEYS, 'load.__proto__', 'constructor', '');
    const value = fc.oneof(
      fc.string({ minLength: 1 }),
      pieces.map((list) => list.join('')),
    );
    const holder = fc.constantFrom('curve', 'point', 'layer', 'document' as const);
    const check = fc.property(holder, key, value, (...line) => {
      try {
        expect(modelWith(...line).batten).toBe(1);
      } catch (error) {
        expect(error).toBeInstanceOf(BattenError);
        expect((error as Error).message).toMatch(/^User text batten\./);
      }
    });
    fc.assert(check, { seed: 3, numRuns: 1500 });
  });
});

it('refuses a model from a newer Batten inside the file, unless another is given', async () => {
  const document = await read3dm(await makeFile(({ text }) => text({ 'batten.model': '{ "batten": 99 }' })));
  expect(failureOf(() => modelFor(document)).message).toMatch(/batten\.model.*99/);
  expect(modelFor(document, { batten: 1 }).input).toEqual({ batten: 1 });
});

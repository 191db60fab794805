import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { modelJsonSchema, parseModel } from '../../src/analyses/registry';
import { LIMITS } from '../../src/messages/limits';
import { refusalOf, unlessRefused } from './refusal';

// prettier-ignore
const POINTS = [[0, 0, 0], [1, 0, 1], [2, 0, 0]];
const parse = (keys: object) => parseModel({ batten: 1, ...keys });
const curve = (keys: object) => ({ curves: [{ name: 'a', points: POINTS, ...keys }] });
const section = (shape: string, keys: object) => ({ sections: { s: { shape, ...keys } } });
const rule = (keys: object) => ({ members: [{ select: 'all', ...keys }] });
const support = (keys: object) => ({ supports: [{ at: [0, 0, 0], fix: ['uz'], ...keys }] });
const load = (keys: object) => ({ loadCases: { F: [keys] } });
const analysis = (keys: object) => ({ loadCases: { dead: [] }, analyses: [keys] });
const transient = (keys: object) => analysis({ type: 'transient', case: 'dead', duration: 1, step: 0.1, ...keys });

const FULL = {
  batten: 1,
  ...curve({ degree: 2, weights: [1, 0.5, 1], knots: [0, 0, 0, 1, 1, 1] }),
  materials: { Stahl: { E: '210 GPa', nu: 0.3 } },
  sections: { Träger: { shape: 'tube', diameter: '219.1 mm', thickness: '8 mm' } },
  members: [{ select: { name: 'a' }, section: 'TRÄGER'.normalize('NFD'), material: 'stahl', orient: { z: [0, 0, 1] } }],
  supports: [{ name: 'Left', at: { member: 'a', s: 0 }, fix: ['uz'] }],
  masses: [{ type: 'case', case: 'DEAD' }],
  loadCases: { Dead: [{ type: 'gravity' }, { type: 'settlement', support: 'left', move: { uz: '-5 mm' } }] },
  combinations: { ULS: { dead: 1.35 } },
  limits: { strengthCases: ['uls'] },
  analyses: [
    { type: 'modal', preload: 'dead' },
    { type: 'nonlinear', case: 'uls', imperfection: { amplitude: 0.01, case: 'dead' } },
    { type: 'transient', from: 'dead', duration: 0.3, step: 0.1, times: [3 * 0.1], damping: { ratio: 0.02 } },
  ],
};

describe('parseModel', () => {
  it('converts to SI, fills in defaults and spells references as they are declared', () => {
    const before = structuredClone(FULL);
    expect(parseModel(FULL)).toMatchObject({
      sections: { Träger: { diameter: 0.2191, thickness: 0.008 } },
      members: [{ section: 'Träger', material: 'Stahl' }],
      masses: [{ case: 'Dead', factor: 1 }],
      loadCases: { Dead: [{ acceleration: [0, 0, -9.81] }, { support: 'Left', move: { uz: -0.005 } }] },
      combinations: { ULS: { Dead: 1.35 } },
      limits: { strengthCases: ['ULS'] },
      analyses: [{ preload: 'Dead' }, { case: 'ULS', imperfection: { case: 'Dead' } }, { from: 'Dead' }],
    });
    expect(FULL).toEqual(before);
  });

  it('takes a model that it has already parsed', () => {
    expect(parseModel(parseModel(FULL))).toEqual(parseModel(FULL));
  });

  it('reads a curve with units as it reads one in bare numbers', () => {
    const typed = POINTS.map((point) => point.map((value) => `${1000 * value} mm`));
    expect(parse(curve({ points: typed })).curves).toEqual(parse(curve({})).curves);
  });

  it('takes __proto__ and constructor as names', () => {
    const model = parse(
      JSON.parse('{"loadCases": {"__proto__": []}, "combinations": {"constructor": {"__proto__": 2}}}'),
    );
    expect(Object.keys(model.loadCases)).toEqual(['__proto__']);
    expect(Object.entries(model.combinations.constructor)).toEqual([['__proto__', 2]]);
    expect(model.sections.toString).toBeUndefined();
  });

  // prettier-ignore
  it.each<[string, object, RegExp]>([
    ['batten', { batten: 2, shells: [] }, /version 2, which is newer/],
    ['probs', { probs: {} }, /Did you mean "probes"/],
    ['sourceUnits', { sourceUnits: 'kg' }, /not a unit of length/],
    ['materials.m.E', { materials: { m: { E: -1, nu: 0.3 } } }, /greater than 0/],
    ['materials.m.E', { materials: { m: { nu: 0.3 } } }, /is missing/],
    ['materials.m', { materials: { m: { E: 1e9 } } }, /"nu".*or "G"/],
    ['materials.m', { materials: { m: { E: 11e9, nu: 0.3, G: 0.7e9 } } }, /Keep one/],
    ['materials.__proto__.e', JSON.parse('{"materials": {"__proto__": {"e": 1}}}'), /Did you mean "E"/],
    ['sections.s.shape', section('rectangel', {}), /Did you mean "rectangle"/],
    ['sections.s.diamter', section('circle', { diamter: 1 }), /Did you mean "diameter"/],
    ['sections.s.diameter', section('circle', { diameter: '50 kN' }), /is a force/],
    ['sections.s.thickness', section('tube', { diameter: 0.1, thickness: 0.06 }), /less than 50 mm/],
    ['sections.s.thickness', section('box', { width: 0.1, depth: 0.2, thickness: 0.05 }), /less than 50 mm/],
    ['sections.s.flange', section('I', { width: 0.1, depth: 0.2, web: 0.01, flange: 0.1 }), /half the depth/],
    ['sections.s.radius', section('T', { width: 0.1, depth: 0.2, web: 0.01, flange: 0.01, radius: 0.05 }), /45 mm/],
    ['curves[0].points[1][2]', curve({ points: [[0, 0, 0], [0, 0, NaN]] }), /finite number/],
    ['curves[0].points[0]', curve({ points: [[0, 0], [0, 1]] }), /3 values, not 2/],
    ['curves[0].weigths', curve({ weigths: [1, 1, 1] }), /Did you mean "weights"/],
    ['curves[0].weights[1]', curve({ weights: [1, 0, 1] }), /greater than 0/],
    ['curves[0].weights', curve({ weights: [1, 1] }), /2 values for 3 points/],
    ['curves[0].degree', curve({ degree: 3 }), /at least 4 points/],
    ['curves[0].degree', curve({ degree: 1.5 }), /whole number/],
    ['curves[0].knots', curve({ degree: 2, knots: [0, 0, 1, 1] }), /need 6\. Rhino/],
    ['curves[0].knots[2]', curve({ knots: [0, 1, 0.5, 2, 2] }), /rising order/],
    ['curves[0].knots', curve({ knots: [1, 1, 1, 1, 1] }), /no span/],
    ['curves[0].knots[2]', curve({ points: [...POINTS, [3, 0, 0]], knots: [0, 0, 1, 1, 2, 2] }), /breaks the curve/],
    ['members[0].select', rule({ select: {} }), /selects nothing/],
    ['members[0].select', rule({ select: 'Deck' }), /"all" or an object/],
    ['members[0].theory', rule({ theory: 'Timoschenko' }), /Did you mean "timoshenko"/],
    ['members[0].orient.z', rule({ orient: { z: [0, 0, 0] } }), /cannot be \[0, 0, 0\]/],
    ['members[0].orient.z[1]', rule({ orient: { z: [[0, 0, 1], [0, 1]] } }), /3 values/],
    ['members[0].orient.y', rule({ orient: { y: [0, 1, 0], z: [0, 0, 1] } }), /one or the other/],
    ['members[0].cable', rule({ cable: { prestress: 1, length: 1 } }), /Keep one/],
    ['joints[0].axis', { joints: [{ at: [0, 0, 0], type: 'hinge' }] }, /is missing/],
    ['joints[0].axis', { joints: [{ at: [0, 0, 0], axis: [0, 1, 0] }] }, /"type": "hinge"/],
    ['supports[0].fix[0]', support({ fix: ['UX'] }), /Did you mean "ux"/],
    ['supports[0].at.ss', support({ at: { member: 'a', ss: 0 } }), /Did you mean "s"/],
    ['supports[0].at.layr', support({ at: { layr: 'a' } }), /Did you mean "layer"/],
    ['supports[0].at.s', support({ at: { member: 'a', s: 2 } }), /at most 1/],
    ['supports[0].at[2]', support({ at: [0, 0, '1,500 mm'] }), /ambiguous/],
    ['supports[0].axes.y', support({ axes: { x: [1, 1, 0], y: [-2, -2, 0] } }), /parallel/],
    ['loadCases.F[0]', load({ type: 'point', at: [0, 0, 0] }), /loads nothing/],
    ['loadCases.F[0].range', load({ type: 'line', select: 'all', force: [0, 0, 1], range: [0.8, 0.2] }), /smaller/],
    ['loadCases.F[0].support', load({ type: 'settlement', support: 'A', move: {} }), /Give the support a "name"/],
    ['combinations.C.daed', { loadCases: { dead: [] }, combinations: { C: { daed: 1 } } }, /Did you mean "dead"/],
    ['combinations.C.DEAD', { loadCases: { dead: [] }, combinations: { C: { dead: 1, DEAD: 1 } } }, /second time/],
    ['combinations.C.toString', { combinations: { C: { toString: 1 } } }, /no load case/],
    ['combinations.D.C', { combinations: { C: {}, D: { C: 1 } } }, /is a combination/],
    ['combinations.dead', { loadCases: { dead: [] }, combinations: { dead: {} } }, /also the name of a load case/],
    ['analyses[0].case', analysis({ type: 'buckling', case: 'deaf' }), /Did you mean "dead"/],
    ['analyses[0].case', { ...transient({}), loadCases: { Dead: [], DEAD: [] } }, /matches both/],
    ['analyses[0].step', transient({ step: 0 }), /greater than 0/],
    ['analyses[0].times[1]', transient({ times: [1, 2] }), /after the end/],
    ['analyses[0].history[1]', transient({ history: [[1, 0], [0, 1]] }), /order of time/],
    ['analyses[0].history', transient({ case: undefined, history: [[0, 1]] }), /no loads to scale/],
    ['analyses[0].damping.ratoi', transient({ damping: { ratoi: 0.02 } }), /Did you mean "ratio"/],
  ])('names %s and the mend (%#)', (key, keys, mend) => {
    const { code, details, message } = refusalOf(() => parse(keys));
    expect([code, details.key]).toEqual(['invalid-model', key]);
    expect(message.startsWith(`${key}: `)).toBe(true);
    expect(message).toMatch(mend);
  });

  it.each<[string, object]>([
    ['curves', { curves: new Array(LIMITS.curves + 1) }],
    ['curves[0].degree', curve({ degree: LIMITS.degree + 1 })],
    ['discretization.degree', { discretization: { degree: LIMITS.basisDegree + 1 } }],
    ['discretization.spans', { discretization: { spans: LIMITS.spans + 1 } }],
    ['analyses[0].modes', analysis({ type: 'modal', modes: LIMITS.modes + 1 })],
    ['analyses[0].step', transient({ step: 1e-9 })],
  ])('refuses %s past its limit', (key, keys) => {
    const { code, details, message } = refusalOf(() => parse(keys));
    expect([code, details.key]).toEqual(['too-large', key]);
    expect(message).toMatch(/over the limit of \d/);
  });

  it('never crashes, whatever one value is replaced by', () => {
    const pathsIn = (value: unknown): string[][] =>
      typeof value === 'object' && value
        ? Object.entries(value).flatMap(([key, item]) => [[key], ...pathsIn(item).map((path) => [key, ...path])])
        : [];
    fc.assert(
      fc.property(fc.constantFrom(...pathsIn(FULL)), fc.anything({ maxDepth: 1 }), (path, value) => {
        const input = JSON.parse(JSON.stringify(FULL));
        path.slice(0, -1).reduce((owner, key) => owner[key], input)[path.at(-1)!] = value;
        expect(unlessRefused(() => parseModel(input).batten) ?? 1).toBe(1);
      }),
      { seed: 5, numRuns: 1000 },
    );
  });
});

describe('modelJsonSchema', () => {
  it('explains every key, and asks only for the version', () => {
    const unexplained = (node: unknown): string[] =>
      Object.entries(typeof node === 'object' && node ? node : {}).flatMap(([key, value]) => [
        ...(key === 'properties' ? Object.keys(value).filter((name) => !value[name].description) : []),
        ...unexplained(value),
      ]);
    const schema = modelJsonSchema();
    expect(unexplained(schema)).toEqual([]);
    expect(schema).toMatchObject({ required: ['batten'], additionalProperties: false });
  });
});

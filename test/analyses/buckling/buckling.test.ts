import { expect, it } from 'vitest';
import {
  BAR,
  CLAMPED,
  findings,
  G,
  line,
  model,
  PINNED,
  quarterCircle,
  relativeError,
  resultOf,
  solve,
  STEEL,
} from '../../support/models';

const { E } = STEEL;
const EI = E * BAR.I;
const beam = line('beam', [0, 0, 0], [4, 0, 0]);
const forks = [
  { at: [0, 0, 0], fix: [...PINNED, 'rx'] },
  { at: [4, 0, 0], fix: ['uy', 'uz', 'rx'] },
];
const strip = { s: { shape: 'general', A: 1, Iy: 1e-2, Iz: 1e-8, J: 3e-8 } };
const [weak, torsion] = [E * 1e-8, G * 3e-8];
const point = (at, force, moment?) => ({ type: 'point', at, force, moment });
const inputOf = (parts, F, rule = {}, modes = 1) =>
  model({ ...parts, loadCases: { F }, analyses: [{ type: 'buckling', case: 'F', modes }] }, rule);
const factors = (...args: Parameters<typeof inputOf>) => resultOf('buckling', inputOf(...args)).factors;
const near = (got, expected, tolerance = 1e-5) => expect(relativeError(got, expected)).toBeLessThan(tolerance);

it('finds Euler’s loads, each twice', () => {
  const expected = [1, 1, 4, 4, 9, 9, 16, 16].map((n) => (n * Math.PI ** 2 * EI) / 16);
  near(factors({ curves: [beam], supports: forks }, [point([4, 0, 0], [-1, 0, 0])], {}, 8), expected);
});

it('finds Engesser’s load with the Timoshenko rod', () => {
  const sections = { s: { shape: 'general', A: 0.01, Iy: 1e-4, Iz: 1e-3, J: 1e-3, Ay: 0.005, Az: 0.001 } };
  const euler = (Math.PI ** 2 * E * 1e-4) / 16;
  near(
    factors({ curves: [beam], sections, supports: forks }, [point([4, 0, 0], [-1, 0, 0])], { theory: 'timoshenko' }),
    [euler / (1 + euler / (G * 0.001))],
  );
});

it('finds Greenhill’s height of a column under its own weight', () => {
  const parts = { curves: [line('mast', [0, 0, 0], [0, 0, 4])], supports: [{ at: [0, 0, 0], fix: CLAMPED }] };
  near(factors(parts, [{ type: 'gravity' }]), [(7.837347 * EI) / (64 * STEEL.density * BAR.A * 9.81)]);
});

it('finds lateral-torsional buckling under uniform moment', () => {
  const F = [point([0, 0, 0], undefined, [0, 1, 0]), point([4, 0, 0], undefined, [0, -1, 0])];
  near(factors({ curves: [beam], sections: strip, supports: forks }, F), [(Math.PI * Math.sqrt(weak * torsion)) / 4]);
});

it('finds Greenhill’s torque of a clamped shaft', () => {
  const supports = [
    { at: [0, 0, 0], fix: CLAMPED },
    { at: [4, 0, 0], fix: ['uy', 'uz', 'ry', 'rz'] },
  ];
  // Twice the first root of tan x = x.
  near(factors({ curves: [beam], supports }, [point([4, 0, 0], undefined, [1, 0, 0])]), [(2 * 4.493409458 * EI) / 4]);
});

it('finds the moments that tip a circular strip out of its plane (Timoshenko and Gere)', () => {
  const sections = { s: { shape: 'general', A: 1, Iy: 1e-8, Iz: 1e-2, J: 3e-8 } };
  const supports = [
    { at: [1, 0, 0], fix: [...PINNED, 'ry'] },
    { at: [0, 1, 0], fix: ['ux', 'uz', 'rx'] },
  ];
  const bent = (sign) =>
    factors(
      { curves: [quarterCircle()], sections, supports },
      [point([1, 0, 0], undefined, [0, 0, -sign]), point([0, 1, 0], undefined, [0, 0, sign])],
      { orient: { z: [0, 0, 1] } },
    )[0];
  const [mean, root] = [(weak + torsion) / 2, Math.sqrt(((weak - torsion) / 2) ** 2 + 4 * weak * torsion)];
  near(
    [bent(1), bent(-1)].sort((a, b) => a - b),
    [root - mean, root + mean],
    1e-4,
  );
});

it('has the right terms where members meet at an angle: Argyris’s right-angle frame', () => {
  const c = 0.24 * Math.SQRT1_2;
  const parts = {
    curves: [line('a', [0, 0, 0], [c, 0, c]), line('b', [c, 0, c], [2 * c, 0, 0])],
    sections: strip,
    supports: [
      { at: [0, 0, 0], fix: [...PINNED, 'rx', 'rz'] },
      { at: [2 * c, 0, 0], fix: ['uy', 'uz', 'rx', 'rz'] },
    ],
  };
  const F = [point([0, 0, 0], undefined, [0, 1, 0]), point([2 * c, 0, 0], undefined, [0, -1, 0])];
  near(factors(parts, F), [(Math.PI * Math.sqrt(weak * torsion)) / 0.24], 1e-4);
});

it('turns a hinge’s axis with its members', () => {
  // A hinge acts as a very short link that is soft about the hinge's axis alone.
  const tiny = 1e-5;
  const parts = (curves, more) => ({
    curves,
    sections: { ...strip, link: { shape: 'general', A: 1, Iy: 1e-2, Iz: 1e-19, J: 1e-1 } },
    supports: [
      { at: [0, 0, 0], fix: CLAMPED },
      { at: [4, 0, 0], fix: CLAMPED },
    ],
    ...more,
  });
  const [left, right] = [line('a', [0, 0, 0], [1.5, 0, 0]), (from) => line('b', [from, 0, 0], [4, 0, 0])];
  const F = [point([2, 0, 0], [0, 0, -1])];
  const linked = parts([left, line('link', [1.5, 0, 0], [1.5 + tiny, 0, 0]), right(1.5 + tiny)], {
    members: [{ select: { name: 'link' }, section: 'link' }],
  });
  const expected = factors(linked, F);
  near(
    factors(parts([left, right(1.5)], { joints: [{ at: [1.5, 0, 0], type: 'hinge', axis: [0, 0, 1] }] }), F),
    expected,
    1e-4,
  );
  near(
    factors(parts([left, right(1.5)], { members: [{ select: { name: 'a' }, release: { end: { rz: 0 } } }] }), F),
    expected,
    1e-4,
  );
});

it.each([
  ['tension', [point([4, 0, 0], [1, 0, 0])]],
  ['free expansion', [{ type: 'temperature', select: 'all', change: 30 }]],
  ['no load', []],
])('says that %s cannot buckle', (_, F) => {
  const { analyses, warnings } = solve(inputOf({ curves: [beam], supports: forks }, F)).result;
  expect(analyses[0]).toMatchObject({ factors: [] });
  expect(findings({ warnings }).map(({ code }) => code)).toEqual(['no-buckling']);
});

it('finds a stout strut’s buckling beside a thin tie in great tension', () => {
  const parts = {
    curves: [beam, line('tie', [0, 1, 0], [4, 1, 0])],
    sections: { s: { shape: 'circle', diameter: BAR.diameter }, wire: { shape: 'circle', diameter: 0.001 } },
    members: [{ select: { name: 'tie' }, section: 'wire' }],
    supports: [...forks, ...forks.map(({ at, fix }) => ({ at: [at[0], 1, 0], fix }))],
  };
  near(
    factors(parts, [point([4, 0, 0], [-1000, 0, 0]), point([4, 1, 0], [1000, 0, 0])], {}, 3),
    [1, 1, 4].map((n) => (n * Math.PI ** 2 * EI) / 16000),
  );
});

it('finds Euler’s loads in unit quantities, although they squash the column', () => {
  const unit = {
    curves: [beam],
    supports: forks,
    plane: 'xy',
    materials: { m: { E: 1, nu: 0.3 } },
    sections: { s: { shape: 'general', A: 1, Iy: 16, Iz: 16, J: 1 } },
  };
  near(factors(unit, [point([4, 0, 0], [-1, 0, 0])], {}, 2), [Math.PI ** 2, 4 * Math.PI ** 2]);
});

it.each([
  [0.004, ['torsional-buckling']],
  [0.03, []],
])('warns where an angle with walls of %d m may twist first', (thickness, codes) => {
  const sections = { s: { shape: 'angle', width: 0.1, depth: 0.1, thickness } };
  const { warnings } = solve(
    inputOf({ curves: [beam], sections, supports: forks }, [point([4, 0, 0], [-1, 0, 0])]),
  ).result;
  expect(findings({ warnings }).map(({ code }) => code)).toEqual(codes);
});

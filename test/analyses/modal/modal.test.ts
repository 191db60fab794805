import fc from 'fast-check';
import { CholeskyDecomposition, EigenvalueDecomposition, inverse, Matrix } from 'ml-matrix';
import { expect, it } from 'vitest';
import { parseModel } from '../../../src/analyses/registry';
import { createMemory } from '../../../src/analyses/shared/run/memory';
import { naturalModes } from '../../../src/analyses/shared/spectrum/natural-modes';
import { ELEMENTS } from '../../../src/elements/registry';
import { confirmModes } from '../../../src/solvers/eigen';
import { buildFrame } from '../../../src/structure/build';
import {
  BAR,
  CLAMPED,
  failureOf,
  G,
  line,
  model,
  PINNED,
  relativeError,
  resultOf,
  solve,
  STEEL,
} from '../../support/models';
import { seeded, spaceCurve, vectorWithin } from '../../support/random';

const { E, density } = STEEL;
const mass = density * BAR.A;
const beam = line('beam', [0, 0, 0], [4, 0, 0]);
const simple = [
  { at: [0, 0, 0], fix: PINNED },
  { at: [4, 0, 0], fix: PINNED },
];
/** The frequency of a 4 m beam whose mode has the wave number root/length. */
const bending = (root: number) => ((root / 4) ** 2 * Math.sqrt((E * BAR.I) / mass)) / (2 * Math.PI);
const modal = (parts, modes: number, rule = {}, more = {}) =>
  resultOf('modal', model({ ...parts, analyses: [{ type: 'modal', modes, ...more }] }, rule));

function expectAll(got: number[], expected: number[], tolerance = 1e-5) {
  expect(got).toHaveLength(expected.length);
  expected.forEach((value, i) => expect(Math.abs(got[i] - value)).toBeLessThanOrEqual(tolerance * value));
}

it('refines one member to hold thirty modes', () => {
  const axial = (n: number) => (n * Math.sqrt(E / density)) / 8;
  const all = Array.from({ length: 30 }, (_, i) => [bending((i + 1) * Math.PI), axial(i + 1)]).flat();
  expectAll(
    modal({ curves: [beam], supports: simple, plane: 'xz' }, 30).frequencies,
    all.sort((a, b) => a - b).slice(0, 30),
  );
});

it('gives a free bar six free motions, then its pairs', () => {
  expectAll(modal({ curves: [beam] }, 8).frequencies, [0, 0, 0, 0, 0, 0, bending(4.730040745), bending(4.730040745)]);
});

it('neither lists a pinned bar’s spin nor invents a twist for it', () => {
  const { frequencies } = modal({ curves: [beam], supports: simple }, 17);
  const pairs = [1, 2, 3, 4, 5, 6, 7, 8].flatMap((n) => [bending(n * Math.PI), bending(n * Math.PI)]);
  expectAll(
    frequencies,
    [...pairs, Math.sqrt(G / density) / 8].sort((a, b) => a - b),
  );
});

it('finds members that vibrate between joints that stay still, each as often as it occurs', () => {
  const curves = Array.from({ length: 9 }, (_, i) => line(`l${i}`, [0, i, 0], [4, i, 0]));
  const supports = [
    {
      at: {
        box: [
          [-1, -1, -1],
          [5, 9, 1],
        ],
      },
      fix: CLAMPED,
    },
  ];
  expectAll(modal({ curves, supports }, 19).frequencies, [
    ...Array(18).fill(bending(4.730040745)),
    bending(7.853204624),
  ]);
});

it.each([{ method: 'lagrange' }, { method: 'penalty' }, { method: 'penalty', penalty: 1e18 }])(
  'gains no false mode from %o',
  (coupling) => {
    const curves = [line('a', [0, 0, 0], [1.3, 0, 0]), line('b', [4, 0, 0], [1.3, 0, 0])];
    expectAll(
      modal({ curves, supports: simple, coupling, plane: 'xz' }, 5).frequencies,
      [1, 2, 3, 4, 5].map((n) => bending(n * Math.PI)),
    );
  },
);

it('includes shear and rotary inertia with the Timoshenko rod', () => {
  const [A, I] = [0.2, 0.2 / 12];
  const sections = { s: { shape: 'rectangle', width: 0.2, depth: 1 } };
  const [k, shear] = [Math.PI / 4, (5 / 6) * G * A];
  // (ρA ω² − GA k²)(ρI ω² − EI k² − GA) = (GA k)²
  const [a, b, c] = [
    density ** 2 * A * I,
    density * (A * (E * I * k * k + shear) + I * shear * k * k),
    shear * E * I * k ** 4,
  ];
  const omega = Math.sqrt((b - Math.sqrt(b * b - 4 * a * c)) / (2 * a));
  expectAll(
    modal({ curves: [beam], sections, supports: simple, plane: 'xz' }, 1, { theory: 'timoshenko' }).frequencies,
    [omega / (2 * Math.PI)],
  );
});

it('gives the effective mass of each mode', () => {
  const { effectiveMass, totalMass } = modal({ curves: [beam], supports: simple, plane: 'xz' }, 3);
  expect(
    relativeError(
      effectiveMass.flat(),
      [0, 0, 8, 0, 0, 0, 0, 0, 8 / 9].map((share) => (share * totalMass) / Math.PI ** 2),
    ),
  ).toBeLessThan(1e-5);
  expect(totalMass).toBeCloseTo(4 * mass, 9);
});

it('takes added masses, and has only as many modes as a massless frame leaves', () => {
  const parts = { curves: [beam], supports: simple, plane: 'xz' };
  const heavier = [bending(Math.PI) / 2];
  expectAll(modal({ ...parts, masses: [{ type: 'line', select: 'all', mass: 3 * mass }] }, 1).frequencies, heavier);
  const loadCases = { deck: [{ type: 'line', select: 'all', force: [0, 0, -3 * mass * 9.81] }] };
  expectAll(modal({ ...parts, loadCases, masses: [{ type: 'case', case: 'deck' }] }, 1).frequencies, heavier, 5e-4);
  const point = {
    ...parts,
    materials: { m: { ...STEEL, density: 0 } },
    masses: [{ type: 'point', at: [2, 0, 0], mass: 100 }],
  };
  expectAll(
    modal(point, 4).frequencies,
    [(48 * E * BAR.I) / 64, E * BAR.A].map((k) => Math.sqrt(k / 100) / (2 * Math.PI)),
  );
});

const strut = (share: number) => ({
  curves: [beam],
  plane: 'xz',
  supports: [simple[0], { at: [4, 0, 0], fix: ['uz'] }],
  loadCases: { P: [{ type: 'point', at: [4, 0, 0], force: [(-share * Math.PI ** 2 * E * BAR.I) / 16, 0, 0] }] },
});

it.each([0.25, 0.99, -50])('is softened by %d of the Euler load', (share) => {
  expectAll(modal(strut(share), 1, {}, { preload: 'P' }).frequencies, [bending(Math.PI) * Math.sqrt(1 - share)]);
});

it('refuses a preload past buckling, and a material with no density', () => {
  expect(failureOf(() => modal(strut(1.01), 1, {}, { preload: 'P' })).message).toMatch(/"P" is past buckling/);
  expect(failureOf(() => modal({ ...strut(0), materials: { m: { E, G } } }, 1)).message).toMatch(
    /materials\.m\.density/,
  );
});

it('scales each shape to a largest displacement of 1', () => {
  const [{ field }] = solve(
    model({ curves: [beam], supports: simple, plane: 'xz', analyses: [{ type: 'modal', modes: 1 }] }),
  ).shapes;
  const motion = new Float64Array(6);
  field.motion(0, 0.25, motion);
  expect(Math.abs(motion[2])).toBeCloseTo(Math.SQRT1_2, 4);
});

function runOf(input) {
  const parsed = parseModel(input);
  const idle = () => {};
  return {
    model: parsed,
    frame: buildFrame(parsed),
    elements: ELEMENTS,
    memory: createMemory(),
    warn: idle,
    report: idle,
    addShape: idle,
    answer: idle,
    countUnknowns: idle,
  };
}

it('agrees with ml-matrix on random frames', () => {
  fc.assert(
    fc.property(spaceCurve, vectorWithin(2), fc.constantFrom('rigid', 'ball'), (curve, [x, y], type) => {
      const [knee, foot] = [curve.points.at(-1)!, [4 + x, y, -3]];
      const input = model({
        curves: [{ ...curve, name: 'rib' }, line('leg', knee, foot)],
        joints: [{ at: knee, type }],
        supports: [[0, 0, 0], foot].map((at) => ({ at, fix: CLAMPED })),
        discretization: { degree: 4, spans: 1 },
      });
      const { pencil, modes } = naturalModes(runOf(input), 8);
      const { system } = pencil;
      const dense = (matrix) => {
        const columns = new Matrix(
          Matrix.eye(system.size)
            .to2DArray()
            .map((unit) => system.multiply(matrix, Float64Array.from(unit))),
        );
        return columns.add(columns.transpose()).div(2);
      };
      const root = inverse(new CholeskyDecomposition(dense(pencil.K[0][0])).lowerTriangularMatrix);
      const { realEigenvalues } = new EigenvalueDecomposition(root.mmul(dense(pencil.B)).mmul(root.transpose()), {
        assumeSymmetric: true,
      });
      expectAll(
        modes.map(({ value }) => value),
        realEigenvalues
          .reverse()
          .slice(0, 8)
          .map((value) => 1 / value),
        1e-7,
      );
    }),
    seeded(4),
  );
});

it('recovers a missed mode from the inertia count', () => {
  const run = runOf(model({ curves: [beam], supports: simple, plane: 'xz' }));
  const { pencil, modes } = naturalModes(run, 4);
  const found = confirmModes(run, pencil, [modes[0], modes[2], modes[3]], 3);
  expectAll(
    found.map(({ value }) => Math.sqrt(value) / (2 * Math.PI)),
    [1, 2, 3].map((n) => bending(n * Math.PI)),
  );
});

import fc from 'fast-check';
import { expect, it } from 'vitest';
import { createMemory, releaseMemory } from '../../../src/analyses/shared/run/memory';
import { makeCurve } from '../../../src/nurbs/curve';
import { trimCurve } from '../../../src/nurbs/knots';
import { add, addScaled, cross, dot, scale, unit, type Vec3 } from '../../../src/nurbs/vector';
import { CLAMPED, line, model, PINNED, relativeError, solve, staticCase } from '../../support/models';
import { between, seeded, spaceCurve, vectorWithin } from '../../support/random';

const same = (v: Vec3) => v;

/** A curve from a clamp to a knee, propped there by a straight leg, with a rectangular section. */
function frameOf(ribs, end: Vec3, { place = same, turn = same, ...more } = {}) {
  const foot = add(end, [1, 0.5, -2]);
  return model(
    {
      curves: [...ribs, line('leg', end, foot)].map((curve) => ({ ...curve, points: curve.points.map(place) })),
      sections: { s: { shape: 'rectangle', width: 0.04, depth: 0.09 } },
      supports: [
        { at: place([0, 0, 0]), fix: CLAMPED },
        { at: place(foot), fix: PINNED },
      ],
      loadCases: {
        F: [
          { type: 'gravity', acceleration: turn([0, 0, -9.81]) },
          { type: 'point', at: place(end), force: turn([300, -500, 200]), moment: turn([50, 0, -80]) },
          { type: 'temperature', select: 'all', change: 5 },
        ],
      },
      probes: { knee: place(end) },
      ...more,
    },
    { orient: { z: turn([0, 0.3, 1]) } },
  );
}

function expectSame(curve, changed, turn = same) {
  const [a, b] = [staticCase(frameOf([{ ...curve, name: 'rib' }], curve.points.at(-1))), staticCase(changed)];
  expect(relativeError(b.probes.knee.u, turn(a.probes.knee.u))).toBeLessThan(1e-5);
  expect(relativeError(b.reactions[0].force, turn(a.reactions[0].force))).toBeLessThan(1e-5);
  expect(relativeError(b.reactions[0].moment, turn(a.reactions[0].moment))).toBeLessThan(1e-5);
  expect(relativeError(b.maxDisplacement.value, a.maxDisplacement.value)).toBeLessThan(2e-4);
}

const holds = (arbitrary, check) => fc.assert(fc.property(spaceCurve, arbitrary, check), seeded(6));

it('is unchanged by rotating and moving the model', () => {
  holds(fc.tuple(vectorWithin(1), between(0, 6), vectorWithin(1e6)), (curve, [direction, angle, shift]) => {
    const axis = unit(add(direction, [0, 0, 1e-3]));
    const turn = (v: Vec3) =>
      addScaled(
        addScaled(scale(v, Math.cos(angle)), cross(axis, v), Math.sin(angle)),
        axis,
        dot(axis, v) * (1 - Math.cos(angle)),
      );
    const place = (v: Vec3) => add(turn(v), shift);
    expectSame(curve, frameOf([{ ...curve, name: 'rib' }], curve.points.at(-1), { place, turn }), turn);
  });
});

it('is unchanged by reversing a curve', () => {
  holds(fc.constant(0), (curve) => {
    const reversed = {
      ...curve,
      name: 'rib',
      points: [...curve.points].reverse(),
      weights: [...curve.weights].reverse(),
    };
    expectSame(curve, frameOf([reversed], curve.points.at(-1)));
  });
});

it('is unchanged by splitting a curve, even a hair from a knot or an end', () => {
  holds(fc.oneof(between(0.05, 0.95), fc.constantFrom(1e-5, 0.50001, 0.9999)), (curve, share) => {
    const whole = makeCurve(curve);
    const last = whole.knots.at(-1)!;
    const pieces = [trimCurve(whole, 0, share * last), trimCurve(whole, share * last, last)].map(
      ({ degree, points, knots }, i) => {
        const rows = Array.from({ length: points.length / 4 }, (_, k) => [...points.subarray(4 * k, 4 * k + 4)]);
        return {
          name: `rib${i}`,
          degree,
          knots: [...knots],
          points: rows.map((row) => row.slice(0, 3)),
          weights: rows.map((row) => row[3]),
        };
      },
    );
    expectSame(curve, frameOf(pieces, curve.points.at(-1)));
  });
});

it('is unchanged by reparametrising a curve', () => {
  holds(between(0.2, 5), (curve, ratio) => {
    // Weights in a geometric series change only the speed along a Bézier curve.
    const count = curve.degree + 1;
    const bezier = {
      degree: curve.degree,
      points: curve.points.slice(0, count),
      weights: curve.weights.slice(0, count),
    };
    const weights = bezier.weights.map((weight, i) => weight * ratio ** i);
    const knots = [...weights.map(() => -3), ...weights.map(() => 40)];
    expectSame(bezier, frameOf([{ ...bezier, name: 'rib', weights, knots }], bezier.points.at(-1)));
  });
});

it('is unchanged by swapping Lagrange for a stiff penalty', () => {
  holds(fc.constantFrom(1e16, 1e18, 1e30, undefined), (curve, penalty) => {
    expectSame(
      curve,
      frameOf([{ ...curve, name: 'rib' }], curve.points.at(-1), { coupling: { method: 'penalty', penalty } }),
    );
  });
});

it('gives after any run of edits what a fresh solve gives', () => {
  const edits = [
    (input, x) => (input.sections.s.depth = 0.05 + x / 10),
    (input, x) => (input.loadCases.F[1].force = [1000 * x, 0, -200]),
    (input, x) => (input.loadCases.G = [{ type: 'point', at: { member: 'rib', s: x }, force: [0, 0, 50] }]),
    (input, x) => (input.supports[1].fix = x > 0.5 ? CLAMPED : ['ux', 'uz']),
    (input, x) => (input.supports[1].springs = { rz: 1e4 * x }),
    (input, x) => (input.curves[0].points[1][2] = x),
    (input, x) => (input.joints = [{ at: input.probes.knee, type: 'hinge', axis: [x, 1, 0] }]),
    (input, x) => (input.coupling = x > 0.5 ? { method: 'penalty', penalty: 1e8 * x } : {}),
    (input, x) => (input.members[0].theory = x > 0.5 ? 'timoshenko' : 'bernoulli'),
    (input, x) => (input.members[0].twist = [0, 60 * x]),
    (input, x) => (input.materials = { m: { ...input.materials.m, E: 1e11 * (1 + x), density: 5000 * x } }),
  ];
  holds(
    fc.array(fc.tuple(fc.constantFrom(...edits), between(0.1, 0.9)), { minLength: 8, maxLength: 8 }),
    (curve, run) => {
      const memory = createMemory();
      let input = frameOf([{ ...curve, name: 'rib' }], curve.points.at(-1));
      for (const [edit, x] of run) {
        edit((input = structuredClone(input)), x);
        expect(solve(input, { memory }).result.analyses).toEqual(solve(input).result.analyses);
      }
      releaseMemory(memory);
    },
  );
});

it('keeps the factor when only the loads change', () => {
  const memory = createMemory();
  const input = frameOf([line('rib', [0, 0, 0], [4, 0, 0])], [4, 0, 0]);
  solve(input, { memory });
  const { factor } = memory.stiffness!;
  solve({ ...input, loadCases: { wind: [{ type: 'line', select: 'all', force: [0, 90, 0] }] } }, { memory });
  expect(memory.stiffness!.factor).toBe(factor);
  releaseMemory(memory);
});

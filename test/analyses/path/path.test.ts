import { describe, expect, test } from 'vitest';
import type { AnalysisError, Cancelled } from '../../../src/analyses/shared/run/run';
import { arc, cantilever, EA, nonlinear, pins, tipLoad } from '../../support/finite';
import { CLAMPED, failureOf, line, model, PINNED, relativeError, resultOf, solve } from '../../support/models';

const path = (until: object) => [{ type: 'path', case: 'F', until }];

describe('a shallow two-bar truss', () => {
  const RISE = 0.02;
  const LENGTH = Math.hypot(1, RISE);
  // P = 2·EA·z·(1/l − 1/L) is greatest where l³ = L.
  const height = Math.sqrt(Math.cbrt(LENGTH) ** 2 - 1);
  const limit = 2 * EA * height * (1 / Math.cbrt(LENGTH) - 1 / LENGTH);
  const truss = (analyses: unknown) =>
    model({
      curves: [line('left', [0, 0, 0], [1, 0, RISE]), line('right', [1, 0, RISE], [2, 0, 0])],
      joints: [{ at: [1, 0, RISE], type: 'ball' }],
      supports: pins([0, 0, 0], [2, 0, 0]),
      plane: 'xz',
      loadCases: { F: [{ type: 'point', at: [1, 0, RISE], force: [0, 0, -limit] }] },
      probes: { p: [1, 0, RISE] },
      analyses,
    });

  test.each([1.5, 1e4])('has both limit points located on the way to factor %d', (factor) => {
    const { limitPoints, final, curve } = resultOf('path', truss(path({ factor })));
    expect(
      relativeError(
        limitPoints.map((state) => state.factor),
        [1, -1],
      ),
    ).toBeLessThan(1e-9);
    expect(
      relativeError(
        limitPoints.map(({ probes }) => probes.p.u[2]),
        [height - RISE, -height - RISE],
      ),
    ).toBeLessThan(1e-5);
    expect(final).toMatchObject({ factor, stable: true });
    curve.probes.p.forEach(([, , w], i) => expect(curve.stable[i]).toBe(Math.abs(w + RISE) > height * (1 + 1e-4)));
  });

  test('stops at a count of limit points', () => {
    const { limitPoints, final } = resultOf('path', truss(path({ limitPoints: 1 })));
    expect(limitPoints).toEqual([final]);
  });

  test('is solved by `nonlinear` just short of its limit', () => {
    expect(resultOf('nonlinear', truss(nonlinear([0.9999]))).states[0].probes.p.u[2]).toBeGreaterThan(height - RISE);
  });

  test.each([1.001, 50, 1e5])('is refused by `nonlinear` at factor %d, which keeps the states before', (factor) => {
    const failure = failureOf(() => solve(truss(nonlinear([0.5, factor])))) as unknown as AnalysisError;
    expect(failure).toMatchObject({
      code: 'no-convergence',
      message: expect.stringMatching(/limit point: at factor 1 .*"path"/),
    });
    expect(failure.solution.result.analyses[0]).toMatchObject({ states: [{ factor: 0.5 }] });
    expect(failure.solution.shapes.at(-1)).toMatchObject({ kind: 'limit' });
  });

  test('keeps what it has found when it is cancelled', () => {
    let lowest = 0;
    const options = {
      onProgress: ({ point }: { point?: { value: number } }) => (lowest = Math.min(lowest, point?.value ?? 0)),
      cancelled: () => lowest < 0,
    };
    const { solution } = failureOf(() => solve(truss(path({ factor: 2 })), options)) as unknown as Cancelled;
    expect(solution!.result.analyses[0]).toMatchObject({
      limitPoints: [{ factor: expect.closeTo(1, 8) }],
      final: { stable: false },
    });
    expect(solution!.shapes.length).toBeGreaterThan(5);
  });
});

test("Lee's frame snaps through and back", () => {
  const { limitPoints, curve } = resultOf(
    'path',
    model(
      {
        curves: [line('frame', [0, 0, 0], [0, 1.2, 0], [1.2, 1.2, 0])],
        materials: { m: { E: 7.2e9, nu: 0.3 } },
        sections: { s: { shape: 'general', A: 6e-4, Iy: 4.5e-8, Iz: 2e-8, J: 4.7e-8 } },
        supports: pins([0, 0, 0], [1.2, 1.2, 0]),
        plane: 'xy',
        loadCases: { F: [{ type: 'point', at: [0.24, 1.2, 0], force: [0, -1000, 0] }] },
        probes: { p: [0.24, 1.2, 0] },
        analyses: path({ factor: 2.5 }),
      },
      { orient: { z: [0, 0, 1] } },
    ),
  );
  // The frame of Borković et al. (2022). A converged solution by another method peaks at 1.8559.
  expect(limitPoints).toHaveLength(2);
  expect(relativeError(limitPoints[0].factor, 1.8559)).toBeLessThan(2e-4);
  expect(curve.probes.p.some(([, v], i) => i > 0 && v > curve.probes.p[i - 1][1])).toBe(true);
});

test('the 215° arch, pinned and clamped, collapses at 8.97 EI/R²', () => {
  // DaDeppo and Schmidt (1975).
  const half = (107.5 * Math.PI) / 180;
  const { final } = resultOf(
    'path',
    model({
      curves: [arc('b', [0, 0, 0], 100, Math.PI / 2 + half, Math.PI / 2 - half, 3)],
      materials: { m: { E: 1e6, nu: 0 } },
      sections: { s: { shape: 'general', A: 100, Iy: 1, Iz: 1, J: 1 } },
      supports: [PINNED, CLAMPED].map((fix, s) => ({ at: { member: 'b', s }, fix })),
      plane: 'xz',
      loadCases: { F: [{ type: 'point', at: [0, 0, 100], force: [0, 0, -100] }] },
      analyses: path({ limitPoints: 1 }),
    }),
  );
  expect(final.factor).toBeCloseTo(8.97, 2);
});

test('a path with no limit point ends with a message that says so', () => {
  const failure = failureOf(() => solve(cantilever(tipLoad([1000, 0, 0]), path({ limitPoints: 1 }))));
  expect(failure).toMatchObject({
    code: 'no-convergence',
    message: expect.stringMatching(/did not reach limit point 1.*passed 0/),
  });
});

import { describe, expect, it } from 'vitest';
import type { AnalysisError } from '../../../src/analyses/shared/run/run';
import {
  CLAMPED,
  failureOf,
  line,
  model,
  PINNED,
  quarterCircle,
  relativeError,
  solve,
  staticCase,
} from '../../support/models';

const EVERYWHERE = {
  box: [
    [-1e3, -1e3, -1e3],
    [1e3, 1e3, 1e3],
  ],
};
const pinned = (...places) => places.map((at) => ({ at, fix: PINNED }));
const gravity = { F: [{ type: 'gravity' }] };

function refusal(input) {
  const failure = failureOf(() => solve(input));
  expect(failure.code).toBe('mechanism');
  return failure;
}

/** A Warren truss of unit depth and 2 m panels, with a load on its middle bottom joint. */
function warren(panels: number, without = '') {
  const curves = Array.from({ length: panels }, (_, i) => [
    line(`bottom${i}`, [2 * i, 0, 0], [2 * i + 2, 0, 0]),
    line(`up${i}`, [2 * i, 0, 0], [2 * i + 1, 0, 1]),
    line(`down${i}`, [2 * i + 1, 0, 1], [2 * i + 2, 0, 0]),
    ...(i > 0 ? [line(`top${i}`, [2 * i - 1, 0, 1], [2 * i + 1, 0, 1])] : []),
  ]);
  return {
    curves: curves.flat().filter(({ name }) => name !== without),
    joints: [{ at: EVERYWHERE, type: 'ball' }],
    supports: [...pinned([0, 0, 0]), { at: [2 * panels, 0, 0], fix: ['uy', 'uz'] }],
    loadCases: { F: [{ type: 'point', at: [panels, 0, 0], force: [0, 0, -10] }] },
    probes: { chord: { member: `top${panels / 2}`, s: 0.5 } },
  };
}

describe('harmless motions', () => {
  it.each([2, 200])('let a pinned plane truss of %d panels solve', (panels) => {
    const { probes } = staticCase(model({ ...warren(panels), plane: 'xz' }));
    expect(relativeError(probes.chord.N, -5 * panels)).toBeLessThan(1e-8);
  });

  it.each([
    ['ball joints', { joints: [{ at: EVERYWHERE, type: 'ball' }] }, {}],
    ['bending releases', {}, { release: { start: { ry: 0, rz: 0 }, end: { ry: 0, rz: 0 } } }],
    ['full releases', {}, { release: { start: { rx: 0, ry: 0, rz: 0 }, end: { rx: 0, ry: 0, rz: 0 } } }],
  ])('let a tetrahedron with %s solve', (_, parts, rule) => {
    const corners = [
      [1, 0, 0],
      [-0.5, 0.75 ** 0.5, 0],
      [-0.5, -(0.75 ** 0.5), 0],
      [0, 0, 1],
    ];
    const curves = corners.flatMap((a, i) => corners.slice(0, i).map((b, j) => line(`${j}${i}`, b, a)));
    const loadCases = { F: [{ type: 'point', at: [0, 0, 1], force: [0, 0, -30] }] };
    const input = model(
      {
        curves,
        supports: pinned(...corners.slice(0, 3)),
        loadCases,
        probes: { leg: { member: '03', s: 0.5 } },
        ...parts,
      },
      rule,
    );
    expect(relativeError(staticCase(input).probes.leg.N, -10 * Math.SQRT2)).toBeLessThan(1e-9);
  });

  it('become a mechanism when a load drives them', () => {
    const beam = { curves: [line('shaft', [0, 0, 0], [3, 0, 0])], supports: pinned([0, 0, 0], [3, 0, 0]) };
    expect(staticCase(model({ ...beam, loadCases: gravity })).maxDisplacement.s).toBeCloseTo(0.5, 6);
    const loadCases = { twist: [{ type: 'gravity' }, { type: 'point', at: [1, 0, 0], moment: [0.01, 0, 0] }] };
    expect(refusal(model({ ...beam, loadCases })).message).toMatch(/"shaft" can spin.*"twist"/);
  });

  it('include a joint that every member is released from', () => {
    const loadCases = { F: [{ type: 'point', at: [3, 0, 0], moment: [0, 1, 0] }] };
    const input = model(
      { curves: [line('arm', [0, 0, 0], [3, 0, 0])], supports: [{ at: [0, 0, 0], fix: CLAMPED }], loadCases },
      { release: { end: { ry: 0 } } },
    );
    expect(refusal(input).message).toMatch(/joint of "arm" at \[3, 0, 0\] can turn about Y/);
  });
});

describe('a mechanism', () => {
  it('is found in a curved bar that can swing between its pins, loaded or not', () => {
    const failure = refusal(
      model({ curves: [quarterCircle()], supports: pinned([1, 0, 0], [0, 1, 0]), loadCases: { F: [] } }),
    );
    expect(failure.message).toMatch(/"arc" can turn about the direction \[-?0.71, -?0.71, 0\]/);
    const motion = new Float64Array(6);
    (failure as AnalysisError).solution.shapes.at(-1)!.field.motion(0, 0.5, motion);
    expect(relativeError([...motion.subarray(0, 3)].map(Math.abs), [0, 0, 1])).toBeLessThan(1e-6);
  });

  it('is found in a long truss that lacks one bar', () => {
    expect(refusal(model({ ...warren(200, 'down150'), plane: 'xz' })).message).toMatch(/without strain/);
  });

  it('is found whatever the slenderness', () => {
    const sections = { s: { shape: 'circle', diameter: 1e-4 } };
    const input = model({
      curves: [line('rail', [0, 0, 0], [9, 0, 0])],
      sections,
      supports: [{ at: [0, 0, 0], fix: CLAMPED.slice(1) }],
      loadCases: gravity,
    });
    expect(refusal(input).message).toMatch(/"rail" can slide along X/);
  });

  it('suggests "plane" for a flat truss', () => {
    expect(refusal(model(warren(2))).message).toMatch(/set "plane" to "xz"/);
  });

  it('names a gap, with the tolerance that closes it', () => {
    const curves = [line('post', [0, 0, 0], [0, 0, 3]), line('arm', [0.02, 0, 3], [2, 0, 3])];
    const input = model({ curves, supports: [{ at: [0, 0, 0], fix: CLAMPED }], loadCases: gravity });
    const { message, details } = refusal(input);
    expect(message).toMatch(/"arm" is held by no support.*20 mm short of "(post|arm)"/);
    expect(solve({ ...input, ...(details.mend as object) }).result.summary.joints).toBe(1);
  });
});

import { describe, expect, it } from 'vitest';
import { studyPenalty } from '../../src/analyses/penalty-study/study';
import { parseModel } from '../../src/analyses/registry';
import { beam, clamp, downAt, EI, pin, roller, span, uniform } from '../results/beams';
import { failureOf, relativeError } from '../support/models';

describe('the penalty study', () => {
  it('gives the gaps and the error of a cantilever whose ties are springs', () => {
    const input = beam({
      curves: [span('root', 0, 2), span('tip', 2, 3)],
      supports: [{ ...clamp(0), method: 'lagrange' }],
      loadCases: { F: [downAt(3, 1e3)] },
    });
    const { points } = studyPenalty(parseModel(input), undefined, { penalties: [1e7, 1e10] });
    for (const { penalty, gap, angle, displacementError, forceError } of points) {
      // Two ties slide by P/β, and they turn by Pa/β at a = 3 m and 1 m from the load.
      const extra = (1e3 * (2 + 9 + 1)) / penalty;
      expect(relativeError([gap, angle], [1e3 / penalty, 3e3 / penalty])).toBeLessThan(1e-6);
      expect(relativeError(displacementError, extra / ((1e3 * 27) / (3 * EI)))).toBeLessThan(1e-6);
      expect(forceError).toBeLessThan(1e-9);
    }
  });

  it('sweeps from far too soft to converged, with errors that fall as 1/β', () => {
    const supports = [pin(0), { ...roller(3), name: 'middle' }, roller(6)];
    const loadCases = { F: [uniform(1e4), { type: 'settlement', support: 'middle', move: { uz: -1e-4 } }] };
    const { points, cases } = studyPenalty(parseModel(beam({ supports, loadCases })));
    expect(cases).toEqual(['F']);
    expect(points[0].displacementError).toBeGreaterThan(1);
    const [before, last] = points.slice(-2);
    expect(last.displacementError).toBeLessThan(1e-6);
    for (const key of ['gap', 'displacementError', 'forceError'] as const)
      expect(before[key] / last[key]).toBeCloseTo(10, 2);
  });

  it('refuses an unknown case, a bad penalty and a model without loads', () => {
    const model = parseModel(beam());
    expect(failureOf(() => studyPenalty(model, undefined, { case: 'G' })).message).toContain('"F"');
    expect(failureOf(() => studyPenalty(model, undefined, { penalties: [0] })).message).toContain('greater than 0');
    expect(failureOf(() => studyPenalty({ ...model, loadCases: {} })).message).toContain('needs a load');
  });
});

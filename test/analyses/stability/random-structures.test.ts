import { describe, expect, it } from 'vitest';
import { relativeError, resultOf, solve } from '../../support/models';
import { randomStructure, STRUCTURES } from '../../support/structures';

/** BATTEN_SEEDS=100 makes a longer search. */
const SEEDS = Array.from({ length: Number(process.env.BATTEN_SEEDS ?? 4) }, (_, i) => i + 1);
const KINDS = Object.keys(STRUCTURES) as (keyof typeof STRUCTURES)[];
const buckling = { analyses: [{ type: 'buckling', case: 'ULS' }] };

/** The largest load factor that passes, to about 1 %: that is where a wrong pass would show. */
function largestPass(modelAt, lowestFactor: number) {
  let [passing, failing] = [lowestFactor / 1000, lowestFactor];
  while (failing > 1.01 * passing) {
    const middle = Math.sqrt(passing * failing);
    if (solve(modelAt(middle)).result.verdict!.status === 'pass') passing = middle;
    else failing = middle;
  }
  return passing;
}

/** π√(EI/N) of the strut that is nearest to it at buckling; for a beam that tips, its length. */
function buckledLength(input, factor: number) {
  const { frame, shapes } = solve(input);
  const forces = new Float64Array(6);
  const lengths = frame.patches.map(({ member }, p) => {
    const { section, material } = frame.members[member];
    shapes[1].field.forces(p, 0.5, forces);
    const I = frame.planeNormal === undefined ? Math.min(section.Iy, section.Iz) : section.Iy;
    return forces[0] < 0 ? Math.PI * Math.sqrt((material.E * I) / (-factor * forces[0])) : Infinity;
  });
  return Math.min(...lengths, 2 * frame.size);
}

describe.each(KINDS)('a random %s', (kind) => {
  it.each(SEEDS)('has the factor of a full buckling analysis, seed %d', (seed) => {
    const modelAt = randomStructure(kind, seed);
    const [lowest] = resultOf('buckling', modelAt(1, buckling)).factors;
    for (const factor of [0.3, 2, 9.5]) {
      const { stability } = resultOf('static', modelAt(lowest / factor)).checks!;
      expect(relativeError(stability!.factor, factor)).toBeLessThan(0.015);
    }
    expect(resultOf('static', modelAt(lowest / 10.3)).checks!.stability).toBeUndefined();
  });

  it.each(SEEDS)('that passes neither yields nor snaps with an imperfection, seed %d', (seed) => {
    const modelAt = randomStructure(kind, seed);
    const [lowest] = resultOf('buckling', modelAt(1, buckling)).factors;
    const load = largestPass(modelAt, lowest);
    expect(solve(modelAt(load)).result.verdict!.status).toBe('pass');
    const length = buckledLength(modelAt(load), lowest / load);
    for (const amplitude of [length / 1000, -length / 1000]) {
      const analyses = [{ type: 'nonlinear', case: 'ULS', imperfection: { amplitude } }];
      const { states, checks } = resultOf('nonlinear', modelAt(load, { analyses }));
      expect(states[0].stable).toBe(true);
      expect(checks!.utilisation!.value).toBeLessThan(1.15);
    }
  });
});

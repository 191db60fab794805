import { describe, expect, it } from 'vitest';
import type { Findings, ShapeInfo } from '../../../app/contract/findings';
import { chooseShape } from '../../../app/solver/shapes';
import { solveModel } from '../../../app/solver/solve';
import { withMemory } from '../../../src/analyses/shared/run/memory';
import type { ModelInput } from '../../../src/model/schema/model';

const POST: ModelInput = {
  batten: 1,
  curves: [{ name: 'post', points: [0, 1].map((z): [number, number, number] => [0, 0, z]) }],
  members: [{ select: 'all', section: 'HEB 200', material: 'S355' }],
  supports: [{ at: [0, 0, 0], fix: ['ux', 'uy', 'uz', 'rx', 'ry', 'rz'] }],
  loadCases: { dead: [{ type: 'gravity' }] },
  analyses: [{ type: 'static' }, { type: 'modal', modes: 1 }],
};

function run(input: ModelInput, stopsEarly = false) {
  const early: Findings[] = [];
  const cancelled = () => stopsEarly && early.length > 0;
  const { findings } = withMemory(undefined, (memory) => {
    const options = { memory, cancelled, superseded: () => false, onProgress() {} };
    return solveModel({ input, wanted: {}, options, early: (sent) => early.push(sent) });
  });
  return { early, findings };
}

describe('a run with slower analyses', () => {
  it('sends its statics first, with no verdict and none of its reasons', () => {
    const { early, findings } = run(POST);
    expect(early).toMatchObject([{ early: true, shown: 'dead', problems: [] }]);
    expect(early[0].verdict ?? early[0].stability).toBeUndefined();
    expect(findings).toMatchObject({ verdict: { status: 'pass' }, stability: 'above 10' });
  });

  it('does not pass once it is cancelled', () => {
    const { findings } = run(POST, true);
    expect(findings.cancelled).toBe(true);
    expect(findings.verdict?.status).not.toBe('pass');
  });
});

it('shows a static case unless its buckling mode is asked for', () => {
  const shapes: ShapeInfo[] = [
    { name: 'dead', analysis: 0, kind: 'case', largest: 0.01 },
    { name: 'snow', analysis: 0, kind: 'case', largest: 0.02 },
    { name: 'snow buckling', analysis: 0, kind: 'mode', largest: 1, value: 0.4 },
  ];
  expect([{}, { analysis: 0 }, { name: 'snow buckling' }].map((wanted) => chooseShape(shapes, wanted))).toEqual([
    1, 1, 2,
  ]);
});

import { expect, it } from 'vitest';
import { addUp, connectivityOf, type ElementBlock } from '../../src/fem/block';
import { springBlock } from '../../src/fem/constraint';
import { eliminateRows, type LinearRow } from '../../src/fem/elimination';
import { Factor } from '../../src/fem/factor';
import { Freedoms } from '../../src/fem/freedoms';
import { System } from '../../src/fem/system';
import { solveRefined } from '../../src/solvers/linear';
import { relativeError } from '../support/models';

const nodes = (count: number) => new Freedoms(count, [...Array(count).keys()], (node) => [node, 0, 0]);

/** The value of each freedom under a unit force on one. */
function respond(freedoms: Freedoms, blocks: ElementBlock[], rows: LinearRow[], loaded: number) {
  const { transformation, gaps } = eliminateRows(freedoms, rows);
  const elastic = [...rows.keys()].filter((row) => rows[row].stiffness < Infinity);
  const springs = springBlock(
    elastic.map((row) => gaps[row]),
    elastic.map((row) => rows[row].stiffness),
  );
  const system = new System(transformation, [...blocks, springs]);
  const matrix = system.stiffness();
  const factor = new Factor(system, addUp([[matrix, 1]]));
  const forces = new Float64Array(freedoms.count).fill(1, loaded, loaded + 1);
  const x = new Float64Array(system.size);
  solveRefined({ system, matrix, factor }, [transformation.addForces(forces, new Float64Array(system.size))], [x]);
  factor.dispose();
  return { unknowns: transformation.count, valueOf: (freedom: number) => transformation.valueOf(freedom, x) };
}

it('gives a node only the freedoms that are asked for, and shares one that is named', () => {
  const freedoms = nodes(2);
  const [along, warping] = [freedoms.of(0, 0), freedoms.named(1, 'warping')];
  const blocks = [springBlock([along, warping], [1, 2]), springBlock([freedoms.named(1, 'warping')], [3])];
  const { unknowns, valueOf } = respond(freedoms, blocks, [], warping);
  expect(unknowns).toBe(2);
  expect(relativeError([valueOf(along), valueOf(warping)], [0, 1 / 5])).toBeLessThan(1e-15);
});

it.each([Infinity, 1e18, 7])('takes a constraint on four nodes, of stiffness %d', (stiffness) => {
  // A platform on three springs, loaded at a fourth node: u₃ = Σ shareᵢ uᵢ, so each spring carries its share.
  const [springs, shares] = [
    [2, 3, 5],
    [0.2, 0.3, 0.5],
  ];
  const freedoms = nodes(4);
  const lifts = [0, 1, 2, 3].map((node) => freedoms.of(node, 2));
  const row = { freedoms: lifts, gradient: [...shares, -1], stiffness, isPrescribed: false };
  const { valueOf } = respond(freedoms, [springBlock(lifts.slice(0, 3), springs)], [row], lifts[3]);
  const feet = shares.map((share, i) => share / springs[i]);
  const platform = feet.reduce((sum, u, i) => sum + shares[i] * u, 1 / stiffness);
  expect(relativeError(lifts.map(valueOf), [...feet, platform])).toBeLessThan(1e-14);
});

it('condenses an element’s inner unknown away', () => {
  // Springs of 2 and 3 in a row, from the ground through the inner unknown to the node.
  const freedoms = nodes(1);
  const end = freedoms.of(0, 0);
  const block: ElementBlock = {
    ...connectivityOf([[end]]),
    innerStarts: Int32Array.of(0, 1),
    stiffness: ({ values }) => values.set([5, -3, 3]),
  };
  const { unknowns, valueOf } = respond(freedoms, [block], [], end);
  expect(unknowns).toBe(1);
  expect(relativeError(valueOf(end), 1 / 2 + 1 / 3)).toBeLessThan(1e-15);
});

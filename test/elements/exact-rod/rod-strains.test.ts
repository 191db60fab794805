import { expect, test } from 'vitest';
import { readChange, readMiddle, recordsFor } from '../../../src/elements/exact-rod/deformation';
import { SpanWork, type SpanElement } from '../../../src/elements/exact-rod/element';
import { layoutOf } from '../../../src/elements/exact-rod/layout';
import { addGeometricStiffness, rodForces, rodGradient, rodStrains } from '../../../src/elements/exact-rod/rod-strains';
import { makeSpan, NODE } from '../../../src/elements/exact-rod/span';
import * as turn from '../../../src/fem/pose';
import { packedIndex } from '../../../src/linalg/packed';
import { subtract, vectorAt, type Vec3 } from '../../../src/nurbs/vector';
import { problemFor, seeded } from '../../support/finite';
import { model, quarterCircle, relativeError } from '../../support/models';

const { references } = problemFor(model({ curves: [quarterCircle()], loadCases: { F: [] } }, { twist: [10, 50] }));
const span = makeSpan(references[0], 0.1, 0.9, 4);
const nodes = Int32Array.from([0, 1, 2, 3, 4]);
const layout = layoutOf('timoshenko', 4, undefined);
const room = new SpanWork(4, layout);
const random = seeded(7);
const randoms = (count: number, size: number) => Float64Array.from({ length: count }, () => size * random());
const forces = randoms(24, 1);
const element = { span, nodes, forces, residual: new Float64Array(30) } as SpanElement;

function moved(pose: Float64Array, motion: Float64Array, factor = 1) {
  const copy = pose.slice();
  turn.movePose(copy, motion, factor);
  return copy;
}

function changeOf(pose: Float64Array) {
  const change = recordsFor(4);
  readChange(span, nodes, pose, change);
  return change;
}

const takeMiddle = (from: Float64Array, to = from) => readMiddle(span, changeOf(from), changeOf(to), room.now);

function strainsOf(pose: Float64Array) {
  const strains = new Float64Array(24);
  readChange(span, nodes, pose, room.change);
  rodStrains(span, room, strains);
  return [...strains];
}

const workOf = (pose: Float64Array) =>
  strainsOf(pose).reduce((sum, strain, row) => sum + span.lengths[Math.floor(row / 6)] * forces[row] * strain, 0);

const bent = moved(turn.restPose(5), randoms(30, 0.6));

test.each([1, Math.PI, 2 * Math.PI, 11])('a rigid turn of %f radians changes no strain', (angle) => {
  const rotation = turn.fromRotationVector([0.6 * angle, 0, -0.8 * angle]);
  const pose = bent.slice();
  for (const node of nodes) {
    const drawn = vectorAt(span.nodes, NODE.size * node);
    const position = drawn.map((value, c) => value + turn.displacementOf(bent, node)[c] + 3) as Vec3;
    turn.setPose(
      pose,
      node,
      subtract(turn.rotate(rotation, position), drawn),
      turn.compose(rotation, turn.turnOf(bent, node)),
    );
  }
  expect(relativeError(strainsOf(pose), strainsOf(bent))).toBeLessThan(1e-13);
});

test('the gradient of each strain agrees with finite differences', () => {
  const motion = randoms(30, 1);
  const [ahead, behind] = [1e-5, -1e-5].map((step) => strainsOf(moved(bent, motion, step)));
  takeMiddle(bent);
  const rates = ahead.map((_, row) => {
    rodGradient(span, row, room);
    return room.gradient.reduce((sum, value, i) => sum + value * motion[i], 0);
  });
  const differences = ahead.map((value, row) => (value - behind[row]) / 2e-5);
  expect(relativeError(rates, differences)).toBeLessThan(1e-8);
});

test('the geometric stiffness agrees with finite differences', () => {
  for (let trial = 0; trial < 5; trial++) {
    const motion = randoms(30, 1);
    takeMiddle(bent);
    room.matrix.fill(0);
    addGeometricStiffness(element, room, 1);
    let form = 0;
    layout.slots.forEach((a, i) =>
      layout.slots.forEach((b, j) => (form += room.matrix[packedIndex(a, b)] * motion[i] * motion[j])),
    );
    const second = (workOf(moved(bent, motion, 1e-4)) - 2 * workOf(bent) + workOf(moved(bent, motion, -1e-4))) / 1e-8;
    expect(relativeError(form, second)).toBeLessThan(1e-6);
  }
});

test('over a finite step, the forces half way do exactly the work of the change of strain', () => {
  const after = moved(bent, randoms(30, 0.5));
  takeMiddle(bent, after);
  rodForces(element, room);
  const travel = [...nodes].flatMap((node) => [
    ...subtract(turn.displacementOf(after, node), turn.displacementOf(bent, node)),
    ...turn.cayleyVector(turn.turnBetween(bent, after, node)),
  ]);
  const work = travel.reduce((sum, value, i) => sum + value * element.residual[i], 0);
  expect(relativeError(work, workOf(after) - workOf(bent))).toBeLessThan(1e-12);
});

import { expect, it } from 'vitest';
import {
  add,
  axesAbout,
  cross,
  GLOBAL_AXES,
  lerp,
  reject,
  scale,
  subtract,
  unit,
  type Vec3,
} from '../../../src/nurbs/vector';
import { byChords, pointOn, projected, sectionAxes, type ChordMember, type ChordTie } from '../../support/chord-frame';
import { seeded } from '../../support/finite';
import { CLAMPED, G, model, relativeError, staticCase, STEEL } from '../../support/models';

const NAMES = ['a', 'b', 'c', 'd'];
const JOINT: Vec3 = [0.3, -0.2, 0.5];
const byFreedom = (values: number[], keep: (value: number) => boolean) =>
  Object.fromEntries(CLAMPED.map((name, k) => [name, values[k]] as const).filter(([, value]) => keep(value)));

/** a and c start at the joint, b runs through it, and d starts, released, at b's end. Each has a support of its own. */
function randomFrame(seed: number) {
  const random = seeded(seed * 7919);
  const vector = (size: number): Vec3 => [size * random(), size * random(), size * random()];
  const curveFrom = (start: Vec3, step: Vec3, degree: number) => ({
    degree,
    points: Array.from({ length: degree + 1 }, (_, i) =>
      add(lerp(start, add(start, step), i / degree), vector(i && 0.3)),
    ),
    weights: Array.from({ length: degree + 1 }, () => 1 + 0.2 * random()),
  });
  const through = curveFrom([0, 0, 0], [4, 0, 0], 3);
  const shift = subtract(JOINT, pointOn({ curve: through }, 0.5));
  through.points = through.points.map((point) => add(point, shift));
  const curves = [curveFrom(JOINT, [0, 3, 1], 2), through, curveFrom(JOINT, [0, -3, 1], 1)];
  curves.push(curveFrom(through.points[3], [2, 2, -1], 3));
  const members = curves.map((curve, i) => {
    const [A, Iy, Iz, J, Ay, Az] = [1e-2, 2e-5, 5e-6, 1e-5, 2e-3, 4e-3].map((value) => value * (1 + 0.5 * random()));
    const shear = (i + seed) % 2 ? G : Infinity;
    const [start, end, snow] = [vector(500), vector(500), add([0, 0, -400], vector(100))];
    const load = (s: number, axes: Vec3[]) =>
      axes
        .map((axis, k) => scale(axis, lerp(start, end, s)[k]))
        .reduce(add, add(projected(snow, axes[0]), [0, 0, -9.81 * STEEL.density * A]));
    const [z, twist, change] = [add([0, 0, 1], vector(0.2)), random(), 5 * random()];
    const stiffness = [STEEL.E * A, shear * Ay, shear * Az, G * J, STEEL.E * Iy, STEEL.E * Iz];
    const [name, select] = [NAMES[i], { name: NAMES[i] }];
    return {
      chords: { curve, stiffness, z, twist, strain: STEEL.alpha * change, load } satisfies ChordMember,
      section: [name, { shape: 'general', A, Iy, Iz, J, Ay, Az }],
      rule: {
        select,
        section: name,
        theory: shear === G ? 'timoshenko' : 'bernoulli',
        orient: { z },
        twist: [0, `${twist} rad`],
      },
      loads: [
        { type: 'line', select, axes: 'local', force: start, forceEnd: end },
        { type: 'line', select, axes: 'projected', force: snow },
        { type: 'temperature', select, change },
      ],
    };
  });
  const chords = members.map((member) => member.chords);

  const [type, axis, penalty] = [['rigid', 'hinge', 'ball'][seed % 3], unit(vector(1)), seed % 2 ? 1e7 : undefined];
  const tight = new Array<number>(6).fill(penalty ?? Infinity);
  const between = tight.map((k, i) => ((type === 'hinge' && i === 3) || (type === 'ball' && i >= 3) ? 0 : k));
  const jointTies: ChordTie[] = [
    { body: 4, to: 0, at: JOINT, axes: axesAbout(axis), stiffness: between },
    { body: 6, to: 0, at: JOINT, axes: GLOBAL_AXES, stiffness: tight },
  ];
  const release = CLAMPED.map(() => [0, 1e6, Infinity][Math.floor(1.5 + 1.5 * random())]);
  const [root, next] = curves[3].points;
  const releaseTie = {
    body: 9,
    to: 5,
    at: root,
    axes: sectionAxes(chords[3], subtract(next, root), 0),
    stiffness: release,
  };

  const grounds = [2, 3, 8, 11].map((body) => {
    const x = unit(vector(1));
    const y = unit(reject(vector(1), x));
    const stiffness = CLAMPED.map(() => (random() > 0 ? Infinity : 10 ** (6 + random())));
    const at = pointOn(chords[Math.floor(body / 3)], (body % 3) / 2);
    return { body, at, axes: [x, y, cross(x, y)], stiffness, move: [1e-3 * random(), 0, 0, 0, 1e-3 * random(), 0] };
  });
  const loads = [1, 4, 6].map((body) => ({
    body,
    at: body === 1 ? pointOn(chords[0], 0.5) : JOINT,
    force: vector(2e3),
    moment: vector(1e3),
  }));

  const input = model({
    curves: curves.map((curve, i) => ({ name: NAMES[i], ...curve })),
    sections: Object.fromEntries([['s', members[0].section[1]], ...members.map(({ section }) => section)]),
    members: [
      ...members.map(({ rule }) => rule),
      { select: { name: 'd' }, release: { start: byFreedom(release, Number.isFinite) } },
    ],
    joints: [{ at: JOINT, type, penalty, groups: [['a', 'c']], ...(type === 'hinge' && { axis }) }],
    supports: grounds.map(({ at, axes: [x, y], stiffness }, i) => ({
      name: NAMES[i],
      at,
      axes: { x, y },
      fix: CLAMPED.filter((_, k) => stiffness[k] === Infinity),
      springs: byFreedom(stiffness, Number.isFinite),
    })),
    loadCases: {
      F: [
        { type: 'gravity' },
        ...members.flatMap((member) => member.loads),
        ...grounds.map(({ move }, i) => ({
          type: 'settlement',
          support: NAMES[i],
          move: { ux: move[0], ry: `${move[4]} rad` },
        })),
        ...loads.map(({ body, at, force, moment }) => ({
          type: 'point',
          at: body === 1 ? at : { member: body === 4 ? 'b' : 'c', s: body === 4 ? fractionToMiddle(chords[1]) : 0 },
          force,
          moment,
        })),
      ],
    },
    probes: Object.fromEntries(NAMES.map((member) => [member, { member, s: 0 }])),
  });
  const reference = byChords({ members: chords, bodies: 12, ties: [...jointTies, releaseTie, ...grounds], loads });
  return { input, reference, grounds, jointTies };
}

function fractionToMiddle(member: ChordMember) {
  const points = Array.from({ length: 1001 }, (_, i) => pointOn(member, i / 1000));
  const lengths = points.slice(1).map((point, i) => Math.hypot(...subtract(point, points[i])));
  return lengths.slice(0, 500).reduce((a, b) => a + b) / lengths.reduce((a, b) => a + b);
}

it.each([1, 2, 3, 4, 5, 6])('agrees with a solver of straight chords on random frame %d', (seed) => {
  const { input, reference, grounds, jointTies } = randomFrame(seed);
  const { probes, reactions, couplings } = staticCase(input);
  const near = (got, expected) => expect(relativeError(got, expected)).toBeLessThan(2e-5);
  const six = ({ force, moment }) => [...force, ...moment];
  NAMES.forEach((name, i) => {
    const [{ u, r, N, Vy, Vz, T, My, Mz }, expected] = [probes[name], reference.startOf(i)];
    near([...u, ...r], [...expected.u, ...expected.r]);
    near([N, Vy, Vz, T, My, Mz], [...expected.forces, ...expected.moments]);
    near(six(reactions[i]), six(reference.exerted(grounds[i])));
  });
  jointTies.forEach((tie, i) => {
    const coupling = couplings.find(({ member, at }) => member === NAMES[i + 1] && relativeError(at, JOINT) < 1e-6)!;
    near(six(coupling), six(reference.exerted(tie)));
  });
});

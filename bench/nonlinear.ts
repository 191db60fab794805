// Time and accuracy of the large-displacement analyses through `batten run`: npm run bench nonlinear [NAME...]
import type { NonlinearResult } from '../src/analyses/nonlinear/schema';
import type { PathResult } from '../src/analyses/path/schema';
import type { TransientResult } from '../src/analyses/transient/schema';
import type { ModelInput } from '../src/model/schema/model';
import { rounded, timeCommand } from './support/command';
import { gridshell, range } from './support/models';

type Answer = NonlinearResult | PathResult | TransientResult;

interface Job {
  name: string;
  input: unknown;
  /** The most that it may take, in seconds. */
  target: number;
  /** A figure of the result, what it should be, and how far off it may be. */
  check: [figure: (result: Answer) => number, expected: number, within: number];
}

const PINNED = ['ux', 'uy', 'uz'];
const CLAMPED = [...PINNED, 'rx', 'ry', 'rz'];
const ORIGIN = [0, 0, 0];
const FALL = [{ type: 'gravity', acceleration: [0, -9.81, 0] }];

const frame = (material: object, section: object, parts: object, theory = 'bernoulli'): unknown => ({
  batten: 1,
  materials: { m: material },
  sections: { s: section },
  members: [{ select: 'all', section: 's', material: 'm', orient: { z: [0, 0, 1] }, theory }],
  ...parts,
});

const polyline = (...points: number[][]): object[] =>
  points.slice(1).map((end, i) => ({ name: `bar${i}`, points: [points[i], end] }));
const wire = { shape: 'circle', diameter: 0.01 };
const transient = (duration: number, step: number, more = {}): object[] => [
  { type: 'transient', nonlinear: true, case: 'F', duration, step, ...more },
];
const CONSERVES: Job['check'] = [(result) => (result.type === 'transient' ? result.energyDrift : NaN), 0, 1e-6];

// Bathe and Bolourchi (1979), who print 53.4.
const bend = frame(
  { E: 1e7, G: 5e6 },
  { shape: 'general', A: 1, Iy: 1 / 12, Iz: 1 / 12, J: 1 / 6, Ay: 5 / 6, Az: 5 / 6 },
  {
    curves: [
      {
        name: 'arc',
        degree: 2,
        points: [ORIGIN, [100 * Math.tan(Math.PI / 8), 0, 0], [100 * Math.SQRT1_2, 100 - 100 * Math.SQRT1_2, 0]],
        weights: [1, Math.cos(Math.PI / 8), 1],
      },
    ],
    supports: [{ at: ORIGIN, fix: CLAMPED }],
    loadCases: { F: [{ type: 'point', at: { member: 'arc', s: 1 }, force: [0, 0, 600] }] },
    probes: { p: { member: 'arc', s: 1 } },
    analyses: [{ type: 'nonlinear', case: 'F' }],
  },
  'timoshenko',
);

// Lee's frame, as in Borković et al. (2022).
const lee = frame(
  { E: 7.2e9, nu: 0.3 },
  { shape: 'rectangle', width: 0.02, depth: 0.03 },
  {
    curves: polyline(ORIGIN, [0, 1.2, 0], [1.2, 1.2, 0]),
    supports: [ORIGIN, [1.2, 1.2, 0]].map((at) => ({ at, fix: PINNED })),
    plane: 'xy',
    loadCases: { F: [{ type: 'point', at: [0.24, 1.2, 0], force: [0, -1000, 0] }] },
    analyses: [{ type: 'path', case: 'F', until: { factor: 2.5 } }],
  },
);

// Brugnoli, Kinon, Sanfedino and Betsch.
const corners = [ORIGIN, [2, 1, 0], [3.5, 1, 0], [2.5, 0, 0]];
const loop = frame(
  { E: 210e9, nu: 0.3, density: 2710 },
  { shape: 'rectangle', width: 0.05, depth: 0.05 },
  {
    curves: polyline(...corners),
    joints: corners.slice(1, 3).map((at) => ({ at, type: 'ball' })),
    supports: [ORIGIN, corners[3]].map((at) => ({ at, fix: PINNED })),
    plane: 'xy',
    loadCases: { F: FALL },
    analyses: transient(3, 0.005),
  },
  'timoshenko',
);

// Gebhardt (2020).
const pendulum = frame({ E: 5e6, G: 5e6 / 3, density: 1100 }, wire, {
  curves: polyline(ORIGIN, [1, 0, 0]),
  supports: [{ at: ORIGIN, fix: PINNED }],
  plane: 'xy',
  loadCases: { F: FALL },
  analyses: transient(2.4, 0.002),
});

// Nguyen, Roccia, Hiemstra, Gebhardt and Schillinger (2024).
const pulse = range(3).map((i) => [i / 4, i % 2]);
const whip = frame({ E: 2e11, nu: 0.3, density: 7900 }, wire, {
  curves: polyline(ORIGIN, [10, 0, 0]),
  supports: [{ at: ORIGIN, fix: CLAMPED }],
  loadCases: { F: [{ type: 'point', at: [10, 0, 0], force: [0, 30, 0] }] },
  analyses: transient(20, 0.005, { history: pulse }),
});

const tenSteps = { type: 'nonlinear', case: 'load', factors: range(10).map((i) => (i + 1) / 10) };

const JOBS: Job[] = [
  {
    name: 'bend-45',
    input: bend,
    target: 0.3,
    check: [(result) => (result.type === 'nonlinear' ? result.states[0].probes.p.u[2] : NaN), 53.4, 0.1],
  },
  {
    name: 'lee-frame',
    input: lee,
    target: 3,
    check: [(result) => (result.type === 'path' ? result.limitPoints[0].factor : NaN), 1.8559, 0.002],
  },
  { name: 'falling-loop', input: loop, target: 30, check: CONSERVES },
  { name: 'rubber-pendulum', input: pendulum, target: 30, check: CONSERVES },
  { name: 'whip', input: whip, target: 30, check: CONSERVES },
  {
    name: 'gridshell-32',
    input: { ...gridshell(32), analyses: [tenSteps] },
    target: 20,
    check: [
      (result) => (result.type === 'nonlinear' ? result.states.filter(({ stable }) => stable).length : NaN),
      10,
      0,
    ],
  },
];

const names = process.argv.slice(2);
const rows = JOBS.filter(({ name }) => names.length === 0 || names.includes(name)).map((job) => {
  const [figureOf, expected, within] = job.check;
  const { result, megabytes } = timeCommand(job.input as ModelInput, job.target < 10 ? 3 : 1);
  const figure = figureOf(result.analyses[0] as Answer);
  if (!(Math.abs(figure - expected) <= within) || result.timings.solve > job.target) process.exitCode = 1;
  return {
    name: job.name,
    unknowns: result.summary.unknowns,
    'solve, s': rounded(result.timings.solve),
    'target, s': job.target,
    MB: Math.round(megabytes),
    figure: Number(figure.toPrecision(5)),
    expected: `${expected} ± ${within}`,
  };
});
console.table(rows);

import { truncateSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { LIMITS } from '../../src/messages/limits';
import { makeFile } from '../native-bridge/files';
import { line } from '../support/models';
import { cantilever, launch } from './cli/batten';
import { ROOT, scratch } from './scratch';

type Files = ReturnType<typeof scratch>;
type Trial = [says: RegExp, make: (files: Files) => unknown];

const times = <Item>(count: number, make: (i: number) => Item) => Array.from({ length: count }, (_, i) => make(i));
const withCurve = (count: number, degree: number) =>
  cantilever({ curves: [{ name: 'long', degree, points: times(count, (i) => [i, 0, 0]) }] });
const withAnalysis = (analysis: object) => cantilever({ analyses: [analysis] });

/** A file with a hole, which takes no room on the disk. */
function hollow({ put }: Files, name: string, bytes: number) {
  const path = put(name, '');
  truncateSync(path, bytes);
  return path;
}

async function nestedBlocks({ put }: Files, depth: number, copies: number) {
  const bytes = await makeFile(({ r, add, block, reference }) => {
    let inner = block('line', [[new r.LineCurve([0, 0, 0], [1, 0, 0])]]);
    for (let i = 0; i < depth; i++) inner = block(`level ${i}`, Array(copies).fill([reference(inner)]));
    add(reference(inner));
  });
  return put(`blocks ${depth}.3dm`, bytes);
}

/** Straight lines that cross at every node of a lattice with `counts` nodes along x, y and z. */
function lattice(counts: number[]) {
  const along = (axis: number) => {
    const [u, v] = [(axis + 1) % 3, (axis + 2) % 3];
    const point = (i: number, t: number) =>
      Object.assign([0, 0, 0], { [axis]: t, [u]: i % counts[u], [v]: Math.floor(i / counts[u]) });
    return times(counts[u] * counts[v], (i) => line(`${axis} ${i}`, point(i, 0), point(i, counts[axis] - 1)));
  };
  return cantilever({ curves: [0, 1, 2].filter((axis) => counts[axis] > 1).flatMap(along) });
}

const spoke = (i: number) => line(`spoke ${i}`, [0, 0, 0], [Math.cos(i), Math.sin(i), i / 1000]);

/** A model, or the path of a file, that is just past each limit. The type leaves none of them out. */
const TRIALS: Record<keyof typeof LIMITS, Trial> = {
  fileBytes: [/The file size/, (files) => hollow(files, 'huge.3dm', LIMITS.fileBytes + 1)],
  modelBytes: [/model file size/, (files) => hollow(files, 'huge.batten.json', LIMITS.modelBytes + 1)],
  curves: [/number of curves/, () => cantilever({ curves: Array(LIMITS.curves + 1).fill({}) })],
  controlPoints: [/control points/, () => withCurve(LIMITS.controlPoints + 1, 1)],
  degree: [/curves\[0\]\.degree/, () => withCurve(LIMITS.degree + 2, LIMITS.degree + 1)],
  blockDepth: [/depth of nested blocks/, (files) => nestedBlocks(files, LIMITS.blockDepth + 1, 1)],
  blockCurves: [/expanded blocks/, (files) => nestedBlocks(files, 12, 10)],
  membersAtJoint: [/at one joint/, () => cantilever({ curves: times(LIMITS.membersAtJoint + 1, spoke) })],
  patches: [/number of patches/, () => cantilever({ members: [{ select: 'all', twist: [0, 1e12] }] })],
  basisDegree: [
    /discretization\.degree/,
    () => cantilever({ discretization: { degree: LIMITS.basisDegree + 1, spans: 1 } }),
  ],
  spans: [/number of spans/, () => cantilever({ discretization: { degree: 3, spans: LIMITS.spans + 1 } })],
  modes: [/number of modes/, () => withAnalysis({ type: 'modal', modes: LIMITS.modes + 1 })],
  steps: [/number of steps/, () => withAnalysis({ type: 'transient', case: 'F', duration: LIMITS.steps + 1, step: 1 })],
  positions: [
    /number of positions/,
    () => withAnalysis({ type: 'influence', along: ['beam'], positions: LIMITS.positions + 1 }),
  ],
  joints: [/number of joints/, () => lattice([1001, 1001, 1])],
  factorBytes: [/factorised stiffness.*limit of 3/, () => lattice([46, 46, 46])],
};

/** These are met only once a very large frame has been connected, so they are tried by .ci/run alone. */
const HEAVY = ['joints', 'factorBytes'];

const ANALYSE_EACH = `
  const { analyse } = require(process.argv[1]);
  (async () => {
    const refusals = [];
    for (const path of process.argv.slice(2)) refusals.push(await analyse(path).catch(({ code, message }) => ({ code, message })));
    console.log(JSON.stringify({ refusals, mebibytes: process.resourceUsage().maxRSS / 1024 }));
  })();`;

/** Tries the limits in one process, whose heap and processor time are capped. */
async function tryLimits(names: string[], mebibytes: number, seconds: number) {
  const files = scratch();
  const trials = names.map((name) => TRIALS[name as keyof typeof TRIALS]);
  const paths = [];
  for (const [i, [, make]] of trials.entries()) {
    const made = await make(files);
    paths.push(typeof made === 'string' ? made : files.put(`${names[i]}.batten.json`, made));
  }
  const node = [process.execPath, `--max-old-space-size=${mebibytes}`, '--eval', ANALYSE_EACH];
  const command = ['sh', '-c', `ulimit -t ${seconds}; exec "$@"`, 'sh', ...node];
  const { status, stdout, stderr } = await launch([join(ROOT, 'dist/library'), ...paths], { command }).ended;
  expect(status, stderr).toBe(0);
  const found = JSON.parse(stdout);
  expect(found.refusals).toEqual(trials.map(([says]) => ({ code: 'too-large', message: expect.stringMatching(says) })));
  expect(found.mebibytes).toBeLessThan(mebibytes);
}

const isPosix = process.platform !== 'win32';

it.runIf(isPosix)('refuses what is past a limit by name, in little time and memory', () =>
  tryLimits(
    Object.keys(TRIALS).filter((name) => !HEAVY.includes(name)),
    512,
    30,
  ),
);

it.runIf(isPosix && process.env.BATTEN_HEAVY_TESTS).each(HEAVY)(
  'refuses a frame past the limit on %s before memory runs out',
  (name) => tryLimits([name], 3072, 120),
  600_000,
);

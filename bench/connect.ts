// How long it takes to go from a model to its frame, and to connect a tangle: npm run bench connect [CURVES...]
import { parseModel } from '../src/analyses/registry';
import type { Model } from '../src/model/schema/model';
import { makeCurve, type NurbsCurve } from '../src/nurbs/curve';
import type { Vec3 } from '../src/nurbs/vector';
import { buildFrame, createFrameMemory } from '../src/structure/build';
import { connect } from '../src/structure/network/network';

const upTo = (count: number): number[] => [...Array(count).keys()];

/** A square grid of `bays` each way, with lines along x and arches along y. */
function vaults(bays: number): Model {
  const curves = upTo(bays + 1).flatMap((i) =>
    upTo(bays).flatMap((j) => [
      { name: `x${i}-${j}`, points: [j, j + 1].map((x) => [x, i, 0]) },
      { name: `y${i}-${j}`, degree: 2, points: [0, 0.5, 1].map((step) => [i, j + step, step % 1]) },
    ]),
  );
  return parseModel({ batten: 1, curves, members: [{ select: 'all', section: 'IPE 100', material: 'S355' }] });
}

/** Cubic splines through 20 random control points each, in a box 10 m square and `height` high. */
function tangle(count: number, height: number): NurbsCurve[] {
  let seed = 1;
  const random = (): number => (seed = (seed * 48271) % 2147483647) / 2147483647;
  const point = (): Vec3 => [10 * random(), 10 * random(), height * random()];
  return upTo(count).map(() => makeCurve({ degree: 3, points: upTo(20).map(point) }));
}

function timed<Value>(work: () => Value): [value: Value, milliseconds: number] {
  const start = performance.now();
  return [work(), Math.round(performance.now() - start)];
}

const sizes = process.argv.length > 2 ? process.argv.slice(2).map(Number) : [10_000, 100_000];
const rows = sizes.map((size) => {
  const bays = Math.round(Math.sqrt(size / 2));
  const model = vaults(bays);
  const memory = createFrameMemory();
  const [frame, first] = timed(() => buildFrame(model, undefined, memory));
  const [, again] = timed(() => buildFrame(model, undefined, memory));
  if (frame.joints.length !== (bays + 1) ** 2) process.exitCode = 1;
  return {
    curves: model.curves.length,
    joints: frame.joints.length,
    'first build, ms': first,
    'from memory, ms': again,
  };
});
console.table(rows);

const tangles = [0, 10].flatMap((height) =>
  [50, 100, 200].map((splines) => {
    const curves = tangle(splines, height);
    const [{ junctions, passes }, milliseconds] = timed(() => connect(curves, 0.001));
    const joints = junctions.filter(({ stops }) => stops.length > 1).length;
    return {
      splines,
      'height, m': height,
      joints,
      'near misses': passes.length,
      ms: milliseconds,
      'µs for each': Math.round((1000 * milliseconds) / (joints + passes.length)),
    };
  }),
);
console.table(tangles);

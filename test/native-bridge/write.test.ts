import { describe, expect, it } from 'vitest';
import { read3dm } from '../../native-bridge/read';
import { EXTRAS, write3dm, type WriteOptions } from '../../native-bridge/write';
import type { ModelInput } from '../../src/model/schema/model';
import type { Solution } from '../../src/results/solution';
import {
  BAR,
  CLAMPED,
  findings,
  line,
  model,
  quarterCircle,
  relativeError,
  solve,
  type ResultOf,
} from '../support/models';
import { contentsOf, makeFile, refusalOf, solveFile } from './files';
import { patched, rhino1File } from './raw';

/** Of a cantilever 2 m long under 1 kN at its tip. */
const SAG = (1000 * 2 ** 3) / (3 * 210e9 * BAR.I);
const tipLoad = (force = 1000) => [{ type: 'point', at: { member: 'beam', s: 1 }, force: [0, 0, -force] }];
const cantilever = (parts = {}) =>
  model({ supports: [{ at: { member: 'beam', s: 0 }, fix: CLAMPED }], loadCases: { F: tipLoad() }, ...parts });
const BEAM = line('beam', [0, 0, 0], [2, 0, 0]);

const beamFile = (length: number, options = {}, start = 0) =>
  makeFile(({ r, add, line }) => {
    line([start, 0, 0], [start + length, 0, 0], { name: 'beam' });
    add(new r.Sphere([0, 0, 0], 1).toBrep());
  }, options);

const largest = ({ result }: Solution) =>
  Object.values((result.analyses[0] as ResultOf<'static'>).cases).map((state) => state.maxDisplacement.value);

/** Writes a file, and checks that it is valid and solves again to the same answer. */
async function written(solution: Solution, options: WriteOptions) {
  const bytes = await write3dm(solution, options);
  const [contents, again] = [await contentsOf(bytes), await solveFile(bytes)];
  expect(contents.objects.filter(({ valid, layer }) => !valid || !layer)).toEqual([]);
  expect(again.solution.frame.members.map(({ id }) => id)).toEqual(solution.frame.members.map(({ id }) => id));
  expect(relativeError(largest(again.solution), largest(solution))).toBeLessThan(1e-10);
  const on = (layer: string) => contents.objects.filter((object) => object.layer === layer);
  return { bytes, ...contents, on, paths: contents.layers.map(({ path }) => path), again };
}

async function fromFile(source: Uint8Array, saved?: ModelInput, options: Partial<WriteOptions> = {}) {
  const { solution, own } = await solveFile(source, saved);
  return written(solution, { input: own, source, ...options });
}

const fromCurves = (input: ModelInput, options: Partial<WriteOptions> = {}) =>
  written(solve(input), { input, ...options });

describe('a copy of the source', () => {
  it('keeps every object and id, and has the deformed spline in its units', async () => {
    const source = await beamFile(2000, { units: 'Millimeters' });
    const { objects, on, again } = await fromFile(source, cantilever({ source: 'beam.3dm' }));
    expect(objects.slice(0, 2)).toEqual((await contentsOf(source)).objects);
    expect(on('Batten::F::Deformed')).toMatchObject([{ kind: 'NurbsCurve', name: 'beam' }]);
    const [, middle, tip] = on('Batten::F::Deformed')[0].points;
    expect(relativeError([middle[2], tip[2]], [(-5000 * SAG) / 16, -1000 * SAG])).toBeLessThan(1e-9);
    expect(again.document).toMatchObject({ units: 'mm', curves: [{}] });
    expect(again.own.source).toBeUndefined();
  });

  it.each([
    [2, 50],
    [4, 50],
    [5, 50],
    [6, 60],
    [8, 80],
  ])('from Rhino %i is written as version %i', async (version, archive) => {
    expect((await fromFile(await beamFile(2, { version }), cantilever())).version).toBe(archive);
  });

  it('keeps the ids that were made up for Rhino 1', async () => {
    const { curves, points } = await read3dm(rhino1File());
    const [at, foot] = [{ id: points[0].id }, { member: curves[0].id, s: 0 }];
    const loadCases = { F: [{ type: 'point', at, force: [0, 0, -1] }] };
    const input = model({ sourceUnits: 'm', supports: [{ at: foot, fix: CLAMPED }], loadCases });
    expect((await fromFile(rhino1File(), input)).again.warnings).toEqual([]);
  });

  it('keeps sourceUnits, and a custom unit', async () => {
    const { on } = await fromFile(await beamFile(2, { units: 'Millimeters' }), cantilever({ sourceUnits: 'm' }));
    expect(on('Batten::F::Deformed')[0].points[2][2]).toBeCloseTo(-SAG, 10);
    const custom = patched(await beamFile(4), 0x20008031, (body) => [
      body.writeInt32LE(11, 4),
      body.writeDoubleLE(0.5, 40),
    ]);
    expect((await fromFile(custom, cantilever())).again.document.metresPerUnit).toBe(0.5);
  });

  it('keeps an object without a layer where the model looks for it', async () => {
    const file = await makeFile(({ line }) => line([0, 0, 0], [2, 0, 0], { name: 'beam' }));
    const source = patched(file, 0x02008072, (body) => body.writeInt32LE(-1, 17));
    const { on } = await fromFile(source, cantilever({ members: [{ select: { layer: 'No layer' } }] }));
    expect(on('No layer')).toHaveLength(1);
  });

  it('replaces old results, and applies user text once however often it is written', async () => {
    const source = await makeFile(({ line, point }) => {
      line([0, 0, 0], [2, 0, 0], { name: 'beam' });
      point([2, 0, 0], { text: { 'batten.load.G': '0, 0, -1 kN' } });
    });
    const first = await fromFile(source, cantilever(), { extras: EXTRAS });
    const second = await fromFile(first.bytes, undefined, { shapes: ['g'] });
    expect(second.paths).toEqual(['Default', 'Batten', 'Batten::G', 'Batten::G::Deformed']);
    expect(second.objects).toHaveLength(3);
    expect(relativeError(largest(second.again.solution), [SAG, SAG])).toBeLessThan(1e-9);
  });

  it("loses nothing of a designer's own Batten layer, nor what they drew on a result layer", async () => {
    const source = await makeFile(({ layer, line }) => {
      const parent = layer('Batten');
      layer('Spare', { parent });
      line([0, 0, 0], [2, 0, 0], { name: 'beam', layer: parent });
      line([2, 0, 0], [2, 1, 0], { layer: layer('F', { parent }) });
    });
    const first = await fromFile(source, cantilever());
    const layer = first.layers.find(({ path }) => path === 'Batten::F::Deformed')?.index;
    const edited = await makeFile(({ line }) => line([0, 5, 0], [1, 5, 0], { layer, name: 'sketch' }), {
      from: first.bytes,
    });
    const { on, paths, again } = await fromFile(edited);
    expect(paths).toEqual(['Default', 'Batten', 'Batten::Spare', 'Batten::F', 'Batten::F::Deformed']);
    expect(on('Batten::F::Deformed').map(({ name }) => name)).toEqual(['sketch', 'beam', expect.any(String)]);
    expect(again.document.curves).toHaveLength(2);
    expect(again.document.warnings).toMatchObject([{ code: 'on-result-layer' }]);
  });
});

describe("the model's own curves", () => {
  const arc = { ...quarterCircle('arc', 2), layer: 'Ribs::Outer' };

  it('become the curves of a new document in metres', async () => {
    const { on, again } = await fromCurves(cantilever({ curves: [BEAM, arc] }));
    expect(on('Ribs::Outer')).toMatchObject([{ name: 'arc', degree: 2 }]);
    expect(on('Batten::F::Deformed')).toHaveLength(2);
    expect(again.document).toMatchObject({ units: 'm', tolerance: 1e-6 });
    expect(again.own.curves).toBeUndefined();
  });

  it('stay in the model where Rhino would change their layer, or there is a source', async () => {
    const renamed = await fromCurves(cantilever({ curves: [BEAM, { ...arc, layer: '(old)' }] }));
    const mixed = await fromFile(await beamFile(2), cantilever({ curves: [arc] }));
    for (const { again, on } of [renamed, mixed]) {
      expect(on('Batten::Curves of the model')).toHaveLength(again.own.curves?.length ?? -1);
      expect(findings(again.solution.result)).toEqual([]);
    }
  });
});

it('gives each case a layer of its own, whatever it is called', async () => {
  const names = ['a::b', 'a__b', '(x)', ' wind ', 'Deformed', 'Träger\t梁', '__proto__', 'Curves of the model'];
  const loadCases = Object.fromEntries(names.map((name, i) => [name, tipLoad(1000 * (i + 1))]));
  const { layers, on } = await fromFile(
    await beamFile(2),
    cantilever({ loadCases, curves: [quarterCircle('arc', 2)] }),
  );
  names.forEach((name, i) => {
    const [group, deformed] = layers.filter(({ text }) => text['batten.result.name'] === name);
    expect(deformed.path).toBe(`${group.path}::Deformed`);
    expect(group.path.split('::')).toHaveLength(2);
    expect(on(group.path)).toEqual([]);
    const beam = on(deformed.path).find((object) => object.name === 'beam');
    expect(beam?.points[2][2]).toBeCloseTo(-(i + 1) * SAG, 9);
  });
});

describe('scale', () => {
  const input = cantilever({ curves: [BEAM], analyses: [{ type: 'static' }, { type: 'modal', modes: 1 }] });

  it.each([2.5, 'auto'] as const)('%s is applied and recorded, and a mode has its own', async (scale) => {
    const { on, text, layers } = await fromCurves(input, { scale });
    const applied = scale === 'auto' ? 2 : scale;
    expect(text['batten.result.scale']).toBe(String(applied));
    expect(on('Batten::F::Deformed')[0].points[2][2]).toBeCloseTo(-applied * SAG, 10);
    const mode = layers.find(({ path }) => path === 'Batten::Mode 1');
    expect(mode).toMatchObject({ visible: false, text: { 'batten.result.scale': '0.1' } });
    expect(Math.hypot(...on('Batten::Mode 1::Deformed')[0].points[2].slice(1))).toBeCloseTo(0.1, 6);
  });

  it('and shapes are checked', async () => {
    expect((await refusalOf(write3dm(solve(input), { input, scale: NaN }))).message).toMatch(/^scale: /);
    expect((await refusalOf(write3dm(solve(input), { input, shapes: ['Mode 2'] }))).message).toMatch(/"Mode 1"/);
  });
});

it('draws solids, diagrams, reactions and text, exactly even at survey coordinates', async () => {
  const far = 2_683_000_123;
  const { on, paths } = await fromFile(await beamFile(2000, { units: 'Millimeters' }, far), cantilever(), {
    extras: EXTRAS,
  });
  const labels = (layer: string) => on(`Batten::F::${layer}`).flatMap(({ label }) => label ?? []);
  const [solid] = on('Batten::F::Solids');
  const atRoot = solid.vertices.filter(([x]) => Math.abs(x - far) < 0.01);
  expect(atRoot.length).toBeGreaterThan(8);
  for (const [, y, z] of atRoot) expect(Math.hypot(y, z)).toBeCloseTo(25, 2);
  expect(solid.colours).toBe(solid.vertices.length);
  expect(labels('Solids')).toEqual(expect.arrayContaining(['0 mm', '40 mm', 'F: Displacement, deformed x 1']));

  expect(paths.filter((path) => path.includes('Diagrams::'))).toEqual(
    ['Vz', 'My'].map((f) => `Batten::F::Diagrams::${f}`),
  );
  expect(labels('Diagrams::My')[0]).toBe('2 kNm');
  expect(labels('Reactions')).toEqual(['1 kN', '2 kNm']);
  const { text } = on('Batten::F::Deformed')[0];
  expect(text).toMatchObject({ 'batten.result.My.max': '2000', 'batten.result.Vz.min': '-1000' });
  expect(Number(text['batten.result.displacement'])).toBeCloseTo(SAG, 6);
});

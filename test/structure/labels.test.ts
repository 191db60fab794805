import { describe, expect, it } from 'vitest';
import { analyse } from '../../src/analyses/analyse';
import { parseModel } from '../../src/analyses/registry';
import type { Drawing } from '../../src/model/drawing';
import { makeCurve } from '../../src/nurbs/curve';
import { csvFiles } from '../../src/report/csv';
import { reportHtml } from '../../src/report/report';
import { buildFrame } from '../../src/structure/build';
import { distinctLabels, labelIn, labelObjects } from '../../src/structure/labels';

const guid = (start: string) => `${start.padEnd(8, '0')}-1111-2222-3333-444444444444`;
const object = (id: string, name = '', layer = 'Roof::Ribs') => ({ id, name, layer, hidden: false });
const labelsOf = (...objects: ReturnType<typeof object>[]) => labelObjects(objects).map(({ label }) => label);

/** Cantilevers side by side, each a metre longer than the last. */
const drawingOf = (names: string[], points: string[] = []): Drawing => ({
  units: 'm',
  metresPerUnit: 1,
  tolerance: 1e-3,
  layers: [],
  curves: names.map((name, i) => ({
    ...object(guid(`a${i}`), name),
    curve: makeCurve({
      points: [
        [0, i, 0],
        [i + 1, i, 0],
      ],
    }),
  })),
  points: points.map((name, i) => ({ ...object(guid(`b${i}`), name, 'Feet'), point: [0, i, 0] })),
  skipped: {},
  warnings: [],
});
const fix = ['ux', 'uy', 'uz', 'rx', 'ry', 'rz'];
const box = {
  box: [
    [0, 0, 0],
    [0, 9, 0],
  ],
};
const modelOf = (keys: object = {}) =>
  parseModel({
    batten: 1,
    source: 'a.3dm',
    members: [{ select: 'all', section: 'IPE 200', material: 'S355' }],
    supports: [{ at: box, fix }],
    loadCases: { G: [{ type: 'gravity' }] },
    ...keys,
  });

describe('labels', () => {
  it('are names where those are unique, and else a name or layer with the start of the id', () => {
    const objects = [
      object(guid('1a'), 'tie'),
      object(guid('2b')),
      object(guid('3c'), 'rib'),
      object(guid('4d'), 'rib'),
    ];
    expect(labelsOf(...objects)).toEqual(['tie', 'Ribs #2b00', 'rib #3c00', 'rib #4d00']);
    expect(labelsOf(...objects.reverse())).toEqual(['rib #4d00', 'rib #3c00', 'Ribs #2b00', 'tie']);
  });

  it('pass over names that are data, or very long', () => {
    const objects = [object(guid('1'), '^{"ex": [0, 1, 0]}'), object(guid('2'), 'rib '.repeat(20))];
    expect(labelsOf(...objects)).toEqual(['Ribs #1000', 'Ribs #2000']);
  });

  it('tell apart the curves of block instances, ids that start alike, and names that look like labels', () => {
    const inBlocks = ['1', '2'].map((instance) => object(`${guid(instance)}/${guid('f')}`, 'leg'));
    expect(labelsOf(...inBlocks)).toEqual(['leg #1000/f000', 'leg #2000/f000']);
    expect(labelsOf(object(guid('abcd1')), object(guid('abcd2')))).toEqual(['Ribs #abcd10', 'Ribs #abcd20']);
    expect(labelsOf(object(guid('1')), object(guid('2'), 'Ribs #1000'))).toEqual(['Ribs #100000', 'Ribs #1000']);
    expect(distinctLabels(['a', 'a', 'a (2)', 'a'])).toEqual(['a', 'a (3)', 'a (2)', 'a (4)']);
  });

  it('lead from a result to the right one of several members with one name', () => {
    const { result } = analyse(modelOf(), drawingOf(['rib', 'rib', '']));
    const [analysis] = result.analyses;
    if (analysis.type !== 'static') throw new Error('Not static.');
    expect(analysis.cases.G.maxDisplacement).toMatchObject({ member: guid('a2'), label: 'Ribs #a200' });
    const labels = analysis.checks!.members.map((check) => labelIn(check));
    expect(labels).toEqual(['rib #a000', 'rib #a100', 'Ribs #a200']);
  });

  it('serve as members in places and routes', () => {
    const moving = { type: 'moving', along: ['Ribs #a200'], force: [0, 0, -1], speed: 1 };
    const model = modelOf({ probes: { tip: { member: 'rib #a100', s: 1 } }, loadCases: { M: [moving] } });
    const frame = buildFrame(model, drawingOf(['rib', 'rib', '']));
    expect(frame.patches[frame.probes[0].patch].member).toBe(1);
    expect(frame.loadCases[0].moving[0].route).toEqual([{ member: 2, reversed: false }]);
  });

  it('give each place that is held its own', () => {
    const supports = (support: object, points?: string[]) =>
      buildFrame(
        modelOf({ supports: [{ at: box, fix, ...support }] }),
        drawingOf(['a', 'b', 'c'], points),
      ).supports.map(({ label }) => label);
    expect(supports({})).toEqual(['S1', 'S2', 'S3']);
    expect(supports({ name: 'wall' })).toEqual(['wall 1', 'wall 2', 'wall 3']);
    expect(supports({ name: 'wall', at: [0, 0, 0] })).toEqual(['wall']);
    expect(supports({ at: { layer: 'Feet' } }, ['north', '', 'south'])).toEqual(['north', 'S2', 'south']);
  });

  it('stand for ids in the report, its inputs included', () => {
    const member = guid('a2');
    const F = [
      { type: 'point', at: { member, s: 1 }, force: [0, 0, -1] },
      { type: 'line', select: { id: member }, force: [0, 0, -1] },
    ];
    const model = modelOf({
      loadCases: { F },
      supports: [
        { at: box, fix },
        { at: { member, s: 0.5 }, fix },
      ],
    });
    const html = reportHtml(analyse(model, drawingOf(['rib', 'rib', ''])), { title: 'Ribs' });
    expect(html).toContain('&quot;Ribs #a200&quot; at s = 1');
    expect(html).not.toContain('-1111-');
  });

  it('come last in CSV files, whose other columns keep their names', () => {
    const files = csvFiles(analyse(modelOf(), drawingOf(['rib', 'rib', ''])));
    const lastRow = (name: string) => files[name].trim().split('\r\n').at(-1)!.split(',');
    expect([lastRow('reactions.csv')[1], lastRow('reactions.csv').at(-1)]).toEqual(['supports[0]', 'S3']);
    expect([lastRow('members.csv')[0], lastRow('members.csv').at(-1)]).toEqual([guid('a2'), 'Ribs #a200']);
    expect(files['forces.csv']).toMatch(new RegExp(`G,rib \\(${guid('a1')}\\),0,.*,rib #a100\r`));
  });
});

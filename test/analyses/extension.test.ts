// The recipes of docs/architecture.md: an element and an analysis, written outside the engine's folders.
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { summaryLines } from '../../app/cli/summary';
import { analyse } from '../../src/analyses/analyse';
import { ANALYSES, parseModel } from '../../src/analyses/registry';
import type { Analysis } from '../../src/analyses/shared/run/analysis';
import { naturalModes } from '../../src/analyses/shared/spectrum/natural-modes';
import { ELEMENTS, type ElementKind } from '../../src/elements/registry';
import { connectivityOf } from '../../src/fem/block';
import { POSE } from '../../src/fem/pose';
import { csvFiles } from '../../src/report/csv';
import { reportHtml } from '../../src/report/report';
import { column, tableOf } from '../../src/results/tables/table';
import {
  BAR,
  CLAMPED,
  failureOf,
  line,
  model,
  PINNED,
  relativeError,
  solve,
  STEEL,
  type ResultOf,
} from '../support/models';

const [L, k, P] = [2, 5e4, 10];
const EI = STEEL.E * BAR.I;
const cantilever = (3 * EI) / L ** 3;

/** A vertical spring between the ends of the first two members. */
const spring: ElementKind = ({ patches, members }, freedoms) => {
  const nodes = members.slice(0, 2).map(({ firstPatch, patchCount }) => patches[firstPatch + patchCount - 1].endNode);
  const matrix = [k, -k, k];
  return {
    ...connectivityOf([nodes.map((node) => freedoms.of(node, 2))]),
    stiffness: ({ values }) => values.set(matrix),
    evaluate({ pose }, _setting, residuals, tangent) {
      const force = k * (pose[POSE * nodes[0] + 2] - pose[POSE * nodes[1] + 2]);
      residuals.set([force, -force]);
      tangent?.values.set(matrix);
    },
  };
};

const twoBars = (analysis: object, parts = {}) =>
  model(
    {
      curves: [line('a', [0, 0, 1], [L, 0, 1]), line('b', [0, 0, 0], [L, 0, 0])],
      supports: ['a', 'b'].map((member) => ({ at: { member, s: 0 }, fix: CLAMPED })),
      loadCases: { F: [{ type: 'point', at: { member: 'a', s: 1 }, force: [0, 0, -P] }] },
      probes: { a: { member: 'a', s: 1 }, b: { member: 'b', s: 1 } },
      analyses: [analysis],
      ...parts,
    },
    { theory: 'bernoulli' },
  );

describe('a spring between two cantilevers', () => {
  const run = <Type>(type: Type, request = {}, parts = {}) =>
    solve(twoBars({ type, ...request }, parts), { elements: [...ELEMENTS, spring] }).result
      .analyses[0] as ResultOf<Type>;
  const passed = (P * k) / (cantilever + 2 * k);
  const tips = [-(P - passed) / cantilever, -passed / cantilever];

  it('shares a static load between them, and between their supports', () => {
    const { probes, reactions } = run('static' as const).cases.F;
    expect(relativeError([probes.a.u[2], probes.b.u[2]], tips)).toBeLessThan(1e-10);
    expect(
      relativeError(
        reactions.map(({ force }) => force[2]),
        [P - passed, passed],
      ),
    ).toBeLessThan(1e-10);
  });

  it('does the same in large displacement', () => {
    const { probes } = run('nonlinear' as const, { case: 'F' }).states.at(-1)!;
    expect(relativeError([probes.a.u[2], probes.b.u[2]], tips)).toBeLessThan(1e-6);
  });

  it('holds a bar that would swing without it', () => {
    const supports = [
      { at: { member: 'a', s: 0 }, fix: [...PINNED, 'rx', 'rz'] },
      { at: { member: 'b', s: 0 }, fix: CLAMPED },
    ];
    expect(failureOf(() => solve(twoBars({ type: 'static' }, { supports }))).code).toBe('mechanism');
    const { probes } = run('static' as const, {}, { supports }).cases.F;
    expect(relativeError(probes.a.u[2], -P / k - P / cantilever)).toBeLessThan(1e-10);
  });

  it('stiffens only the mode in which two tip masses move apart', () => {
    const mass = 100;
    const parts = {
      materials: { m: { ...STEEL, density: 0 } },
      masses: ['a', 'b'].map((member) => ({ type: 'point', at: { member, s: 1 }, mass })),
    };
    const expected = [0, 0, 0, 2 * k].map((added) => Math.sqrt((cantilever + added) / mass) / (2 * Math.PI));
    expect(relativeError(run('modal' as const, { modes: 4 }, parts).frequencies, expected)).toBeLessThan(1e-8);
  });
});

describe('an analysis of how a steady force is amplified', () => {
  const request = z.strictObject({ type: z.literal('resonance'), at: z.array(z.number().positive()) });
  const result = z.object({ type: z.literal('resonance'), gains: z.array(z.number()) });
  const [FORCING, GAIN] = [column('Forcing', { unit: 'Hz' }), column('Gain')];
  const resonance: Analysis<typeof request, typeof result> = {
    name: 'Resonance',
    request,
    result,
    form: [{ control: 'list', key: 'at', label: 'Frequencies' }],
    example: () => ({ at: [2] }),
    run(run, { at }) {
      const [{ value }] = naturalModes(run, 1).modes;
      run.answer({ type: 'resonance', gains: at.map((f) => 1 / (1 - (2 * Math.PI * f) ** 2 / value)) });
    },
    present: ({ gains }, { at }) => ({
      title: 'Resonance',
      headlines: [{ label: 'Largest gain', value: Math.max(...gains), detail: 'Undamped' }],
      tables: [
        tableOf(
          'gains',
          'Gain of the first mode',
          [FORCING, GAIN],
          at.map((f, i) => [f, gains[i]]),
        ),
      ],
      charts: [{ title: 'Gain against forcing', x: FORCING, y: GAIN, series: [{ label: 'Gain', x: at, y: gains }] }],
    }),
  };
  const analyses = [...ANALYSES, resonance];
  const first = (1.875104 ** 2 * Math.sqrt(EI / (STEEL.density * BAR.A * L ** 4))) / (2 * Math.PI);
  const input = twoBars({ type: 'resonance', at: [first / 3, first / 2] });
  const solution = analyse(parseModel(input, analyses), undefined, { analyses });

  it('is checked by its own schema, and is unknown without its line in the registry', () => {
    expect(() => parseModel(twoBars({ type: 'resonance', at: [-1] }), analyses)).toThrow('analyses[0].at[0]');
    expect(() => parseModel(input)).toThrow('analyses[0].type');
  });

  it('gives its result', () => {
    expect(relativeError(result.parse(solution.result.analyses[0]).gains, [9 / 8, 4 / 3])).toBeLessThan(1e-3);
  });

  it('is told in the summary, the CSV files and the report', () => {
    expect(summaryLines('bars', solution).join('\n')).toMatch(/Resonance\n.*Gain[^]*1\.125/);
    expect(csvFiles(solution)['gains.csv']).toMatch(/Forcing \(Hz\),Gain\r\n[\d.]+,1\.12\d+\r\n[\d.]+,1\.33/);
    const report = reportHtml(solution, { title: 'Bars' });
    for (const text of ['Largest gain', 'Gain of the first mode', 'Gain against forcing'])
      expect(report).toContain(text);
  });
});

import type { Vec3 } from '../../../src/nurbs/vector';
import { stationsOf } from '../../../src/results/figures/samples';
import { QUANTITIES } from '../../../src/results/figures/values';
import type { LoadCurve, ResultOf } from '../../../src/results/schema';
import type { PlottedResult, ShapeInfo } from '../../contract/findings';
import type { Advance, PenaltyStudy } from '../../contract/solver';
import { runOf, shapeInfoOf } from '../document/derived';
import { memberTitle } from '../editors/titles';
import type { State } from '../state';
import { unitOf, type Measure, type UnitSystem } from '../units';
import { readingOf } from '../viewport/pose';

export interface Series {
  label: string;
  x: number[];
  y: number[];
  /** Left out, a line. */
  look?: 'dots' | 'both' | 'ring';
}

/** A plot as plain data, in the user's units. */
export interface Chart {
  title: string;
  x: string;
  y: string;
  series: Series[];
  logarithmic?: boolean;
}

interface Axis {
  label: string;
  of(values: number[]): number[];
}

function axis(name: string, measure: Measure, system: UnitSystem): Axis {
  const { symbol, size } = unitOf(measure, system);
  return { label: `${name} (${symbol})`, of: (values) => values.map((value) => value / size) };
}

/** The diagram's force, or else the quantity that colours the view, along the one selected member. */
export function memberChart(state: State): Chart | undefined {
  const { layout, shape, selection, diagram, colourBy, preferences } = state;
  const member =
    selection.curves.length === 1
      ? (layout?.frame.members.findIndex(({ id }) => id === selection.curves[0]) ?? -1)
      : -1;
  if (!layout || !shape || member < 0) return undefined;
  const { quantity, unit, values } = readingOf(
    layout,
    shape,
    (shape.forces && (diagram ?? colourBy)) || 'displacement',
    preferences.units,
  );
  const [first, end] = stationsOf(layout.frame, layout.samples, member);
  const distance = axis('Distance from the start', 'length', preferences.units);
  const { label } = QUANTITIES[quantity];
  const x = distance.of([...layout.samples.s.subarray(first, end)].map((s) => s * layout.frame.members[member].length));
  return {
    title: `${label} along ${memberTitle(state, selection.curves[0])}`,
    x: distance.label,
    y: unit.symbol || 'Relative',
    series: [{ label, x, y: [...values.subarray(first, end)] }],
  };
}

/** What a running analysis has traced so far. */
export function liveChart(state: State, { analysis, points: all }: Advance): Chart {
  const inTime = runOf(state).input.analyses?.[analysis]?.type === 'transient';
  // A run that starts again on a finer basis starts its plot again.
  const again = all
    .map(({ value }, i) => i > 0 && (inTime ? value <= all[i - 1].value : value === 0))
    .lastIndexOf(true);
  const points = all.slice(Math.max(0, again));
  const moved = axis('Largest displacement', 'size', state.preferences.units);
  const [values, displacements] = [
    points.map(({ value }) => value),
    moved.of(points.map(({ displacement }) => displacement)),
  ];
  const label = 'So far';
  return inTime
    ? { title: 'Time history', x: 'Time (s)', y: moved.label, series: [{ label, x: values, y: displacements }] }
    : {
        title: 'Load and displacement',
        x: moved.label,
        y: 'Load factor',
        series: [{ label, x: displacements, y: values, look: 'both' }],
      };
}

/** Those of the selected analysis come first, or else those of the one on screen. */
export function analysisCharts(state: State): Chart[] {
  const { analyses = [], shapes = [] } = state.findings ?? {};
  const info = shapeInfoOf(state);
  const charts = analyses.map((analysis, index) => {
    if (analysis?.type === 'influence')
      return influenceCharts(analysis, state.preferences.units, state.layout!.supportPlaces);
    const limits = shapes.filter((shape) => shape.analysis === index && shape.kind === 'limit');
    return analysis
      ? chartsOf(analysis, state.preferences.units, limits, info?.analysis === index ? info : undefined)
      : [];
  });
  const selected = state.selection.items.find(([list]) => list === 'analyses')?.[1];
  return [...charts.splice(Number(selected ?? info?.analysis ?? 0), 1), ...charts].flat();
}

function chartsOf(analysis: PlottedResult, system: UnitSystem, limits: ShapeInfo[], shown?: ShapeInfo): Chart[] {
  if (analysis.type === 'nonlinear' || analysis.type === 'path')
    return loadCharts(analysis.curve, system, limits, shown);
  if (analysis.type === 'transient') return timeCharts(analysis, system, shown);
  if (analysis.type !== 'speeds') return [];
  const speed = axis('Speed', 'speed', system);
  const series = Object.entries(analysis.probes).map(([label, { amplification }]): Series => ({
    label,
    x: speed.of(analysis.speeds),
    y: amplification,
    look: 'both',
  }));
  return [{ title: 'Dynamic amplification', x: speed.label, y: 'Peak over static', series }];
}

const components = (track: Vec3[], along: Axis): [label: string, values: number[]][] =>
  ['ux', 'uy', 'uz'].map((label, c) => [label, along.of(track.map((u) => u[c]))]);

/** The point of the curve that a shape stands at. A load factor alone does not say, on a path that turns back. */
function pointOf({ factor, maxDisplacement }: LoadCurve, { value = 0, largest }: ShapeInfo): number {
  const [loads, moves] = [factor, maxDisplacement].map((values) => Math.max(...values.map(Math.abs)) || 1);
  const misses = factor.map(
    (load, i) => (10 * Math.abs(load - value)) / loads + Math.abs(maxDisplacement[i] - largest) / moves,
  );
  return misses.indexOf(Math.min(...misses));
}

function loadCharts(curve: LoadCurve, system: UnitSystem, limits: ShapeInfo[], shown?: ShapeInfo): Chart[] {
  const moved = axis('Displacement', 'size', system);
  const marked = (x: number[], label: string, look: Series['look'], points: number[]): Series[] =>
    points.length > 0 ? [{ label, look, x: points.map((i) => x[i]), y: points.map((i) => curve.factor[i]) }] : [];
  const chart = (title: string, lines: [string, number[]][]): Chart => {
    const reach = (x: number[]): number => Math.max(...x.map(Math.abs));
    const [, main] = lines.reduce((a, b) => (reach(b[1]) > reach(a[1]) ? b : a));
    const unstable = curve.factor.map((load, i) => (curve.stable[i] ? NaN : load));
    const series = [
      ...lines.map(([label, x]) => ({ label, x, y: curve.factor })),
      ...(curve.stable.includes(false) ? [{ label: 'Unstable', x: main, y: unstable }] : []),
      ...marked(
        main,
        'Limit points',
        'dots',
        limits.map((limit) => pointOf(curve, limit)),
      ),
      ...marked(main, 'On screen', 'ring', shown ? [pointOf(curve, shown)] : []),
    ];
    return { title, x: moved.label, y: 'Load factor', series };
  };
  return [
    chart('Load and displacement', [['Largest displacement', moved.of(curve.maxDisplacement)]]),
    ...Object.entries(curve.probes).map(([name, track]) =>
      chart(`Load and displacement of ${name}`, components(track, moved)),
    ),
  ];
}

function timeCharts({ history }: ResultOf<'transient'>, system: UnitSystem, shown?: ShapeInfo): Chart[] {
  const moved = axis('Displacement', 'size', system);
  const { time } = history;
  const now = shown?.value === undefined ? -1 : time.findIndex((t) => t >= shown.value! - 1e-12);
  const chart = (title: string, y: string, lines: [string, number[]][]): Chart => {
    const marks: Series[] =
      now < 0
        ? []
        : [
            {
              label: 'On screen',
              look: 'ring',
              x: lines.map(() => time[now]),
              y: lines.map(([, values]) => values[now]),
            },
          ];
    return {
      title,
      x: 'Time (s)',
      y,
      series: [...lines.map(([label, values]) => ({ label, x: time, y: values })), ...marks],
    };
  };
  return [
    ...Object.entries(history.probes).map(([name, track]) =>
      chart(`Time history of ${name}`, moved.label, components(track, moved)),
    ),
    chart('Energy', 'Energy (J)', [
      ['Kinetic', history.kinetic],
      ['Strain', history.strain],
    ]),
  ];
}

function influenceCharts(
  { distance, probes, reactions }: ResultOf<'influence'>,
  system: UnitSystem,
  supportPlaces: { label: string }[],
): Chart[] {
  const along = axis('Place of the force', 'length', system);
  const chart = (title: string, y: Axis, lines: [string, number[]][]): Chart => ({
    title,
    x: along.label,
    y: y.label,
    series: lines.map(([label, values]) => ({ label, x: along.of(distance), y: y.of(values) })),
  });
  const [moved, force, moment] = [
    axis('Displacement', 'size', system),
    axis('Force', 'force', system),
    axis('Moment', 'moment', system),
  ];
  return [
    ...Object.entries(probes).flatMap(([name, line]) => [
      chart(
        `Influence on moments at ${name}`,
        moment,
        (['My', 'Mz', 'T'] as const).map((key) => [key, line.map((probe) => probe[key])]),
      ),
      chart(
        `Influence on forces at ${name}`,
        force,
        (['N', 'Vy', 'Vz'] as const).map((key) => [key, line.map((probe) => probe[key])]),
      ),
      chart(
        `Influence on displacement at ${name}`,
        moved,
        ['ux', 'uy', 'uz'].map((label, c) => [label, line.map(({ u }) => u[c])]),
      ),
    ]),
    chart(
      'Influence on vertical reactions',
      force,
      reactions.slice(0, 8).map((line, place) => [supportPlaces[place]?.label ?? '', line.map(([, , z]) => z)]),
    ),
  ];
}

export function studyCharts({ points }: PenaltyStudy, system: UnitSystem): Chart[] {
  const [beta, gap] = [axis('Penalty β', 'penalty', system), axis('Gap', 'size', system)];
  const x = beta.of(points.map(({ penalty }) => penalty));
  // A logarithmic axis has no place for an exact zero.
  const series = (label: string, y: number[]): Series => ({
    label,
    x,
    y: y.map((value) => value || NaN),
    look: 'both',
  });
  const errors = [
    series(
      'Displacements',
      points.map((point) => point.displacementError),
    ),
    series(
      'Forces',
      points.map((point) => point.forceError),
    ),
  ];
  return [
    {
      title: 'Largest gap',
      x: beta.label,
      y: gap.label,
      logarithmic: true,
      series: [series('Gap', gap.of(points.map((point) => point.gap)))],
    },
    {
      title: 'Error against the Lagrange answer',
      x: beta.label,
      y: 'Relative error',
      logarithmic: true,
      series: errors,
    },
  ];
}

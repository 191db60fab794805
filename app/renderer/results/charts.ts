import { max, minIndex } from 'd3-array';
import { stationsOf } from '../../../src/results/figures/samples';
import { QUANTITIES } from '../../../src/results/figures/values';
import { LARGEST_DISPLACEMENT, type Chart, type Series } from '../../../src/results/presentation';
import { SHAPE_MEASURES } from '../../../src/results/solution';
import { column, UNITS } from '../../../src/results/tables/table';
import type { ShapeInfo } from '../../contract/findings';
import type { Advance, PenaltyStudy } from '../../contract/solver';
import { memberTitle } from '../document/titles';
import { shapeInfoOf } from '../state/derived';
import type { State } from '../state/state';
import { unitOfColumn, type UnitSystem } from '../state/units';
import { readingOf } from '../viewport/pose';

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
  const { label } = QUANTITIES[quantity];
  const x = [...layout.samples.s.subarray(first, end)].map((s) => s * layout.frame.members[member].length);
  return {
    title: `${label} along ${memberTitle(state, selection.curves[0])}`,
    x: column('Distance from the start', UNITS.length),
    y: column(unit.symbol || 'Relative'),
    series: [{ label, x, y: [...values.subarray(first, end)] }],
  };
}

/** What a running analysis has traced so far. */
export function liveChart({ points: all }: Advance): Chart {
  const inTime = all[0].measure === 'time';
  // A run that starts again on a finer basis starts its plot again.
  const restarts = all.map(({ value }, i) => i > 0 && (inTime ? value <= all[i - 1].value : value === 0));
  const points = all.slice(Math.max(0, restarts.lastIndexOf(true)));
  const [values, moved] = [points.map(({ value }) => value), points.map(({ displacement }) => displacement)];
  const [label, own, largest] = ['So far', SHAPE_MEASURES[all[0].measure], LARGEST_DISPLACEMENT];
  return inTime
    ? { title: 'Time history', x: own, y: largest, series: [{ label, x: values, y: moved }] }
    : { title: 'Load and displacement', x: largest, y: own, series: [{ label, x: moved, y: values, look: 'both' }] };
}

/** Those of the selected analysis come first, or else those of the one on screen. */
export function analysisCharts(state: State): Chart[] {
  const info = shapeInfoOf(state);
  const charts = (state.findings?.analyses ?? []).map((analysis, index) =>
    (analysis?.charts ?? []).map((chart) => (info?.analysis === index ? withRings(chart, info) : chart)),
  );
  const selected = state.selection.items.find(([list]) => list === 'analyses')?.[1];
  return [...charts.splice(Number(selected ?? info?.analysis ?? 0), 1), ...charts].flat();
}

/** Rings the points that a shape stands at. A load factor alone does not say which, on a path that turns back. */
function withRings(chart: Chart, { value, largest }: ShapeInfo): Chart {
  if (!chart.states || value === undefined) return chart;
  const missesOf = (all: number[], own: number): number[] => {
    const size = max(all, Math.abs) || 1;
    return all.map((each) => Math.abs(each - own) / size);
  };
  const moves = missesOf(chart.states.largest ?? [], largest);
  const at = minIndex(missesOf(chart.states.value, value), (miss, i) => 10 * miss + (moves[i] ?? 0));
  const lines = chart.series.filter(({ look }) => !look);
  const [x, y] = [lines.map((line) => line.x[at]), lines.map((line) => line.y[at])];
  return { ...chart, series: [...chart.series, { label: 'On screen', look: 'ring', x, y }] };
}

export function studyCharts({ points }: PenaltyStudy): Chart[] {
  const common = { x: column('Penalty β', { unit: 'N/m', dimension: 'forcePerLength' }), logarithmic: true };
  const x = points.map(({ penalty }) => penalty);
  // A logarithmic axis has no place for an exact zero.
  const series = (label: string, key: keyof (typeof points)[number]): Series => ({
    label,
    x,
    y: points.map((point) => point[key] || NaN),
    look: 'both',
  });
  const errors = [series('Displacements', 'displacementError'), series('Forces', 'forceError')];
  return [
    { ...common, title: 'Largest gap', y: column('Gap', UNITS.displacement), series: [series('Gap', 'gap')] },
    { ...common, title: 'Error against the Lagrange answer', y: column('Relative error'), series: errors },
  ];
}

/** A chart with its numbers in the user's units, which its axes' labels then name. */
export function inUnits(chart: Chart, system: UnitSystem): Chart {
  const [x, y] = [chart.x, chart.y].map((axis) => {
    const { symbol, size } = unitOfColumn(axis, system);
    const of = (values: number[]): number[] => values.map((value) => value / size);
    return { label: symbol ? `${axis.label} (${symbol})` : axis.label, of };
  });
  return { ...chart, x, y, series: chart.series.map((one) => ({ ...one, x: x.of(one.x), y: y.of(one.y) })) };
}

import { max, maxIndex } from 'd3-array';
import { amount, figure } from '../../../results/amounts';
import {
  DISPLACEMENT,
  LARGEST_DISPLACEMENT,
  trackCells,
  trackColumns,
  trackLines,
  type Chart,
  type LabelledValues,
  type Presentation,
  type Series,
} from '../../../results/presentation';
import type { LoadCurve, LoadedState } from '../../../results/schema';
import { SHAPE_MEASURES } from '../../../results/solution';
import { column, columnsOf, tableOf, UNITS } from '../../../results/tables/table';
import type { Imperfection } from '../run/requests';

export const LOADED_COLUMNS = [column('Factor'), LARGEST_DISPLACEMENT];

/** What any load path tells. Its `marked` states are dotted on the charts, under a label. */
export function presentPath(
  { factor, maxDisplacement, stable, probes }: LoadCurve,
  imperfection: Imperfection | undefined,
  marked: LoadedState[],
  label: string,
): Required<Pick<Presentation, 'notes' | 'tables' | 'charts'>> {
  const unstable = stable.indexOf(false);
  const states = { value: factor, largest: maxDisplacement };
  const chart = (title: string, lines: LabelledValues, ofState: (state: LoadedState) => number[]): Chart => {
    const main = maxIndex(lines, ([, x]) => max(x, Math.abs));
    const series: Series[] = lines.map(([name, x]) => ({ label: name, x, y: factor }));
    const whereUnstable = factor.map((load, i) => (stable[i] ? NaN : load));
    if (unstable >= 0) series.push({ label: 'Unstable', x: lines[main][1], y: whereUnstable });
    const [x, y] = [marked.map((state) => ofState(state)[main]), marked.map((state) => state.factor)];
    if (marked.length > 0) series.push({ label, look: 'dots', x, y });
    return { title, x: DISPLACEMENT, y: SHAPE_MEASURES.loadFactor, series, states };
  };
  const rows = factor.map((load, i) => [load, maxDisplacement[i], stable[i] ? 'yes' : 'no', ...trackCells(probes, i)]);
  const columns = columnsOf(...LOADED_COLUMNS, 'Stable', ...trackColumns(probes));
  return {
    notes: [
      imperfection &&
        `The frame starts with buckling mode ${imperfection.mode} as an imperfection of ${amount(imperfection.amplitude, UNITS.displacement)}.`,
      unstable < 0
        ? 'Every state on the path is stable.'
        : `The first unstable state on the path is at a factor of ${figure(factor[unstable])}.`,
    ],
    tables: [tableOf('load-path', 'Load path', columns, rows, true)],
    charts: [
      chart('Load and displacement', [['Largest', maxDisplacement]], (state) => [state.maxDisplacement.value]),
      ...Object.entries(probes).map(([name, track]) =>
        chart(`Load and displacement of ${name}`, trackLines(track), (state) => state.probes[name].u),
      ),
    ],
  };
}

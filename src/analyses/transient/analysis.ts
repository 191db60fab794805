import { transpose } from 'd3-array';
import { casesOf } from '../../design/coverage';
import { describeNames } from '../../messages/problems';
import { amount, figure } from '../../results/amounts';
import {
  DISPLACEMENT,
  linesOver,
  trackCells,
  trackColumns,
  trackLines,
  type Chart,
  type LabelledValues,
  type Presentation,
} from '../../results/presentation';
import { SHAPE_MEASURES } from '../../results/solution';
import { column, components, tableOf, UNITS, type Column } from '../../results/tables/table';
import { LOADS_FIELD, type Analysis } from '../shared/run/analysis';
import { dampingInWords } from '../shared/run/requests';
import { prestressedMembers } from '../shared/run/warnings';
import { analyseLargeMotion } from './large-motion';
import {
  checkTransient,
  transientRequest,
  transientResult,
  type TransientRequest,
  type TransientResult,
} from './schema';
import { analyseSmallMotion } from './small-motion';

const TIMES_HINT = 'The times to report and export, such as 0.5, 1.';
const TIME = SHAPE_MEASURES.time;
const HISTORY_COLUMNS = [TIME, column('Kinetic energy', UNITS.energy), column('Strain energy', UNITS.energy)];
const ACCELERATIONS = components('a', { unit: 'm/s2', dimension: 'acceleration' });
const PEAK_COLUMNS = [column('Probe'), ...components('u', UNITS.displacement), ...ACCELERATIONS];

function present({ history, peaks, energyDrift }: TransientResult, request: TransientRequest): Presentation {
  const { time, kinetic, strain, probes } = history;
  const states = { value: time };
  const chart = (title: string, y: Column, lines: LabelledValues): Chart => ({
    title,
    x: TIME,
    y,
    series: linesOver(time, lines),
    states,
  });
  const charts = [
    ...Object.entries(probes).map(([name, track]) => chart(`Time history of ${name}`, DISPLACEMENT, trackLines(track))),
    chart('Energy', column('Energy', UNITS.energy), Object.entries({ Kinetic: kinetic, Strain: strain })),
  ];
  const [x, y] = transpose<number>(request.history ?? []);
  if (x) charts.push({ title: 'Load history', x: TIME, y: SHAPE_MEASURES.loadFactor, series: [{ label: '', x, y }] });
  const steps = time.map((value, i) => [value, kinetic[i], strain[i], ...trackCells(probes, i)]);
  const largest = Object.entries(peaks).map(([name, { u, acceleration }]) => [name, ...u, ...acceleration]);
  return {
    title: 'Time history',
    notes: [
      request.from && `Released from the static state of ${request.from}.`,
      request.case && `Loaded by ${request.case}.`,
      `${request.nonlinear ? 'Motion of any size' : 'Small motion'} for ${amount(request.duration, UNITS.time)} in steps of ${amount(request.step, UNITS.time)}, ${dampingInWords(request.damping)}.`,
      `The energy drift is ${figure(energyDrift, 2)} of the peak kinetic energy.`,
    ],
    tables: [
      tableOf('history', 'Time history', [...HISTORY_COLUMNS, ...trackColumns(probes)], steps, true),
      tableOf('peaks', 'Peaks', PEAK_COLUMNS, largest),
    ],
    charts,
  };
}

export const transientAnalysis: Analysis<typeof transientRequest, typeof transientResult> = {
  name: 'Time history',
  request: transientRequest,
  result: transientResult,
  form: [
    { ...LOADS_FIELD, none: 'None' },
    { control: 'case', key: 'from', label: 'Released from', none: 'Rest' },
    { control: 'amount', key: 'duration', label: 'Duration', measure: 'time', range: 'positive' },
    { control: 'amount', key: 'step', label: 'Time step', measure: 'time', range: 'positive' },
    { control: 'list', key: 'times', label: 'Report at', measure: 'time', blank: 'none', hint: TIMES_HINT },
    { control: 'check', key: 'nonlinear', label: 'Large motion' },
    { control: 'damping' },
    { control: 'history' },
  ],
  example: (loads) => ({ case: loads, duration: 2, step: 0.01, damping: 0.02 }),
  check: checkTransient,
  scope(request) {
    const names = describeNames(casesOf(request));
    return { states: names ? `${names} for ${request.duration} s` : 'no load', isInTime: true };
  },
  run(run, request) {
    // Only the exact rod can start from a prestressed shape, and let a cable go slack on the way.
    const nonlinear = request.nonlinear || prestressedMembers(run.frame).length > 0;
    (nonlinear ? analyseLargeMotion : analyseSmallMotion)(run, { ...request, nonlinear });
  },
  present,
};

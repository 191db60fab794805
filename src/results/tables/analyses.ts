import { add, type Vec3 } from '../../nurbs/vector';
import type { Frame } from '../../structure/frame';
import type { AnalysisResult, LoadCurve, ResultOf } from '../schema';
import { stateCheckTable } from './members';
import { PROBE_COLUMNS, probeCells, supportName } from './states';
import { column, components, labelColumn, UNITS, type Cell, type Column, type Table } from './table';
import { stabilityTable } from './verdict';

type Tracks = Record<string, Vec3[]>;

const table = (name: string, title: string, columns: Column[], cells: Cell[][]): Table => ({
  name,
  title,
  columns,
  rows: cells.map((row) => ({ cells: row })),
});

/** What an analysis finds beside its states. */
export function analysisTables(frame: Frame, analysis: AnalysisResult): Table[] {
  const checked = analysis.type !== 'static' && 'checks' in analysis && analysis.checks;
  const checks = checked ? [stateCheckTable(frame, checked)] : [];
  switch (analysis.type) {
    case 'static':
      return analysis.checks?.stability ? [stabilityTable(frame, analysis.checks.stability)] : [];
    case 'modal':
      return [modeTable(analysis)];
    case 'buckling':
      return [bucklingTable(analysis)];
    case 'nonlinear':
      return [loadPathTable(analysis.curve), ...checks];
    case 'path':
      return [loadPathTable(analysis.curve), limitPointTable(analysis), ...checks];
    case 'transient':
      return [historyTable(analysis), peakTable(analysis), ...checks];
    case 'influence':
      return [influenceTable(analysis), influenceReactionTable(frame, analysis)];
    case 'speeds':
      return [speedTable(analysis)];
  }
}

export function modeTable({ frequencies, effectiveMass, totalMass }: ResultOf<'modal'>): Table {
  const columns = [
    column('Mode'),
    column('Frequency', { unit: 'Hz' }),
    column('Period', UNITS.time),
    ...components('Effective mass ', UNITS.mass),
    ...components('Share ', { unit: '%' }),
  ];
  const rows = frequencies.map((frequency, mode) => {
    const shares = effectiveMass[mode].map((mass) => (100 * mass) / totalMass);
    return [mode + 1, frequency, frequency > 0 ? 1 / frequency : undefined, ...effectiveMass[mode], ...shares];
  });
  return table('modes', 'Modes of vibration', columns, rows);
}

export function bucklingTable(analysis: ResultOf<'buckling'>): Table {
  const rows = analysis.factors.map((factor, mode) => [analysis.case, mode + 1, factor]);
  return table('buckling', 'Buckling factors', [column('Case'), column('Mode'), column('Factor')], rows);
}

const trackColumns = (tracks: Tracks): Column[] =>
  Object.keys(tracks).flatMap((name) => components(`${name} u`, UNITS.displacement));

const trackCells = (tracks: Tracks, index: number): Cell[] => Object.values(tracks).flatMap((track) => track[index]);

const LOADED_COLUMNS = [column('Factor'), column('Largest displacement', UNITS.displacement)];

function loadPathTable({ factor, maxDisplacement, stable, probes }: LoadCurve): Table {
  const rows = factor.map((value, i) => [
    value,
    maxDisplacement[i],
    stable[i] ? 'yes' : 'no',
    ...trackCells(probes, i),
  ]);
  return table('load-path', 'Load path', [...LOADED_COLUMNS, column('Stable'), ...trackColumns(probes)], rows);
}

export function limitPointTable({ limitPoints }: ResultOf<'path'>): Table {
  const rows = limitPoints.map(({ factor, maxDisplacement }, i) => [i + 1, factor, maxDisplacement.value]);
  return table('limit-points', 'Limit points', [column('Limit point'), ...LOADED_COLUMNS], rows);
}

function historyTable({ history: { time, kinetic, strain, probes } }: ResultOf<'transient'>): Table {
  const energies = [column('Kinetic energy', UNITS.energy), column('Strain energy', UNITS.energy)];
  const rows = time.map((value, i) => [value, kinetic[i], strain[i], ...trackCells(probes, i)]);
  return table('history', 'Time history', [column('Time', UNITS.time), ...energies, ...trackColumns(probes)], rows);
}

export function peakTable({ peaks }: ResultOf<'transient'>): Table {
  const accelerations = components('a', { unit: 'm/s2', dimension: 'acceleration' });
  const rows = Object.entries(peaks).map(([name, { u, acceleration }]) => [name, ...u, ...acceleration]);
  return table('peaks', 'Peaks', [column('Probe'), ...components('u', UNITS.displacement), ...accelerations], rows);
}

const DISTANCE = column('Distance', UNITS.length);

function influenceTable({ distance, probes }: ResultOf<'influence'>): Table {
  const rows = Object.entries(probes).flatMap(([name, line]) =>
    line.map((probe, i) => [name, distance[i], ...probeCells(probe)]),
  );
  return table('influence', 'Influence lines', [column('Probe'), DISTANCE, ...PROBE_COLUMNS], rows);
}

function influenceReactionTable({ supports, origin }: Frame, { distance, reactions }: ResultOf<'influence'>): Table {
  const rows = reactions.flatMap((line, support) =>
    line.map((force, i) => ({
      cells: [supports[support].label, ...add(origin, supports[support].point), distance[i], ...force],
      name: supportName({ name: supports[support].name, support: supports[support].rule }),
    })),
  );
  const columns = [labelColumn('Support'), ...components('', UNITS.length), DISTANCE, ...components('F', UNITS.force)];
  return { name: 'influence-reactions', title: 'Influence lines of reactions', columns, rows };
}

export function speedTable({ speeds, probes }: ResultOf<'speeds'>): Table {
  const columns = [
    column('Probe'),
    column('Speed', { unit: 'm/s', dimension: 'speed' }),
    column('Static displacement', UNITS.displacement),
    column('Peak displacement', UNITS.displacement),
    column('Amplification'),
  ];
  const rows = Object.entries(probes).flatMap(([name, probe]) =>
    speeds.map((speed, i) => [name, speed, probe.static, probe.peak[i], probe.amplification[i]]),
  );
  return table('speeds', 'Dynamic amplification', columns, rows);
}

import { maxIndex } from 'd3-array';
import { add, norm, type Vec3 } from '../../nurbs/vector';
import { vectorAmount } from '../../results/amounts';
import type { FORCES } from '../../results/figures/values';
import {
  DISPLACEMENT,
  LARGEST_DISPLACEMENT,
  linesOver,
  trackLines,
  type Chart,
  type LabelledValues,
} from '../../results/presentation';
import { PROBE_COLUMNS, probeCells, supportName } from '../../results/tables/states';
import { column, components, labelColumn, tableOf, UNITS, type Column, type Table } from '../../results/tables/table';
import type { Frame } from '../../structure/frame';
import type { Analysis } from '../shared/run/analysis';
import { analyseInfluence } from './run';
import { influenceRequest, influenceResult, type InfluenceResult } from './schema';

const DISTANCE = column('Distance', UNITS.length);

function influenceTable({ distance, probes }: InfluenceResult): Table {
  const rows = Object.entries(probes).flatMap(([name, line]) =>
    line.map((probe, i) => [name, distance[i], ...probeCells(probe)]),
  );
  return tableOf('influence', 'Influence lines', [column('Probe'), DISTANCE, ...PROBE_COLUMNS], rows, true);
}

function influenceReactionTable({ supports, origin }: Frame, { distance, reactions }: InfluenceResult): Table {
  const rows = reactions.flatMap((line, support) =>
    line.map((force, i) => ({
      cells: [supports[support].label, ...add(origin, supports[support].point), distance[i], ...force],
      name: supportName({ name: supports[support].name, support: supports[support].rule }),
    })),
  );
  const columns = [labelColumn('Support'), ...components('', UNITS.length), DISTANCE, ...components('F', UNITS.force)];
  return { name: 'influence-reactions', title: 'Influence lines of reactions', columns, rows, isLong: true };
}

const PLACE = column('Place of the force', UNITS.length);
/** The force that crosses is often 1 N. */
const FORCE = column('Force', { unit: 'N', dimension: 'force' });
const MOMENT = column('Moment', { unit: 'Nm', dimension: 'moment' });

function chartsOf({ supports }: Frame, { distance, probes, reactions }: InfluenceResult, force: Vec3): Chart[] {
  const chart = (title: string, y: Column, lines: LabelledValues): Chart => ({
    title: `Influence on ${title}`,
    x: PLACE,
    y,
    series: linesOver(distance, lines),
  });
  const axis = maxIndex(force, Math.abs);
  const held: LabelledValues = reactions.slice(0, 8).map((line, s) => [supports[s].label, line.map((at) => at[axis])]);
  return [
    ...Object.entries(probes).flatMap(([name, line]) => {
      const forces = (...keys: (typeof FORCES)[number][]): LabelledValues =>
        keys.map((key) => [key, line.map((probe) => probe[key])]);
      return [
        chart(`moments at ${name}`, MOMENT, forces('My', 'Mz', 'T')),
        chart(`forces at ${name}`, FORCE, forces('N', 'Vy', 'Vz')),
        chart(`displacement at ${name}`, DISPLACEMENT, trackLines(line.map(({ u }) => u))),
      ];
    }),
    chart(axis === 2 ? 'vertical reactions' : `reactions along ${'XY'[axis]}`, FORCE, held),
  ];
}

export const influenceAnalysis: Analysis<typeof influenceRequest, typeof influenceResult> = {
  name: 'Influence line',
  request: influenceRequest,
  result: influenceResult,
  form: [
    { control: 'along' },
    { control: 'vector', key: 'force', label: 'Force', measure: 'force', otherwise: [0, 0, -1] },
    { control: 'amount', key: 'positions', label: 'Positions', range: 'count', blank: '101' },
    { control: 'note', text: 'It gives a line for each probe and each support.' },
  ],
  example: (_, route) => ({ along: route, force: [0, 0, '-1 kN'] }),
  isPlotOnly: true,
  run: analyseInfluence,
  present(answer, { along, force }, frame) {
    const peaks = Object.entries(answer.probes).map(([name, line]) => {
      const worst = maxIndex(line, ({ u }) => norm(u));
      return [name, norm(line[worst].u), answer.distance[worst]];
    });
    return {
      title: 'Influence lines',
      notes: [`A force of ${vectorAmount(force, { unit: 'N' })} stands in turn along ${along.join(' → ')}.`],
      tables: [influenceTable(answer), influenceReactionTable(frame, answer)],
      summary: [tableOf('peaks', 'Peaks', [column('Probe'), LARGEST_DISPLACEMENT, PLACE], peaks)],
      charts: chartsOf(frame, answer, force),
    };
  },
};

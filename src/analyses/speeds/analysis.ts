import { permute, sort } from 'd3-array';
import { linesOver, type LabelledValues, type Series } from '../../results/presentation';
import { column, tableOf, UNITS } from '../../results/tables/table';
import { LOADS_FIELD, type Analysis } from '../shared/run/analysis';
import { dampingInWords } from '../shared/run/requests';
import { analyseSpeeds } from './run';
import { speedsRequest, speedsResult } from './schema';

const SPEED = column('Speed', { unit: 'm/s', dimension: 'speed' });
const PEAKS = ['Static displacement', 'Peak displacement'].map((label) => column(label, UNITS.displacement));

export const speedsAnalysis: Analysis<typeof speedsRequest, typeof speedsResult> = {
  name: 'Speed sweep',
  request: speedsRequest,
  result: speedsResult,
  form: [
    LOADS_FIELD,
    { control: 'list', key: 'speeds', label: 'Speeds', measure: 'speed' },
    { control: 'damping' },
    { control: 'note', text: 'It needs a case with a moving load, and a probe.' },
  ],
  example: (loads) => ({ case: loads, speeds: [1, 2, 5, 10] }),
  isPlotOnly: true,
  run: analyseSpeeds,
  present({ speeds, probes }, request) {
    const title = 'Dynamic amplification';
    const rows = Object.entries(probes).flatMap(([name, probe]) =>
      speeds.map((speed, i) => [name, speed, probe.static, probe.peak[i], probe.amplification[i]]),
    );
    const order = sort(speeds.keys(), (i) => speeds[i]);
    const lines: LabelledValues = Object.entries(probes).map(([name, one]) => [
      name,
      permute(one.amplification, order),
    ]);
    const series = linesOver(permute(speeds, order), lines).map((line): Series => ({ ...line, look: 'both' }));
    return {
      title,
      notes: [`The moving forces of ${request.case} cross at each speed, ${dampingInWords(request.damping)}.`],
      tables: [tableOf('speeds', title, [column('Probe'), SPEED, ...PEAKS, column('Amplification')], rows)],
      charts: [{ title, x: SPEED, y: column('Peak over static'), series }],
    };
  },
};

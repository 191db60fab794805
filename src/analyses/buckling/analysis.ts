import { column, tableOf } from '../../results/tables/table';
import { LOADS_FIELD, MODES_FIELD, type Analysis } from '../shared/run/analysis';
import { analyseBuckling } from './run';
import { bucklingRequest, bucklingResult } from './schema';

const MEANING = [
  'The multiples of the case at which the perfect, elastic frame buckles.',
  'Imperfections and yielding make a real frame fail sooner.',
];

export const bucklingAnalysis: Analysis<typeof bucklingRequest, typeof bucklingResult> = {
  name: 'Buckling',
  request: bucklingRequest,
  result: bucklingResult,
  form: [LOADS_FIELD, { ...MODES_FIELD, blank: '1' }],
  example: (loads) => ({ case: loads, modes: 3 }),
  run: analyseBuckling,
  present({ case: name, factors }) {
    const fails = factors[0] <= 1;
    const detail = fails ? `It buckles under ${name}` : name;
    const rows = factors.map((factor, mode) => [name, mode + 1, factor]);
    return {
      title: `Buckling under ${name}`,
      notes: factors.length > 0 ? MEANING : ['The frame does not buckle under any positive multiple of this case.'],
      headlines: [{ label: 'Factor of the buckling analysis', value: factors[0], detail, fails }],
      tables: [tableOf('buckling', 'Buckling factors', [column('Case'), column('Mode'), column('Factor')], rows)],
    };
  },
};
